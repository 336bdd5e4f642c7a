import type { Report } from '../messages.ts';
import { formatLog } from './format-log.ts';
import { locate } from './locate.ts';

/** Module names by their address. */
export type Names = Readonly<Record<string, string>>;

/** Of each kind. Past this a loop that logs would bury the page in messages. */
const MAX_PER_SECOND = 100;

const LEVELS = {
  log: 'log',
  info: 'log',
  debug: 'log',
  dir: 'log',
  table: 'log',
  warn: 'warn',
  error: 'error',
} as const;

/** Returns a function that tells whether there is room for one more message, and reports how many there was none for. */
function ration(send: (report: Report) => void): () => boolean {
  let count = 0;
  const renew = (): void => {
    const text = `${count - MAX_PER_SECOND} more messages were left out: the limit is ${MAX_PER_SECOND} a second.`;
    if (count > MAX_PER_SECOND) send({ type: 'log', level: 'warn', text });
    count = 0;
  };
  return () => {
    if (!count) setTimeout(renew, 1000);
    return ++count <= MAX_PER_SECOND;
  };
}

/** Sends on what this frame or worker logs and throws, each with the user's line that it came from. */
export function reportOutput(send: (report: Report) => void, names: Names): void {
  // Deep enough to get from React's or the SDK's frames out to the user's.
  Error.stackTraceLimit = 50;

  const mayLog = ration(send);
  for (const method of Object.keys(LEVELS) as (keyof typeof LEVELS)[]) {
    const original = console[method];
    console[method] = (...values: unknown[]): void => {
      if (!mayLog()) return;
      Reflect.apply(original, console, values);
      const place = locate(values.find((value) => value instanceof Error)?.stack) ?? locate(new Error().stack);
      send({ type: 'log', level: LEVELS[method], text: formatLog(values), place });
    };
  }

  const mayReport = ration(send);
  const uncaught = (error: unknown, position?: string): void => {
    if (!mayReport()) return;
    const text = formatLog([error]).replace(/blob:[\w/-]+/g, (address) => names[address] ?? address);
    const place = locate(error instanceof Error && error.stack) ?? locate(position);
    send({ type: 'uncaught', text: error instanceof Error ? text : `Uncaught ${text}`, place });
  };
  addEventListener('error', ({ error, filename, lineno }) => uncaught(error, `${filename}:${lineno}:0`));
  addEventListener('unhandledrejection', ({ reason }) => uncaught(reason));
}
