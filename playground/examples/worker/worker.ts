import { createTrace, type Dict, type Distribution } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';

interface Primes {
  found: number;
  largest: number;
  gaps: Distribution;
  search: Dict;
}

// A worker traces just as a page does.
const trace = createTrace<Primes>({ name: 'primes' });
const { tracer } = trace;
connectDevtools(trace);

let previous = 0;

function search(from: number, to: number): number {
  let found = 0;
  for (let n = from; n < to; n++) {
    if (!isPrime(n)) continue;
    found++;
    tracer.count('found');
    tracer.set('largest', n);
    if (previous) tracer.observe('gaps', n - previous);
    previous = n;
  }
  return found;
}

function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) {
    if (n % divisor === 0) return false;
  }
  return n >= 2;
}

self.onmessage = ({
  data,
}: MessageEvent<{ from: number; to: number }>) => {
  self.postMessage(
    tracer.span('search', () => search(data.from, data.to)),
  );
};
