import type { Preset } from '@json-tracer/devtools-extension/panel';
import type { Files } from './compile/program.ts';

/** One lesson. In its texts, `backticks` mark code and *asterisks* the names of controls. */
export interface Example {
  /** The name of its folder in ../examples. Links and saved edits use it, so it never changes. */
  readonly id: string;
  readonly label: string;
  readonly title: string;
  readonly look: string;
  readonly try: string;
  readonly panel?: Preset;
  readonly files: Files;
}

const sources = import.meta.glob<string>('../examples/*/*.{ts,tsx}', { query: '?raw', import: 'default', eager: true });

function example(lesson: Omit<Example, 'files'>): Example {
  const folder = `../examples/${lesson.id}/`;
  const files = Object.entries(sources)
    .filter(([path]) => path.startsWith(folder))
    .map(([path, text]) => [path.slice(folder.length), text] as const)
    .sort(([a], [b]) => Number(b.startsWith('main.')) - Number(a.startsWith('main.')) || b.localeCompare(a));
  return { ...lesson, files: Object.fromEntries(files) };
}

export const EXAMPLES: readonly [Example, ...Example[]] = [
  example({
    id: 'counter',
    label: 'Counter',
    title: 'A counter, nested and live',
    look: 'Where logs would scroll past, a trace keeps one tree up to date. In the panel `sub.count` climbs to 42, and every number gets a rate and a trend.',
    try: "Change `42` to `100` and run it. Then misspell `'count'`, and the compiler objects.",
    panel: { trace: 'counter', pins: ['/sub/count', '/wave'] },
  }),
  example({
    id: 'inbox',
    label: 'Slow React app',
    title: 'Find the slow code, with no tracing code',
    look: 'This app is traced as the bundler plugin would trace yours. Type five letters of a reply. *Functions* shows what takes the time, and *Renders* why it runs: each `Message` renders again with its parent.',
    try: 'Import `useMemo`, and make it `useMemo(() => summarise(mail.body), [mail])`. Run, type five letters again, and read the verdict in *Compare*.',
  }),
  example({
    id: 'spelling',
    label: 'Any function',
    title: 'Running, waiting, and with what',
    look: 'There is no tracing code here either. In *Functions*, `loadWords` waits but hardly runs, and `distance` is so short that it is only counted. Select `suggest` to see its slowest calls with their arguments.',
    try: 'Type a digit, and find the failed call. Then follow the link to `suggest`, and make it work out each distance once.',
  }),
  example({
    id: 'lenses',
    label: 'Dicts and lenses',
    title: 'Dicts and lenses, checked by the compiler',
    look: 'A dict is an immutable object typed by an interface, and a lens points at one part of it. Drink both potions, and `bag` leaves the tree.',
    try: "Uncomment the three mistakes and hover over them. Then type `tracer.count('` to see which keys fit.",
  }),
  example({
    id: 'fibonacci',
    label: 'Call graph',
    title: 'The call graph of Fibonacci',
    look: 'Each call zooms to `left` or `right`, so the tree takes the shape of the recursion. `memoised.ts` adds a `cached` field of its own to the same namespace.',
    try: 'Compare `right` in the two versions to see what the cache saves. Then drag the slider to 20.',
    panel: { trace: 'fibonacci', closed: ['/naive/left', '/memoised/left'] },
  }),
  example({
    id: 'async',
    label: 'Async',
    title: 'Concurrent work stays nested',
    look: 'Three channels place orders at once. `span` times a promise until it settles, and since each call is handed its tracer, every step lands under the right order.',
    try: 'Find a declined payment in *Timeline*. Then await `stock` and `price` one by one.',
  }),
  example({
    id: 'animation',
    label: 'Frame budget',
    title: 'An animation on a frame budget',
    look: 'Spans split each frame into `move` and `draw`, and `observe` keeps a whole distribution in one field. Select `betweenFramesMs` to see its histogram.',
    try: 'Add particles until `overBudget` starts to climb, then let *Functions* tell you which step to blame.',
    panel: {
      trace: 'animation',
      pins: ['/frame', '/browser/fps'],
      closed: ['/browser/longFrames', '/browser/interactions'],
    },
  }),
  example({
    id: 'shop',
    label: 'React shop',
    title: 'Find the bug in a React shop',
    look: 'Type five letters of a gift note, and feel it lag. *Functions* shows why: for each letter, the shop calls `rating` on all 30 products again.',
    try: 'In *Compare*, choose *Set baseline*. Then tick *Fix the bug*, empty the trace with the panel’s *⊘ Reset*, and type five more letters.',
    panel: { trace: 'shop', pins: ['/page/cardRenders'] },
  }),
  example({
    id: 'worker',
    label: 'Worker',
    title: 'A trace from a worker',
    look: 'The trace lives in `worker.ts`, and one call in the page brings it to the panel. Select `gaps` to see how far apart the primes are.',
    try: 'In `isPrime`, skip the even divisors. Run it again and watch `search` get faster.',
    panel: { trace: 'primes', pins: ['/search'] },
  }),
  example({
    id: 'million',
    label: 'A million a second',
    title: 'A million updates a second',
    look: 'A write changes one cell, and the panel gets at most one patch for it each frame. The preview shows what an update costs on this machine.',
    try: 'Untick *Tracing* to run on a disabled trace. Then raise `PER_SECOND` tenfold.',
    panel: { trace: 'million', pins: ['/updates'] },
  }),
];
