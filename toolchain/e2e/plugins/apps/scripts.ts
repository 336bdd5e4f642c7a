// A page with every way to run a script. Each writes its answer into the list.
import { indexHtml } from '../../../../testing/vite-app.ts';

export const SCRIPTS_PAGE = {
  'scripts.html': indexHtml(
    '/scripts/main.ts',
    `<ul></ul>
    <script src="/scripts/classic.js"></script>
    <script type="module">
      const inline = () => 'inline';
      show(inline());
    </script>
    <script type="module" src="/scripts/no imports.js"></script>`,
  ),
  'scripts/classic.js': `
    function show(text) {
      document.querySelector('ul').append(Object.assign(document.createElement('li'), { textContent: text }));
    }`,
  'scripts/no imports.js': `show((function withoutImports() { return 'no imports'; })());`,
  'scripts/main.ts': `
    import { customAlphabet } from 'nanoid/non-secure';
    import { SourceMapGenerator } from 'source-map-js';
    import { ignored } from './ignored';
    import { excluded } from './legacy/excluded';
    import QueryWorker from './query-worker?worker';
    import { double } from './shared';
    import text from './shared?raw';

    const workers = [
      new Worker(new URL('./module-worker.ts', import.meta.url), { type: 'module' }),
      new QueryWorker(),
      new Worker(new URL('./classic-worker.js', import.meta.url)),
      new Worker(URL.createObjectURL(new Blob([\`postMessage('blob ' + (\${double})(4))\`]))),
    ];
    for (const worker of workers) worker.onmessage = ({ data }) => show(data);

    show('packages ' + customAlphabet('a', 2)() + new SourceMapGenerator({}).toJSON().version);
    show(ignored() + excluded());
    show('raw ' + text.includes('import'));

    const audio = new OfflineAudioContext(1, 128, 44100);
    await audio.audioWorklet.addModule(new URL('./worklet.js', import.meta.url));
    new AudioWorkletNode(audio, 'answer').port.onmessage = ({ data }) => show(data);`,
  'scripts/shared.js': 'export function double(n) { return n * 2; }',
  'scripts/ignored.ts': `// json-tracer-ignore\n\nconst word: string = 'left ';\nexport const ignored = () => word;`,
  'scripts/legacy/excluded.ts': `export const excluded = () => 'alone';`,
  'scripts/module-worker.ts': `
    import { double } from './shared';
    const inModuleWorker = (): string => 'module worker ' + double(1);
    postMessage(inModuleWorker());`,
  'scripts/query-worker.ts': `postMessage((function inQueryWorker() { return 'query worker'; })());`,
  'scripts/classic-worker.js': `importScripts('./imported.js'); postMessage((() => imported())());`,
  'scripts/imported.js': `function imported() { return 'classic worker'; }`,
  'scripts/worklet.js': `
    import { double } from './shared.js';
    registerProcessor('answer', class extends AudioWorkletProcessor {
      constructor() { super(); this.port.postMessage('worklet ' + double(3)); }
      process() { return false; }
    });`,
};

export const SCRIPTS_OPTIONS = "{ packages: ['nanoid', 'source-map-js'], exclude: ['scripts/legacy'] }";

export const SCRIPTS_ANSWERS = [
  'blob 8',
  'classic worker',
  'inline',
  'left alone',
  'module worker 2',
  'no imports',
  'packages aa3',
  'query worker',
  'raw false',
  'worklet 6',
];
