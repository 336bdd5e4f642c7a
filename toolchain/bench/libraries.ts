// Real libraries at work, each bundled into one file of the app so that every function in it is traced.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../../scripts/run.js';
import { installStack } from '../../testing/stack.ts';
import { indexHtml } from '../../testing/vite-app.ts';

/** `step` does some tens of ms of work, and returns a number that depends on all of it. */
export const WORKLOADS = {
  acorn: `
    import { parse } from 'acorn';
    export const prepare = (text) => function step() { return parse(text, { ecmaVersion: 'latest' }).end };`,
  three: `
    import { Object3D } from 'three/src/core/Object3D.js';
    export function prepare() {
      const all = [new Object3D()];
      for (let i = 0; i < 5000; i++) all[i >> 2].add(all[all.push(new Object3D()) - 1]);
      return function step() {
        for (let frame = 0; frame < 40; frame++) {
          for (const object of all) {
            object.rotation.x = frame / 100;
            object.position.set(frame, 1, 2);
          }
          all[0].updateMatrixWorld();
        }
        return all[5000].matrixWorld.elements[13];
      };
    }`,
  sucrase: `
    import { transform } from 'sucrase';
    export const prepare = (text) => function step() { return transform(text, { transforms: ['jsx'] }).code.length };`,
};

/** Between steps the event loop runs, so what the page sends to the panel is in the time. */
const MAIN = `
  const text = await (await fetch('/input.txt')).text();
  const { port1, port2 } = new MessageChannel();
  let step;
  function ready() {}
  // json-tracer-ignore
  window.work = async (file, steps) => {
    const startMs = performance.now();
    step ??= (await import(/* @vite-ignore */ file)).prepare(text);
    let result;
    for (let i = 0; i < steps; i++) {
      result = step();
      await new Promise((resolve) => { port1.onmessage = resolve; port2.postMessage(0) });
    }
    return { ms: performance.now() - startMs, result };
  };
  ready();`;

export async function libraryApp(name: keyof typeof WORKLOADS) {
  const stdin = { contents: WORKLOADS[name], resolveDir: root };
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles;
  const { createInstrumenter } = createRequire(join(await installStack('istanbul'), 'index.js'))(
    'istanbul-lib-instrument',
  );
  return {
    'index.html': indexHtml('/main.js'),
    'main.js': MAIN,
    'library.js': text,
    'istanbul.js': createInstrumenter({ esModules: true }).instrumentSync(text, 'library.js'),
    'public/input.txt': readFileSync(join(root, 'node_modules/react-dom/cjs/react-dom-client.development.js'), 'utf8'),
  };
}
