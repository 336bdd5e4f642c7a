import { expect } from '@playwright/test';
import { printTable } from '../../sdk/bench/markdown.ts';
import { button, embeddedTest as test } from '../testing/panel.ts';

const NODES = 100_000;
const FRAMES = 120;

/** An `auto:calls` whose paths form a seeded random tree, about 30 deep, over 2,000 functions. */
const tree = (nodes) => `
  connect('auto:calls', { limits: { fields: 1e6, spans: 100 } });
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const idOf = (n) => 'fn' + n + ' (src/file' + (n % 50) + '.ts)';
  for (let n = 0; n < 2000; n++) t.zoom('functions').set(idOf(n), { name: 'fn' + n, file: 'src/file' + (n % 50) + '.ts', line: n, calls: 1 });
  const paths = [{ tracer: t.zoom('calls'), taken: 0, first: 0 }];
  while (paths.length <= ${nodes}) {
    const parent = paths[Math.floor(paths.length * random() ** 0.6)];
    const id = idOf((parent.first + parent.taken++) % 2000);
    const ms = random() ** 4;
    parent.tracer.start(id, 0).end(ms);
    const tracer = parent.tracer.zoom(id);
    tracer.set('selfMs', ms);
    tracer.set('totalMs', ms);
    paths.push({ tracer, taken: 0, first: Math.floor(random() * 2000) });
  }`;

/** Turns the wheel at every frame. Resolves to the ms between frames, and to how many of them drew another picture. */
async function turnWheel(graph, { frames, isPan }) {
  const canvas = graph.querySelector('canvas');
  const context = canvas.getContext('2d');
  const { fillRect } = context;
  let boxes = 0;
  context.fillRect = (...args) => {
    boxes++;
    fillRect.apply(context, args);
  };
  const times = [];
  let drawn = 0;
  for (let frame = 0, lastMs = await new Promise(requestAnimationFrame); frame < frames; frame++) {
    const delta = frame % 60 < 30 ? -1 : 1;
    const step = isPan ? { deltaX: delta * 16 } : { deltaY: delta * 50 };
    boxes = 0;
    graph.dispatchEvent(new WheelEvent('wheel', { ...step, clientX: canvas.clientWidth / 3, cancelable: true }));
    const nowMs = await new Promise(requestAnimationFrame);
    times.push(nowMs - lastMs);
    lastMs = nowMs;
    drawn += boxes > 0;
  }
  delete context.fillRect;
  return { times, drawn };
}

/** Resolves to the ms from `act` to the end of the next frame. */
function timeOf(locator, act) {
  return locator.evaluate(async (element, text) => {
    const startMs = performance.now();
    if (text === undefined) element.click();
    else {
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(element, text);
      element.dispatchEvent(new Event('input', { bubbles: true }));
    }
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return performance.now() - startMs;
  }, act);
}

const ms = (time) => `${Math.round(time)} ms`;

test('the flame graph at 100,000 nodes, beside 1,000', async ({ inspect }) => {
  const columns = [];
  for (const nodes of [NODES / 100, NODES]) {
    const panel = await inspect(tree(nodes));
    const graph = panel.getByRole('application', { name: 'Flame graph' });
    await panel.getByRole('treegrid', { name: 'Functions' }).waitFor();
    const p95 = async (isPan) => {
      const { times, drawn } = await graph.evaluate(turnWheel, { frames: FRAMES, isPan });
      expect(drawn).toBeGreaterThan(FRAMES / 2);
      return ms(times.toSorted((a, b) => a - b)[Math.floor(FRAMES * 0.95)]);
    };
    const figures = { Opening: ms(await timeOf(button(panel, 'Flame graph'))) };
    await graph.hover({ position: { x: 5, y: 10 } });
    // The mean of a fourth power of a uniform number is a fifth.
    await expect(panel.getByRole('status', { name: 'Frame' })).toContainText(
      nodes === NODES ? /All (19|20)\.?\d? s/ : /All \d{3} ms/,
    );
    figures['Zooming, p95 a frame'] = await p95(false);
    for (let step = 0; step < 6; step++) await graph.press('w');
    await graph.press('d');
    figures['Panning, p95 a frame'] = await p95(true);
    figures.Searching = ms(await timeOf(panel.getByRole('searchbox'), 'fn1999'));
    figures['Turning bottom-up'] = ms(await timeOf(button(panel, 'Bottom-up')));
    figures['Zooming bottom-up, p95 a frame'] = await p95(false);
    columns.push(figures);
    await panel.page().close();
  }
  printTable(
    ['Flame graph', '1,000 nodes', '100,000 nodes'],
    Object.keys(columns[0]).map((name) => [name, ...columns.map((figures) => figures[name])]),
  );
});
