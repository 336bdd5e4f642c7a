// The first script of the sandbox's frame.
import { tapTraces } from 'json-tracer/protocol';
import type { Report, Start, Theme } from '../messages.ts';
import { link } from './link.ts';
import { locate } from './locate.ts';
import { reportOutput } from './report-output.ts';
import { supportWorkers } from './support-workers.ts';
import { installWatchdog } from './watchdog.ts';

function start({ program, workerRuntime }: Start, port: MessagePort): void {
  const send = (report: Report, ...ports: MessagePort[]): void => port.postMessage(report, ports);
  port.onmessage = ({ data }: MessageEvent<Theme>) => {
    document.documentElement.style.colorScheme = data;
  };

  const addresses = link(program);
  const names = Object.fromEntries([...addresses].map(([name, address]) => [address, name]));
  reportOutput(send, names);
  installWatchdog((error) => send({ type: 'halted', text: error.message, place: locate(error.stack) }));
  supportWorkers(workerRuntime, names, send);
  tapTraces((trace) => send({ type: 'trace' }, trace));

  // A script element, because unlike `import()` it tells on which line an import failed.
  const script = document.createElement('script');
  script.type = 'module';
  script.src = addresses.get(program.entry) ?? '';
  script.onload = () => setTimeout(() => send({ type: 'started' }));
  document.head.append(script);
}

addEventListener('message', function onStart({ source, data, ports: [port] }: MessageEvent<Start>) {
  if (source !== parent || !port) return;
  removeEventListener('message', onStart);
  start(data, port);
});
