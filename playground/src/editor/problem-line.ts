import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';

const setLine = StateEffect.define<number | undefined>();
const mark = Decoration.line({ class: 'problem-line' });

/** The line on which the last run failed, shown tinted. */
export const problemLine = StateField.define<number | undefined>({
  create: () => undefined,
  update: (line, { effects }) => effects.reduce((last, effect) => (effect.is(setLine) ? effect.value : last), line),
  provide: (field) =>
    EditorView.decorations.compute([field, 'doc'], (state) => {
      const line = state.field(field);
      return line && line <= state.doc.lines ? Decoration.set(mark.range(state.doc.line(line).from)) : Decoration.none;
    }),
});

export function markProblemLine(view: EditorView, line: number | undefined): void {
  if (view.state.field(problemLine) !== line) view.dispatch({ effects: setLine.of(line) });
}
