import { functionId } from 'json-tracer/internal/protocol/calls-tree';
import { followed } from './traces.ts';

export function idOf(name: string) {
  return name.startsWith('(') ? name : functionId(name, 'src/app.ts', 1);
}

/** An `auto:calls` whose times are given, so that every figure is known. */
export function knownCalls(name = 'auto:calls') {
  const page = followed({ name });
  const { t } = page;
  const fieldsOf = (name) => t.zoom('functions').zoom(idOf(name));
  t.set('clockTickMs', 0.1);

  /** Calls that were counted and not timed. */
  const count = (name, calls, fields = {}) => {
    for (const [key, value] of Object.entries({ name, file: 'src/app.ts', line: name.length, ...fields })) {
      fieldsOf(name).set(key, value);
    }
    fieldsOf(name).count('calls', calls);
  };

  /** One timed call for each of `ownMs`, at the end of a path such as `(click) save parse`. */
  const call = (path: string, ownMs: number[], { calleesMs = 0, waitingMs = 0 } = {}) => {
    const names = path.split(' ');
    const caller = names.slice(0, -1).reduce((above, name) => above.zoom(idOf(name)), t.zoom('calls'));
    count(names.at(-1), ownMs.length);
    for (const ms of ownMs) {
      const span = caller.start(idOf(names.at(-1)), 0);
      span.count('selfMs', ms);
      span.count('totalMs', ms + calleesMs + waitingMs);
      if (waitingMs) span.count('waitingMs', waitingMs);
      span.end(ms + calleesMs + waitingMs);
    }
  };

  return { ...page, count, call };
}

export function times(count: number, ms: number | ((index: number) => number)) {
  return Array.from({ length: count }, (_, index) => (typeof ms === 'number' ? ms : ms(index)));
}
