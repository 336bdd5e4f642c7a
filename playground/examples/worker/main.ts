import { connectWorker } from 'json-tracer/devtools';

const worker = new Worker(new URL('./worker.ts', import.meta.url), {
  type: 'module',
});

// This brings in every trace that the worker connects.
connectWorker(worker);

const heading = document.body.appendChild(document.createElement('h1'));
const caption = document.body.appendChild(document.createElement('p'));

const STEP = 200_000;
let searched = 0;
let primes = 0;

function searchOn() {
  worker.postMessage({ from: searched, to: searched + STEP });
}

// The worker's own messages arrive as they always did.
worker.onmessage = ({ data }: MessageEvent<number>) => {
  searched += STEP;
  primes += data;
  heading.textContent = primes.toLocaleString('en');
  caption.textContent = `primes below ${searched.toLocaleString('en')}`;
  setTimeout(searchOn, 250);
};

searchOn();
