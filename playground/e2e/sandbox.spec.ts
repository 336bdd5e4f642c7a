import { expect } from '@playwright/test';
import { test } from './playground.ts';

const tracing = (key) => `import { createTrace } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';
const trace = createTrace<{ ${key}: number }>({ name: '${key}' });
connectDevtools(trace);
trace.tracer.count('${key}');
`;

test('code cannot reach the page or its storage, log markup or floods, or leave its frame', async ({ playground }) => {
  await playground.open();
  await playground.run(`
    for (const reach of [() => parent.document, () => localStorage, () => document.cookie]) {
      try { reach(); console.log('reached'); } catch (error) { console.log(error.name); }
    }
    console.log('<b>text</b>');`);
  await expect(playground.console).toContainText(['SecurityError', 'SecurityError', 'SecurityError', '<b>text</b>']);

  await playground.run('for (let i = 0; i < 10_000; i++) console.log(i);');
  await expect(playground.console.last()).toContainText('9900 more messages were left out');
  await expect(playground.console).toHaveCount(101);

  await playground.run("location.href = 'about:blank';");
  await expect(playground.problem).toContainText('took the preview to another page');
});

test("errors point to their line in the user's source, in a worker too", async ({ page, playground }) => {
  await playground.open('#example=fibonacci');
  await playground.button('naive.ts').click();
  await playground.write("interface A {\n  a: 1;\n}\nexport function fail(): A {\n  throw new RangeError('no');\n}");
  await playground.button('main.ts').click();

  await playground.run("import { fail } from './naive.ts';\nfail();");
  await expect(playground.problem).toHaveText('RangeError: nonaive.ts:5');
  await expect(playground.previewPane.getByRole('status')).toContainText('Failed');
  await playground.problem.getByRole('button').click();
  await page.keyboard.type('/*here*/');
  await expect(playground.editor).toContainText('/*here*/  throw new RangeError');

  await playground.button('main.ts').click();
  for (const [code, text] of [
    ['\n\nconst = 1;', /^SyntaxError: Unexpected token.*main.ts:3$/],
    ["\nsetTimeout(async () => JSON.parse('{'));", /^SyntaxError: .*JSON.*main.ts:2$/],
    ["\n\n\nimport { nope } from 'json-tracer';\nnope();", /'json-tracer' does not .* named 'nope'main.ts:4$/],
    ["await null;\nthrow 'words';", /^Uncaught words/],
  ]) {
    await playground.run(code);
    await expect(playground.problem).toHaveText(text);
  }

  await playground.write("new Worker(new URL('./naive.ts', import.meta.url), { type: 'module' }).postMessage(0);");
  await playground.button('naive.ts').click();
  await playground.run("console.log('in the worker');\nonmessage = () => {\n  throw new Error('no');\n};");
  await expect(playground.console).toHaveText(['naive.ts:1in the worker', 'naive.ts:3Error: no']);
});

test('an endless loop is stopped, loses no edit and leaves the playground working', async ({ page, playground }) => {
  await playground.open();
  await playground.run('let n = 0;\nwhile (true) n++;');
  await expect(playground.problem).toHaveText(/Is this an endless loop\?main.ts:2/);
  await expect(playground.previewPane).toContainText('Nothing is running');
  await expect(playground.editor).toContainText('while (true) n++;');

  await playground.run("console.log('alive');");
  await expect(playground.console).toContainText(['alive']);
  expect(page.frames()).toHaveLength(2);
});

test('Stop ends code that the watchdog cannot see, and a reload does not start it again', async ({
  page,
  playground,
}) => {
  const stuck = "console.log('matching');\n/(a+)+b/.test('a'.repeat(99));";
  await playground.open();
  await playground.run(stuck);
  await expect(playground.console).toContainText(['matching']);
  await playground.button('Stop').click();
  await expect(playground.previewPane).toContainText('Nothing is running');

  await page.reload();
  await expect(playground.button('Run anyway')).toBeVisible();
  await expect(playground.editor).toContainText('/(a+)+b/');
  await playground.button('Run anyway').click();
  await expect(playground.console).toContainText(['matching']);
  await playground.run("console.log('alive');");
  await expect(playground.console).toContainText(['alive']);
});

test('a run leaves nothing of the one before', async ({ page, playground }) => {
  await playground.open('#example=worker');
  await expect(playground.row('found')).toBeVisible();
  expect(page.workers().filter((worker) => worker.url().startsWith('blob:'))).toHaveLength(1);

  await playground.run(`${tracing('first')}globalThis.left = 1; setInterval(() => console.log('tick'), 50);`);
  await expect(playground.value('first')).toHaveText('1');
  await expect(playground.console.first()).toContainText('tick');

  await playground.run(`${tracing('second')}console.log(typeof left, document.body.children.length);`);
  await expect(playground.value('second')).toHaveText('1');
  await expect(playground.panel).not.toContainText('first');
  await expect(playground.console).toHaveText([/undefined 0$/]);
  await expect.poll(() => page.workers().filter((worker) => worker.url().startsWith('blob:'))).toEqual([]);

  await playground.run('// No trace.');
  await expect(playground.panel).toContainText('A trace shows here once');
  await expect(playground.row('second')).toBeHidden();
});
