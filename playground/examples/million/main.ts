import { createTrace, type Dict, type Tracer } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';

interface Load {
  updates: number;
  nsPerUpdate: Dict<{ on: number; off: number }>;
}

const PER_SECOND = 1_000_000;

const on = createTrace<Load>({ name: 'million' });
const off = createTrace<Load>({ name: 'million', enabled: false });
connectDevtools(on);

// Each call changes one cell in place. Nothing is copied or sent.
function burst(tracer: Tracer<Dict<Load>>, updates: number) {
  for (let i = 0; i < updates; i++) tracer.count('updates');
}

let lastMs = performance.now();
let busyMs = 0;
let done = 0;

setInterval(() => {
  const startMs = performance.now();
  const seconds = Math.min(1, (startMs - lastMs) / 1000);
  const due = Math.round(PER_SECOND * seconds);
  lastMs = startMs;
  burst(checkbox.checked ? on.tracer : off.tracer, due);
  busyMs += performance.now() - startMs;
  done += due;
  if (done >= PER_SECOND) report();
}, 50);

// The cost includes the loop, and the playground's guard on it.
function report() {
  const ns = Number(((busyMs * 1e6) / done).toFixed(1));
  const percent = ((ns * PER_SECOND) / 1e7).toFixed(2);
  on.tracer.zoom('nsPerUpdate').set(checkbox.checked ? 'on' : 'off', ns);
  heading.textContent = `${ns} ns`;
  caption.textContent = `for each update, or ${percent}% of this thread`;
  restart();
}

function restart() {
  busyMs = 0;
  done = 0;
}

const heading = document.createElement('h1');
const caption = document.createElement('p');
const label = document.createElement('label');
const checkbox = document.createElement('input');
Object.assign(checkbox, {
  type: 'checkbox',
  checked: true,
  onchange: restart,
});
heading.textContent = '…';
caption.textContent = 'measuring';
label.append(checkbox, 'Tracing');
document.body.append(heading, caption, label);
