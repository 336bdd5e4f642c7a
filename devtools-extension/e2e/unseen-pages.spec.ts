import { expect } from '@playwright/test';
import { app, test } from '../../testing/site.ts';
import { launchBare } from '../testing/bare-browser.ts';
import { traced } from '../testing/panel.ts';

/** A route that answers when the test says so. */
function gate() {
  const steps = {};
  const asked = new Promise((resolve) => Object.assign(steps, { route: (_, response) => resolve(response) }));
  return { route: steps.route, asked, open: async () => (await asked).end() };
}

test('a hidden tab goes on streaming, and a prerendered page shows only once it is the page', async ({ serve }) => {
  const [write, ready, go] = [gate(), gate(), gate()];
  const origin = await serve({
    ...app(
      traced(`connect('first');
        document.onvisibilitychange = () => t.set('state', document.visibilityState);
        t.set('state', document.visibilityState);
        fetch('/write').then(() => t.set('writtenWhile', document.visibilityState));
        fetch('/go').then(() => location.assign('/next'));`),
      '<script type="speculationrules">{"prerender": [{"urls": ["/next"]}]}</script>',
    ),
    '/next': '<script type="module" src="/next.js"></script>',
    '/next.js': traced(`connect('next').set('prerendered', document.prerendering); fetch('/ready');`),
    '/write': write.route,
    '/ready': ready.route,
    '/go': go.route,
  });
  const browser = await launchBare(`${origin}/`);
  try {
    const text = await browser.openPanel();
    await ready.open();
    await expect.poll(text).toContain('state "visible"');

    const { targetId } = await browser.send('Target.createTarget', { url: 'about:blank' });
    await expect.poll(text).toContain('state "hidden"');
    await write.open();
    await expect.poll(text).toContain('writtenWhile "hidden"');
    await browser.send('Target.closeTarget', { targetId });
    await expect.poll(text).toContain('state "visible"');
    expect(await text()).not.toContain('next');

    await go.open();
    await expect.poll(text).toContain('prerendered true');
    expect(await text()).not.toContain('first');
  } finally {
    await browser.close();
  }
});
