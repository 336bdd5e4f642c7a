import { Annotation, EditorState, type StateEffect } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { type ReactElement, useEffect, useRef } from 'react';
import { editFile, useProject } from '../state/project.ts';
import { afterEdit, useRun } from '../state/run.ts';
import { basics } from './basics.ts';
import styles from './editor.module.css';
import { markProblemLine, problemLine } from './problem-line.ts';
import { typescript } from './typescript.ts';

/** Marks a change that came from the store, and so need not be told to it. */
const fromStore = Annotation.define<boolean>();

/** By project and file, so that each keeps its cursor, its undo history and how far it was scrolled. */
const kept = new Map<string, { state: EditorState; scroll: StateEffect<unknown> }>();

function createState(file: string, doc: string): EditorState {
  const onUpdate = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
    if (!docChanged || transactions.some((change) => change.annotation(fromStore))) return;
    editFile(state.doc.toString());
    afterEdit();
  });
  return EditorState.create({ doc, extensions: [basics(file), typescript(file), problemLine, onUpdate] });
}

/** Keeps `view` on the store's open file until the returned function is called. */
function follow(view: EditorView): () => void {
  let shown: string | undefined;
  let shownText: string | undefined;
  const keep = (): void => {
    if (shown) kept.set(shown, { state: view.state, scroll: view.scrollSnapshot() });
  };

  const sync = (): void => {
    const { project, files, file, target } = useProject.getState();
    const text = files[file] ?? '';
    const key = `${project.id}/${file}`;
    if (key !== shown) {
      keep();
      const { state = createState(file, text), scroll } = kept.get(key) ?? {};
      view.setState(state);
      // Not `scrollIntoView`, which on a phone would scroll the page to the editor.
      if (scroll) view.dispatch({ effects: scroll });
      else view.scrollDOM.scrollTo(0, 0);
      shown = key;
      shownText = undefined;
    }
    if (text !== shownText && !view.state.doc.eq(view.state.toText(text))) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, annotations: fromStore.of(true) });
    }
    shownText = text;

    const place = useRun.getState().problem?.place;
    markProblemLine(view, place?.file === file ? place.line : undefined);
    if (target) {
      useProject.setState({ target: undefined });
      const { from } = view.state.doc.line(Math.min(target.line, view.state.doc.lines));
      view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
      view.focus();
    }
  };

  sync();
  const stops = [
    useProject.subscribe(sync),
    useRun.subscribe((now, before) => now.problem !== before.problem && sync()),
  ];
  return () => {
    keep();
    for (const stop of stops) stop();
  };
}

export function Editor(): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!parent.current) return;
    const view = new EditorView({ parent: parent.current });
    const stop = follow(view);
    return () => {
      stop();
      view.destroy();
    };
  }, []);
  return <div ref={parent} className={styles.editor} />;
}
