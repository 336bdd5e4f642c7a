import { create } from 'zustand';
import type { Files, Problem, Program } from '../compile/program.ts';
import { loadPreferences, savePreferences } from '../keep/preferences.ts';
import type { Report } from '../sandbox/messages.ts';
import { addLine, clearConsole } from './console.ts';
import { isEdited, isExample, useProject } from './project.ts';

/** How long typing must pause before "Run on edit" runs. */
const PAUSE_MS = 700;

/** Why nothing is running. */
export type Idle = 'loading' | 'stopped' | 'shared' | 'suspect';

interface RunState {
  /** What the preview runs. Each run has an object of its own. */
  readonly program: Program | undefined;
  readonly idle: Idle;
  /** The project has just opened, and its first run has not got going yet. */
  readonly isOpening: boolean;
  /** Whether the last run to get going has connected a trace. If not, what the panel holds is from an earlier one. */
  readonly hasTrace: boolean;
  /** The files as they were when they last ran. */
  readonly ranFiles: Files | undefined;
  /** The first error since the last run or edit. */
  readonly problem: Problem | undefined;
  readonly runsOnEdit: boolean;
}

export const useRun = create<RunState>(() => ({
  program: undefined,
  idle: 'loading',
  isOpening: true,
  hasTrace: false,
  ranFiles: undefined,
  problem: undefined,
  runsOnEdit: loadPreferences().runsOnEdit,
}));

/** Goes up with each run and stop, so that a run which is still loading can tell that it is no longer wanted. */
let turn = 0;
let tracedProgram: Program | undefined;
let pause: ReturnType<typeof setTimeout> | undefined;

async function build(files: Files): Promise<{ program: Program } | { problem: Problem }> {
  try {
    const [{ compile }, { addLibraries }] = await Promise.all([
      import('../compile/compile.ts'),
      import('../compile/add-libraries.ts'),
    ]);
    const compiled = compile(files);
    return 'problem' in compiled ? compiled : { program: await addLibraries(compiled.program) };
  } catch (error) {
    return { problem: { text: `A part of the playground did not load. Reload the page. (${error})` } };
  }
}

/** Compiles the files and starts them afresh. If they do not compile, the run before goes on. */
export async function run(): Promise<void> {
  clearTimeout(pause);
  const mine = ++turn;
  const state = useProject.getState();
  const built = await build(state.files);
  if (mine !== turn) return;
  if ('problem' in built) return useRun.setState({ problem: built.problem, idle: 'stopped', isOpening: false });
  if (isEdited(state)) savePreferences({ starting: state.project.id });
  clearConsole();
  useRun.setState({ program: built.program, idle: 'stopped', ranFiles: state.files, problem: undefined });
}

function markStarted(): void {
  useRun.setState(({ program }) => ({ isOpening: false, hasTrace: program === tracedProgram }));
  if (loadPreferences().starting === useProject.getState().project.id) savePreferences({ starting: '' });
}

export function stop(): void {
  clearTimeout(pause);
  turn++;
  useRun.setState({ program: undefined, isOpening: false });
}

/** Starts the project that has just opened, unless it is one that must wait for a click. */
export function begin(): void {
  const state = useProject.getState();
  // Its last run may have frozen the page where the watchdog cannot see, as a regular expression can.
  const isSuspect = isEdited(state) && loadPreferences().starting === state.project.id;
  const idle = isExample(state.project) ? (isSuspect ? 'suspect' : 'loading') : 'shared';
  stop();
  clearConsole();
  useRun.setState({
    idle,
    isOpening: idle === 'loading',
    hasTrace: false,
    ranFiles: undefined,
    problem: undefined,
  });
  if (idle === 'loading') run();
}

/** Runs, unless the code came from a link and its reader has yet to ask for that. */
export function runIfTrusted(): void {
  if (useRun.getState().idle !== 'shared') run();
}

export function afterEdit(): void {
  useRun.setState({ problem: undefined });
  clearTimeout(pause);
  if (useRun.getState().runsOnEdit) pause = setTimeout(runIfTrusted, PAUSE_MS);
}

export function setRunsOnEdit(runsOnEdit: boolean): void {
  savePreferences({ runsOnEdit });
  useRun.setState({ runsOnEdit });
}

/** Takes in what the running program's sandbox reports. */
export function receive(report: Report): void {
  if (report.type === 'trace') {
    tracedProgram = useRun.getState().program;
    useRun.setState({ hasTrace: true });
    return;
  }
  if (report.type === 'started' || report.type === 'halted') markStarted();
  if (report.type === 'started') return;
  const { text, place } = report;
  addLine({ level: report.type === 'log' ? report.level : 'error', text, place });
  if (report.type === 'log') return;
  const { problem, ranFiles } = useRun.getState();
  // After an edit the lines of the running code are no longer those in the editor.
  if (!problem && ranFiles === useProject.getState().files) useRun.setState({ problem: { text, place } });
  if (report.type === 'halted') stop();
}
