import { toJSON } from 'json-tracer';
import { stringifyExactly } from '../../model/files/exact-json.ts';
import { readFile } from '../../model/files/read-file.ts';
import { writeRecording } from '../../model/files/write-recording.ts';
import { writeTraceEvents } from '../../model/files/write-trace-events.ts';
import { writeTree } from '../../model/files/write-tree.ts';
import { DICT, valueOfState } from '../../model/history/field.ts';
import { labelOf } from '../../model/paths.ts';
import { reasonOf } from '../../model/reason-of.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import { freeze } from '../../model/views/compare.ts';
import { locate } from '../../model/views/locate.ts';
import type { PanelStore } from './panel-state.ts';
import { choiceOf, settle } from './settle.ts';

const FORMATS = {
  recording: { ending: 'json-tracer.json', write: ({ model }: TraceEntry) => JSON.stringify(writeRecording(model)) },
  tree: { ending: 'json', write: writeTree },
  events: { ending: 'trace.json', write: ({ model }: TraceEntry) => JSON.stringify(writeTraceEvents(model)) },
};

/** Long enough for the browser to have begun the download. */
const URL_LIFE_MS = 60_000;

export function openFile(store: PanelStore, file: File): Promise<boolean> {
  return reporting(store, '', async () => {
    const entry = await readFile(file, file.name);
    settle(store, 'jump', { files: [...store.getState().files, entry], choice: choiceOf(entry) });
  });
}

export function openBaseline(store: PanelStore, file: File): Promise<boolean> {
  return reporting(store, '', async () => {
    const { history } = (await readFile(file, file.name)).model;
    store.setState({ baseline: { tree: freeze(history.root, history.last), label: file.name } });
  });
}

export function closeFile(store: PanelStore): void {
  const { files, trace } = store.getState();
  settle(store, 'jump', { files: files.filter((file) => file !== trace), choice: undefined });
}

export function save(store: PanelStore, format: keyof typeof FORMATS): Promise<boolean> {
  return reporting(store, 'Cannot save: ', () => {
    const { trace, sight } = store.getState();
    if (!trace) return;
    const { ending, write } = FORMATS[format];
    const stamp = new Date().toISOString().replace(/[-:]|\..*/g, '');
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([write(trace, sight?.moment), '\n'], { type: 'application/json' }));
    link.download = `${trace.model.name.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60)}-${stamp}.${ending}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
  });
}

export function copyText(store: PanelStore, text: () => string): Promise<boolean> {
  return reporting(store, 'Cannot copy: ', () => navigator.clipboard.writeText(text()));
}

export function copySelected(store: PanelStore, what: 'path' | 'json'): Promise<boolean> {
  return copyText(store, () => {
    const { sight, selectedId } = store.getState();
    if (!sight || selectedId === undefined) throw new Error('no field is selected');
    if (what === 'path') return labelOf(selectedId);
    const found = locate(sight.model.history.root, selectedId, sight.moment);
    const value = found?.state === DICT ? found.field.valueAt(sight.moment) : valueOfState(found?.state);
    return stringifyExactly(toJSON(value));
  });
}

/** Runs `work`, shows its error if it fails, and resolves to whether it succeeded. */
async function reporting(store: PanelStore, prefix: string, work: () => unknown): Promise<boolean> {
  try {
    store.setState({ alert: undefined });
    await work();
    return true;
  } catch (error) {
    store.setState({ alert: `${prefix}${reasonOf(error)}.` });
    return false;
  }
}
