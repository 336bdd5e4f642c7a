import { toJSON } from 'json-tracer';
import { isAutoTrace } from '../../model/answers/page-sight.ts';
import { stringifyExactly } from '../../model/files/exact-json.ts';
import { holdsValues } from '../../model/files/holds-values.ts';
import { readTraces } from '../../model/files/read-file.ts';
import { writeRecording } from '../../model/files/write-recording.ts';
import { writeTraceEvents } from '../../model/files/write-trace-events.ts';
import { writeTree } from '../../model/files/write-tree.ts';
import { DICT, valueOfState } from '../../model/history/field.ts';
import { latestSight, tracesOfPage } from '../../model/page-traces.ts';
import { labelOf } from '../../model/paths.ts';
import { reasonOf } from '../../model/reason-of.ts';
import type { TraceEntry } from '../../model/trace-entry.ts';
import { locate } from '../../model/views/locate.ts';
import { baselineOf } from './baseline.ts';
import { choiceOf } from './choice.ts';
import { allTraces, type PanelState, type PanelStore } from './panel-state.ts';
import { settle } from './settle.ts';

interface Format {
  readonly ending: string;
  /** Whether it takes all the traces of the page, and not only the one on show. */
  readonly isOfPage?: boolean;
  /** Whether it has no place for values, asked for or not. */
  readonly omitsValues?: boolean;
  write(traces: TraceEntry[], options: { values: boolean; moment: number | undefined }): string;
}

const RECORDING: Format = {
  ending: 'json-tracer.json',
  write: (traces, options) => JSON.stringify(writeRecording(traces, options)),
};

const FORMATS = {
  page: { ...RECORDING, isOfPage: true },
  trace: RECORDING,
  tree: { ending: 'json', write: ([trace], options) => writeTree(trace as TraceEntry, options) },
  events: {
    ending: 'trace.json',
    omitsValues: true,
    write: ([trace]) => JSON.stringify(writeTraceEvents((trace as TraceEntry).model)),
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

/** Long enough for the browser to have begun the download. */
const URL_LIFE_MS = 60_000;

export function openFile(store: PanelStore, file: File): Promise<boolean> {
  return reporting(store, '', async () => {
    const entries = await readTraces(file, file.name);
    settle(store, 'jump', { files: [...store.getState().files, ...entries], choice: choiceOf(entries[0]) });
  });
}

export function openBaseline(store: PanelStore, file: File): Promise<boolean> {
  return reporting(store, '', async () => {
    const entries = await readTraces(file, file.name);
    store.setState({ baseline: baselineOf(entries.map(latestSight), file.name) });
  });
}

export function closeFile(store: PanelStore): void {
  const { files, trace } = store.getState();
  settle(store, 'jump', { files: files.filter((file) => file.page !== trace?.page), choice: undefined });
}

/** Whether a file in this format could hold values, so that the user has a choice to make. */
export function wouldHoldValues(store: PanelStore, formatName: FormatName): boolean {
  const format: Format = FORMATS[formatName];
  return !format.omitsValues && tracesToSave(store.getState(), format).some(({ model }) => holdsValues(model));
}

export function save(store: PanelStore, formatName: FormatName, { values }: { values: boolean }): Promise<boolean> {
  return reporting(store, 'Cannot save: ', () => {
    const state = store.getState();
    if (!state.trace) return;
    const format: Format = FORMATS[formatName];
    const text = format.write(tracesToSave(state, format), { values, moment: state.sight?.moment });
    const { name } = state.trace.model;
    const subject = format.isOfPage && isAutoTrace(name) ? 'page' : name;
    const stem = subject.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60);
    const stamp = new Date().toISOString().replace(/[-:]|\..*/g, '');
    download(`${stem}-${stamp}.${format.ending}`, text);
  });
}

function tracesToSave(state: PanelState, format: Format): TraceEntry[] {
  if (!state.trace) return [];
  return format.isOfPage ? tracesOfPage(allTraces(state), state.trace) : [state.trace];
}

function download(fileName: string, json: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([json, '\n'], { type: 'application/json' }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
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
