import { expect } from '@playwright/test';
import { launchWithExtension, openPanel, resize } from '../../testing/devtools.ts';
import { freePort } from '../../testing/node-process.ts';
import { app } from '../../testing/site.ts';
import { connection, test, traced, value } from '../testing/panel.ts';

test('a panel that opens on a paused page says so, and attaches when it resumes', async ({ page, context, serve }) => {
  await page.goto(await serve(app(traced(`connect().count('n')`))));
  const debug = await context.newCDPSession(page);
  await debug.send('Debugger.enable');
  const pause = async () => {
    const paused = new Promise((resolve) => debug.once('Debugger.paused', resolve));
    await page.evaluate('void setTimeout(() => { debugger; t.count("n"); })');
    await paused;
  };
  const panel = await openPanel(page, async (devtools) => {
    await pause();
    // DevTools goes to Sources when the page stops.
    await devtools.getByRole('tab', { name: 'Sources', selected: true }).waitFor();
  });
  await expect(panel.getByRole('heading')).toHaveText('The page is paused');
  await expect(connection(panel)).toHaveText('not answering');
  await debug.send('Debugger.resume');
  await expect(value(panel, 'n')).toHaveText('2');
  await expect(connection(panel)).toHaveText('live');
  await expect(panel.getByRole('note')).toHaveCount(0);
});

test('under remote debugging, where DevTools has no tab, the panel says so', async () => {
  const port = await freePort();
  const args = [`--remote-debugging-port=${port}`, '--remote-allow-origins=devtools://devtools'];
  const { context, close } = await launchWithExtension({ args });
  try {
    const [page, devtools] = [await context.newPage(), await context.newPage()];
    const { targetInfo } = await (await context.newCDPSession(page)).send('Target.getTargetInfo');
    await resize(devtools, { width: 1400, height: 800 });
    await devtools.goto(
      `devtools://devtools/bundled/devtools_app.html?ws=127.0.0.1:${port}/devtools/page/${targetInfo.targetId}`,
    );
    await devtools.getByRole('tab', { name: 'Tracer' }).click();
    const panel = devtools.frameLocator('iframe[src$="panel.html"]');
    await expect(panel.getByRole('heading')).toHaveText('This DevTools is not attached to a tab');
  } finally {
    await close();
  }
});
