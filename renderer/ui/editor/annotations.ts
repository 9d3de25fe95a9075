/** Draws what the evaluator says about the text: colours, underlines and a count after each clause. */
import { setDiagnostics } from '@codemirror/lint';
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { Fix } from '../../../electron/rules/diagnostic';
import type { ResultOf } from '../../../electron/workbench/api';
import { number } from '../../state/labels';

export type Analysis = ResultOf<'analyse'>;

class Count extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  override eq(other: Count): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    const element = document.createElement('span');
    element.className = 'clause-count';
    // Drawn by CSS, so that the number is never part of the rule's text.
    element.dataset['count'] = this.text;
    element.title = 'How many this clause matches on its own; ? counts the unknown';
    return element;
  }
}

const replace = StateEffect.define<DecorationSet>();

/** Old marks move with the text until new ones arrive, so nothing flickers. */
export const annotations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, transaction) =>
    transaction.effects.find((effect) => effect.is(replace))?.value ?? marks.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function applyFix(view: EditorView, { edits }: Fix): void {
  view.dispatch({ changes: edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })) });
  view.focus();
}

export function annotate(view: EditorView, { text, tokens, clauses, counts, diagnostics }: Analysis): void {
  if (text !== view.state.doc.toString()) return;
  const colours = tokens.map(({ start, end, role }) =>
    Decoration.mark({ class: `token-${role}` }).range(start, end),
  );
  const widgets = (counts.total > 0 ? clauses : []).map(({ end, yes, unknown }) =>
    Decoration.widget({
      widget: new Count(unknown > 0 ? `${number(yes)} · ${number(unknown)}?` : number(yes)),
      side: 1,
    }).range(end),
  );
  const underlines = (text.trim() ? diagnostics : []).map(({ start, end, severity, message, fixes }) => ({
    from: start,
    to: end,
    severity,
    message,
    actions: fixes.map((fix) => ({
      name: fix.title,
      apply: () => text === view.state.doc.toString() && applyFix(view, fix),
    })),
  }));
  view.dispatch(
    { effects: replace.of(Decoration.set([...colours, ...widgets], true)) },
    setDiagnostics(view.state, underlines),
  );
}
