import { createTrace, type Dict, show, type Tracer } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';

// A trace is one JSON tree. Interfaces give it its shape.
interface App {
  sub: Dict<Sub>;
  wave: number;
}
interface Sub {
  count: number;
}

const trace = createTrace<App>({ name: 'counter' });
connectDevtools(trace);

// A tracer writes to one place, and need not know where that is.
async function countTo(limit: number, tracer: Tracer<Dict<Sub>>) {
  for (let i = 0; i < limit; i++) {
    tracer.count('count');
    await new Promise((resolve) => setTimeout(resolve, 80));
  }
}

countTo(42, trace.tracer.zoom('sub'));

setInterval(() => {
  trace.tracer.set('wave', Math.round(100 * Math.sin(Date.now() / 800)));
}, 100);

// Only the trace's owner can read it.
const heading = document.body.appendChild(document.createElement('h1'));
const json = document.body.appendChild(document.createElement('pre'));
trace.subscribe(() => {
  const tree = trace.snapshot();
  heading.textContent = `${tree.sub?.count ?? 0}`;
  json.textContent = show(tree);
});
