import { EditorView } from '@codemirror/view';

export const theme = EditorView.theme({
  '&': {
    border: '1px solid var(--line-strong)',
    borderRadius: 'var(--radius)',
    background: 'var(--raised)',
    maxHeight: '260px',
  },
  '&.cm-focused': { outline: '2px solid var(--accent)', outlineOffset: '-1px' },
  '.cm-scroller': { font: '13px/1.7 var(--mono)', fontVariantLigatures: 'none' },
  '.cm-content': { padding: '7px 4px', caretColor: 'var(--text)', minHeight: 'var(--rule-height)' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '.cm-tooltip': {
    background: 'var(--raised)',
    color: 'var(--text)',
    border: '1px solid var(--line)',
    borderRadius: '8px',
    boxShadow: 'var(--shadow)',
    font: '12px/1.5 var(--sans)',
    maxWidth: '520px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    font: '12px var(--mono)',
    padding: '4px',
    maxHeight: '240px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 8px', borderRadius: '4px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--accent-soft)',
    color: 'var(--text)',
  },
  '.cm-completionDetail': { font: '11px var(--sans)', color: 'var(--muted)', marginLeft: '12px' },
  '.cm-completionMatchedText': { textDecoration: 'none', color: 'var(--accent)', fontWeight: '600' },
  '.rule-help': { padding: '8px 10px' },
  '.rule-help p:first-child': { fontWeight: '600' },
  '.clause-count::after': {
    content: 'attr(data-count)',
    margin: '0 2px 0 6px',
    padding: '1px 6px',
    borderRadius: '9px',
    background: 'var(--accent-soft)',
    color: 'var(--accent)',
    font: '500 11px var(--sans)',
    whiteSpace: 'nowrap',
  },
});
