// Playwright keeps every page visible, and its sessions switch prerendering off. This driver never attaches to the
// page: it only opens DevTools on it and reads the panel.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { extensionArgs, freshProfile } from '../../testing/devtools.ts';
import { launchOptions } from '../../testing/launch-options.ts';

export async function launchBare(url: string) {
  const { profile, remove } = freshProfile();
  const args = ['--headless', '--no-sandbox', '--remote-debugging-pipe', `--user-data-dir=${profile}`];
  const browser = spawn(launchOptions.executablePath, [...args, ...extensionArgs(), 'about:blank'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });

  const waiting = [];
  let unread = '';
  browser.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) waiting[message.id]?.(message.result);
  });
  const send = (method, params = {}, sessionId?) =>
    new Promise((resolve) => {
      browser.stdio[3].write(`${JSON.stringify({ id: waiting.push(resolve) - 1, method, params, sessionId })}\0`);
    });

  const targetAt = async (ending) => {
    const find = async () =>
      (await send('Target.getTargets')).targetInfos.find((target) => target.url.endsWith(ending));
    await expect.poll(find, { intervals: [50] }).toBeDefined();
    return (await find()).targetId;
  };
  const evaluatorOf = async (targetId) => {
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    return async (expression) =>
      (await send('Runtime.evaluate', { expression, awaitPromise: true }, sessionId))?.result.value;
  };

  return {
    send,
    /** Opens DevTools and then the page in its tab. Resolves to a function that reads the panel's text. */
    async openPanel() {
      const blank = await targetAt('about:blank');
      const inDevtools = await evaluatorOf((await send('Target.openDevTools', { targetId: blank })).targetId);
      const show = `import('./ui/legacy/legacy.js').then(({ InspectorView }) => {
        const { tabbedPane } = InspectorView.InspectorView.maybeGetInspectorViewInstance();
        return tabbedPane.selectTab(tabbedPane.tabIds().find((id) => id.endsWith('Tracer')));
      })`;
      await expect.poll(() => inDevtools(show), { intervals: [50] }).toBe(true);
      const inPanel = await evaluatorOf(await targetAt('panel.html'));
      const { sessionId } = await send('Target.attachToTarget', { targetId: blank, flatten: true });
      await send('Page.navigate', { url }, sessionId);
      await send('Target.detachFromTarget', { sessionId });
      return async () => (await inPanel('document.body?.innerText'))?.replace(/\s+/g, ' ');
    },
    async close() {
      send('Browser.close');
      await once(browser, 'close');
      remove();
    },
  };
}
