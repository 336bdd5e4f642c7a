import { createTrace, type Dict, ioTracer } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';
import { memoised } from './memoised.ts';
import { type Call, naive } from './naive.ts';

interface Fibonacci {
  naive: Dict<Call>;
  memoised: Dict<Call>;
}

const trace = createTrace<Fibonacci>({ name: 'fibonacci' });
connectDevtools(trace);

function compute(n: number) {
  trace.reset();
  const value = naive(n, trace.tracer.zoom('naive'));
  memoised(n, trace.tracer.zoom('memoised'));

  const tree = trace.snapshot();
  const slow = countCalls(tree.naive).toLocaleString('en');
  const fast = countCalls(tree.memoised);
  heading.textContent = `fib(${n}) = ${value}`;
  summary.textContent = `${slow} calls naive, ${fast} memoised`;
}

function countCalls(call?: Dict<Call>): number {
  return call ? 1 + countCalls(call.left) + countCalls(call.right) : 0;
}

// With no panel at all, `ioTracer` returns the result and the tree.
const none: Dict<Call> = {};
console.log(ioTracer(none, (tracer) => naive(2, tracer)));

const heading = document.createElement('h1');
const summary = document.createElement('p');
const slider = document.createElement('input');
Object.assign(slider, {
  type: 'range',
  max: 20,
  value: 10,
  ariaLabel: 'n',
});
slider.oninput = () => compute(slider.valueAsNumber);
document.body.append(heading, summary, slider);
compute(slider.valueAsNumber);
