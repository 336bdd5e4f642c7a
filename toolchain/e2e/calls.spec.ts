// What only a browser can show of the transform and its runtime.
import { readReport } from '@json-tracer/toolchain/playwright';
import { expect, test } from '@playwright/test';
import { indexHtml, startViteApp } from '../../testing/vite-app.ts';

const MAIN = `function slip(order) {
  return order.customer.name;
}
async function late() {
  await null;
  throw new RangeError('too late');
}
async function lost(order) {
  await null;
  order.items.pop();
}
function step() {}
const open = () => ({ async [Symbol.asyncDispose]() { await new Promise((resolve) => setTimeout(resolve)) } });
async function borrow() {
  { await using resource = open(); }
  step();
}
function during() {}
document.querySelector('button').onclick = function press() { slip({ id: 7 }) };
Object.assign(window, { late, lost, borrow, during });`;

let app: Awaited<ReturnType<typeof startViteApp>>;
test.describe.configure({ mode: 'default' });
test.beforeAll(async () => {
  app = await startViteApp({ 'index.html': indexHtml('/main.js', '<button>Go</button>'), 'main.js': MAIN });
});
test.afterAll(() => app?.close());
test.beforeEach(({ page }) => page.goto(app.url));

async function functionsOf(page) {
  const { functions } = await readReport(page, { values: true });
  return Object.fromEntries(functions.map((row) => [row.name, row]));
}

test('"pause on uncaught exceptions" stops once, where the error is raised, and the error is kept', async ({
  page,
}) => {
  const session = await page.context().newCDPSession(page);
  const stops = [];
  session.on('Debugger.paused', ({ callFrames: [{ functionName, location }] }) => {
    stops.push(`${functionName}:${location.lineNumber + 1}`);
    session.send('Debugger.resume');
  });
  await session.send('Debugger.enable');
  await session.send('Debugger.setPauseOnExceptions', { state: 'uncaught' });
  const uncaught = (act) => Promise.all([page.waitForEvent('pageerror'), act()]);
  await uncaught(() => page.getByRole('button').click());
  await uncaught(() => page.evaluate('void setTimeout(late)'));
  await uncaught(() => page.evaluate('void setTimeout(lost, 0, {})'));
  expect(stops).toEqual(['slip:2', 'late:6', 'lost:10']);

  const { slip, press, late, lost } = await functionsOf(page);
  expect(slip.failed).toMatchObject([
    { values: { order: { id: 7 } }, error: expect.stringMatching(/^TypeError.*'name'/) },
  ]);
  expect(press.failed[0].error).toBe(slip.failed[0].error);
  expect([late.failed[0].error, lost.failed[0].error]).toEqual([
    'RangeError: too late',
    expect.stringContaining("'pop'"),
  ]);
});

test('a function is not the caller of what runs while its `await using` waits', async ({ page }) => {
  await page.evaluate('Promise.all([borrow(), during()])');
  const rows = await functionsOf(page);
  const callers = (name) => rows[name].callers.map((caller) => caller.name);
  expect([callers('step'), callers('during')]).toEqual([['borrow'], []]);
  expect(callers('open › [Symbol.asyncDispose]')).toEqual(['borrow']);
});
