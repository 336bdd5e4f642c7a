import { createTrace, type Dict, type Distribution } from 'json-tracer';
import { type BrowserMetrics, traceBrowser } from 'json-tracer/browser';
import { connectDevtools } from 'json-tracer/devtools';
import { draw, move, resize } from './swarm.ts';

interface Animation {
  particles: number;
  frame: Dict<{ move: Dict; draw: Dict }>;
  betweenFramesMs: Distribution;
  overBudget: number;
  browser: Dict<BrowserMetrics>;
}

const BUDGET_MS = 1000 / 60;

const trace = createTrace<Animation>({ name: 'animation' });
const { tracer } = trace;
connectDevtools(trace);

let lastMs: number | undefined;

function onFrame(nowMs: number) {
  tracer.set('particles', slider.valueAsNumber);
  if (lastMs) tracer.observe('betweenFramesMs', nowMs - lastMs);
  lastMs = nowMs;

  const startMs = performance.now();
  tracer.span('frame', (frame) => {
    resize(slider.valueAsNumber);
    frame.span('move', move);
    frame.span('draw', () => draw(canvas));
  });
  const isLate = performance.now() - startMs > BUDGET_MS;
  tracer.count('overBudget', isLate ? 1 : 0);
  requestAnimationFrame(onFrame);
}

const canvas = document.createElement('canvas');
const label = document.createElement('label');
const slider = document.createElement('input');
Object.assign(slider, { type: 'range', max: 5000, step: 100 });
slider.value = '400';
label.append('Particles', slider);
document.body.append(label, canvas);
onFrame(0);

// Frames per second, long frames and more, from the browser itself.
traceBrowser(tracer.zoom('browser'), { vitals: false, resources: false });
