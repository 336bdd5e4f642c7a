import { expect } from '@playwright/test';
import { test } from './playground.ts';

test.describe('with TypeScript', () => {
  test.use({ withTypeScript: true });

  test('keys complete, types show on hover, and a wrong key is underlined', async ({ page, playground }) => {
    const types = page.getByRole('status', { name: 'Types' });
    await playground.open('#example=shop');
    await expect(types).toHaveText('No type errors');

    await playground.write("import { trace } from './tracing.ts';\nexport const view = <b />;\n");
    await page.keyboard.type("trace.tracer.count('");
    await expect(page.getByRole('listbox', { name: 'Completions' }).getByRole('option')).toHaveText(['keystrokes']);
    await page.getByRole('option', { name: 'keystrokes' }).click();
    await expect(playground.editor).toContainText("trace.tracer.count('keystrokes')");
    await expect(types).toHaveText('No type errors');

    await playground.editor.getByText('count', { exact: true }).hover();
    await expect(page.getByRole('tooltip')).toContainText('(key: "keystrokes", by?: number)');

    await playground.write("import { trace } from './tracing.ts';\ntrace.tracer.count('keystorks');");
    await expect(types).toHaveText('1 type error');
    const underlined = playground.editor.locator('.cm-lintRange-error');
    await expect(underlined).toHaveText("'keystorks'");
    await underlined.hover();
    await expect(page.getByText(`no field 'keystorks' is declared`)).toBeVisible();
  });
});

test('without TypeScript the editor says so, keeps each undo history, and can run on edit', async ({
  page,
  playground,
}) => {
  await playground.open('#example=fibonacci');
  await expect(page.getByRole('status', { name: 'Types' })).toHaveText('TypeScript did not load');
  await expect(playground.console).toHaveCount(1);

  await playground.write('// main');
  await playground.button('naive.ts').click();
  await playground.write('// naive');
  await playground.button('main.ts').click();
  await playground.editor.press('ControlOrMeta+z');
  await expect(playground.editor).toContainText('interface Fibonacci');
  await playground.button('naive.ts').click();
  await expect(playground.editor).toHaveText('// naive');

  await playground.button('main.ts').click();
  await playground.write("console.log('first');");
  await expect(playground.previewPane.getByRole('status')).toHaveText('Run to see your edits');

  await page.getByRole('checkbox', { name: 'Run on edit' }).check();
  await playground.write("console.log('second');");
  await expect(playground.console).toContainText(['second']);
  await expect(playground.previewPane.getByRole('status')).toHaveText('Running');
});
