// The panel in a window of its own, on the traces of the window that opened it.
import { createRoot } from 'react-dom/client';
import { Panel, PortConnection, Session } from '../src/panel/index.ts';

const connection = new PortConnection();
const session = new Session();
session.start(connection);

/** Takes the traces of the page that the opener has now. */
globalThis.followOpener = () => {
  connection.load(location.origin);
  opener[Symbol.for('json-tracer.hub')] ??= { sources: new Set(), taps: new Set() };
  const { sources, taps } = opener[Symbol.for('json-tracer.hub')];
  const tap = (source) => {
    const { port1, port2 } = new opener.MessageChannel();
    source(port1, opener.performance.timeOrigin);
    // A port stops with the page that made it, so this one moves here first.
    connection.add(structuredClone(port2, { transfer: [port2] }));
  };
  sources.forEach(tap);
  taps.add(tap);
};
followOpener();

const root = createRoot(document.getElementById('root'));
const dark = matchMedia('(prefers-color-scheme: dark)');
const render = () => root.render(<Panel ownsPage session={session} theme={dark.matches ? 'dark' : 'light'} />);
dark.addEventListener('change', render);
render();
