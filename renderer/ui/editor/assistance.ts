import {
  acceptCompletion,
  autocompletion,
  type CompletionSource,
  pickedCompletion,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { hoverTooltip, keymap } from '@codemirror/view';
import type { DialectId } from '../../../electron/rules/dialects/types';
import { call } from '../../state/api';
import { inventory } from '../../state/inventory.svelte';

/** Completion and hover help, both answered by the evaluator. */
export function assistance(dialect: () => DialectId): Extension {
  const source: CompletionSource = async ({ state, pos, explicit }) => {
    const { start, end, suggestions } = await call('completeRule', {
      dialect: dialect(),
      text: state.doc.toString(),
      position: pos,
      snapshot: inventory.id,
    });
    // A word that is already whole needs no list over the diagnostics.
    if (
      !explicit &&
      suggestions.some(({ label, kind }) => kind !== 'property' && label === state.sliceDoc(start, pos))
    )
      return null;
    return {
      from: start,
      options: suggestions.map(({ label, kind, detail, help, insert = label }, i) => ({
        label,
        type: kind,
        detail,
        info: help,
        boost: kind === 'property' ? 0 : Math.max(-99, 99 - i),
        apply: (view, completion, from, to) =>
          view.dispatch({
            changes: { from, to: to + end - pos, insert },
            selection: { anchor: from + insert.length },
            annotations: pickedCompletion.of(completion),
            userEvent: 'input.complete',
          }),
      })),
    };
  };

  const help = hoverTooltip(
    async ({ state }, position) => {
      const found = await call('hoverRule', { dialect: dialect(), text: state.doc.toString(), position });
      if (!found) return null;
      const dom = document.createElement('div');
      dom.className = 'rule-help';
      for (const text of [found.title, ...found.lines])
        dom.append(Object.assign(document.createElement('p'), { textContent: text }));
      return { pos: found.start, end: found.end, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );

  return [
    autocompletion({
      override: [source],
      icons: false,
      maxRenderedOptions: 25,
      activateOnCompletion: ({ type }) => type === 'property' || type === 'operator',
    }),
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
    help,
  ];
}
