// One app under the Vite plugin, with a page for each thing that the overlay and the tab must cope with.
import { indexHtml } from '../../../testing/vite-app.ts';

/** Its pages send the headers that their query names. */
const CONFIG = `
import jsonTracer from 'json-tracer/vite';
const headersFromQuery = (server) => void server.middlewares.use((request, response, next) => {
  const query = new URL(request.url, 'http://app').searchParams;
  for (const [name, value] of query) if (/-policy$/.test(name)) response.setHeader(name, value);
  next();
});
export default {
  plugins: [jsonTracer({ overlay: true, build: true }), { name: 'headers', configureServer: headersFromQuery }],
  build: { rolldownOptions: { input: 'workers.html' } },
  optimizeDeps: { noDiscovery: true, include: ['react', 'react/jsx-dev-runtime', 'react-dom/client', '@radix-ui/react-dialog'] },
};`;

export const WORK = `// It takes 3 ms by the page's own clock.
export function parse(text) {
  for (const endMs = performance.now() + 3; performance.now() < endMs; );
  return text.length;
}
export const tiny = (number) => number + 1;
// A hot update runs something of its own.
if (window.work) tiny(0);
window.work = { parse, tiny };
import.meta.hot?.accept();
`;

const SHOP = `
import { createTrace } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';
import './work.js';
window.trace = createTrace({ name: 'shop', initial: { adds: 0 } });
connectDevtools(trace);
document.querySelector('#add').addEventListener('click', function add() {
  work.parse('one');
  trace.tracer.count('adds');
});
document.title = 'Shop ' + location.hash.slice(1);`;

const SHOP_BODY = `<main><h1>Shop</h1><input aria-label="Note"><button id="add">Add</button>
  <dialog aria-label="Basket"><button>Pay</button></dialog></main>`;

const HYDRATED = `
import { useEffect } from 'react';
import { hydrateRoot } from 'react-dom/client';
function Page() {
  useEffect(() => void (window.isHydrated = true));
  return (
    <html lang="en">
      <head><title>App</title></head>
      <body><p>Hello</p></body>
    </html>
  );
}
window.hydrate = () => hydrateRoot(document, <Page />, { onRecoverableError: (error) => console.error(error) });`;

const RADIX = `
import * as Dialog from '@radix-ui/react-dialog';
import { createRoot } from 'react-dom/client';
function Basket() {
  return (
    <Dialog.Root>
      <Dialog.Trigger>Open basket</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay style={{ position: 'fixed', inset: 0, zIndex: 2147483647, background: '#0008' }} />
        <Dialog.Content style={{ position: 'fixed', top: 0, zIndex: 2147483647, background: '#fff' }}>
          <Dialog.Title>Basket</Dialog.Title>
          <Dialog.Description>It is empty.</Dialog.Description>
          <Dialog.Close>Done</Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
createRoot(document.getElementById('root')).render(<Basket />);`;

/** Every message that the app's own listeners get, on any side, ends up in `heard`. */
const WORKERS = `
import './work.js';
window.heard = [];
addEventListener('message', ({ data }) => heard.push(['window', data]), true);
onpageshow = ({ persisted }) => (window.wasRestored = persisted);
const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
worker.addEventListener('message', ({ data }) => heard.push(data), true);
window.ask = (times) => new Promise((resolve) => {
  worker.onmessage = resolve;
  worker.postMessage(times);
}).then(() => {});
window.worker = worker;
// One that runs no traced code, and so is awaited for ever.
new Worker(URL.createObjectURL(new Blob(['onmessage = () => postMessage("woken")']))).onmessage = ({ data }) => heard.push(data);`;

const WORKER = `
const inner = new Worker(new URL('./inner-worker.js', import.meta.url), { type: 'module' });
function square(number) { return number * number; }
onmessage = ({ data }) => {
  for (let index = 0; index < data; index++) square(index);
  inner.postMessage(data);
};
inner.onmessage = ({ data }) => postMessage(data);`;

const INNER_WORKER = `
function echo(data) { return data; }
onmessage = ({ data }) => postMessage(echo(data));`;

export const SITE = {
  'vite.config.js': CONFIG,
  'index.html': indexHtml('/src/shop.js', SHOP_BODY),
  // Like a framework's, it gets nothing added by Vite.
  'public/hydrated.html': `<!doctype html><html lang="en"><head><title>App</title><link rel="icon" href="data:,"><script type="module" src="/src/hydrated.jsx"></script></head><body><p>Hello</p></body></html>`,
  'radix.html': indexHtml('/src/radix.jsx'),
  'workers.html': indexHtml('/src/workers.js', '<p>Workers</p>'),
  'public/other.html': '<!doctype html><title>Other</title><link rel="icon" href="data:,">',
  'src/work.js': WORK,
  'src/shop.js': SHOP,
  'src/hydrated.jsx': HYDRATED,
  'src/radix.jsx': RADIX,
  'src/workers.js': WORKERS,
  'src/worker.js': WORKER,
  'src/inner-worker.js': INNER_WORKER,
  'src/shared-worker.js': 'onconnect = function greet({ ports }) { ports[0].postMessage(1); }; export {};',
  'editor.sh': '#!/bin/sh\necho "$@" > "$0.log"',
};
