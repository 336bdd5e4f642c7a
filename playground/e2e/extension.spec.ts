import { expect } from '@playwright/test';
import { value } from '../../devtools-extension/testing/panel.ts';
import { openPanel, test } from '../../testing/devtools.ts';
import { Playground, servePlayground } from './playground.ts';

test("the installed extension sees the same traces, a worker's too", async ({ page, serve }) => {
  const playground = new Playground(page, await servePlayground(serve));
  await page.setViewportSize({ width: 1280, height: 720 });
  await playground.open('#example=lenses');
  const devtools = await openPanel(page);
  const inDevtools = (key) => value(devtools, key);
  await expect(inDevtools('health')).toHaveText('70');

  await playground.preview.getByRole('button', { name: 'Take a hit' }).click();
  await expect(inDevtools('health')).toHaveText('55');
  await expect(playground.value('health')).toHaveText('55');

  await playground.choose('Worker');
  await expect(inDevtools('gaps')).toContainText('samples');
  await expect(playground.value('gaps')).toContainText('samples');
});
