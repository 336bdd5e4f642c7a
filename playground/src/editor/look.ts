import { EditorView } from '@codemirror/view';

const code = 'var(--font-size-code)/1.6 var(--font-code)';

/** CodeMirror's parts in the page's theme variables. A theme, since CodeMirror's own rules outweigh plain classes. */
export const look = EditorView.theme({
  '&.cm-editor': { height: '100%', outline: 'none' },
  '.cm-scroller': {
    font: code,
    fontVariantLigatures: 'none',
    scrollbarWidth: 'thin',
    scrollbarColor: 'var(--scrollbar)',
  },
  '.cm-content': { padding: '10px 0 24px' },
  '.cm-line': { padding: '0 4px' },
  '.cm-cursor': { borderLeft: '2px solid var(--accent)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: 'var(--selection)',
  },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--selection)', borderRadius: '2px' },
  '.cm-gutters': { color: 'var(--text-faint)', background: 'var(--surface)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '38px', padding: '0 8px' },
  '.cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLineGutter': { color: 'var(--text)' },
  '.problem-line': { background: 'color-mix(in srgb, var(--error) 14%, transparent)' },
  '.cm-lintRange-error': {
    backgroundImage: 'none',
    textDecoration: 'underline wavy var(--error) 1px',
    textUnderlineOffset: '3px',
    textDecorationSkipInk: 'none',
  },

  '.code-keyword': { color: 'var(--code-keyword)' },
  '.code-string': { color: 'var(--code-string)' },
  '.code-number': { color: 'var(--code-number)' },
  '.code-type': { color: 'var(--code-type)' },
  '.code-function': { color: 'var(--code-function)' },
  '.code-comment': { color: 'var(--text-faint)' },

  '.cm-tooltip': {
    color: 'var(--text)',
    background: 'var(--raised)',
    border: '1px solid var(--border-strong)',
    borderRadius: '8px',
    boxShadow: 'var(--shadow)',
    fontVariantLigatures: 'none',
  },
  '.cm-tooltip-hover': { maxWidth: 'min(600px, 92vw)', maxHeight: '320px', overflow: 'auto' },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--border)' },
  '.cm-diagnostic': { padding: '8px 12px', margin: '0', font: code, border: 'none', color: 'var(--error)' },
  '.cm-tooltip.cm-completionInfo': { padding: '0', maxHeight: '260px', overflow: 'auto' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { font: code, padding: '4px', maxHeight: '230px', minWidth: '200px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px', borderRadius: '5px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { color: 'inherit', background: 'var(--selection)' },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: '650', textDecoration: 'none' },
  '.description': { display: 'grid', gap: '6px', padding: '8px 12px' },
  '.description code': { font: code, whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' },
  '.description p': { margin: '0', color: 'var(--text-muted)', whiteSpace: 'normal' },

  '.cm-panels': { color: 'var(--text)', background: 'var(--backdrop)', borderColor: 'var(--border)' },
  '.cm-textfield, .cm-button': {
    font: '12px var(--font)',
    background: 'var(--surface)',
    border: '1px solid var(--border-strong)',
    borderRadius: '6px',
  },
  '.cm-panel.cm-search [name=close]': { color: 'var(--text)' },
  '.cm-searchMatch': { background: 'color-mix(in srgb, var(--warning) 25%, transparent)' },
});
