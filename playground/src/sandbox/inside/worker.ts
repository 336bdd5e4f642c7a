// The first script of every worker that code in the sandbox starts.
import { WATCHDOG } from '../../compile/program.ts';
import { addressOf } from './link.ts';
import { reportOutput } from './report-output.ts';
import type { WorkerStart } from './support-workers.ts';

/** As many as stay a small integer. A worker may be busy for ever: it blocks nobody, and ends with its frame. */
const STEPS = 2 ** 30 - 1;
const LOADED = 'playground-loaded';

/** A module worker gets no message until its code has run. Holds them back to the same effect. */
function holdMessages(): void {
  const held: MessageEvent[] = [];
  const hold = (event: MessageEvent): void => {
    event.stopImmediatePropagation();
    held.push(event);
  };
  addEventListener('message', hold);
  addEventListener(LOADED, () => {
    removeEventListener('message', hold);
    for (const { data, ports } of held) dispatchEvent(new MessageEvent('message', { data, ports: [...ports] }));
  });
}

function start({ data: { entry, names }, ports: [port] }: MessageEvent<WorkerStart>): void {
  reportOutput((report) => port?.postMessage(report), names);
  Object.defineProperty(globalThis, WATCHDOG, { value: () => STEPS });
  holdMessages();
  // Runs just before the entry, so its timer fires once that has ended or reached a top-level `await`.
  const signal = addressOf(`setTimeout(() => dispatchEvent(new Event('${LOADED}')))`);
  import(addressOf(`import '${signal}'; import '${entry}';`)).catch(reportError);
}

addEventListener('message', start, { once: true });
