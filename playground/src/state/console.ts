import { create } from 'zustand';
import type { Problem } from '../compile/program.ts';

/** The console keeps the newest lines. */
const MAX_LINES = 300;

/** Drawing each line as it comes would starve a slow machine of time for typing. */
const BATCH_MS = 100;

export interface Line extends Problem {
  readonly id: number;
  readonly level: 'log' | 'warn' | 'error';
}

export const useConsole = create<{ lines: readonly Line[] }>(() => ({ lines: [] }));

let waiting: Line[] = [];
let lastId = 0;

function flush(): void {
  useConsole.setState(({ lines }) => ({ lines: [...lines, ...waiting].slice(-MAX_LINES) }));
  waiting = [];
}

export function addLine(line: Omit<Line, 'id'>): void {
  if (waiting.push({ ...line, id: ++lastId }) === 1) setTimeout(flush, BATCH_MS);
}

export function clearConsole(): void {
  waiting = [];
  useConsole.setState({ lines: [] });
}
