import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import {
  batch,
  button,
  cells,
  chooseFile,
  connection,
  download,
  embeddedTest,
  expectSnapshot,
  keys,
  picker,
  row,
  showTab,
  test,
  timelineOf,
  value,
} from '../testing/panel.ts';

embeddedTest('the scrubber shows an earlier moment while recording goes on', async ({ page, inspect }) => {
  const panel = await inspect(`connect().set('state', 'idle'); t.count('n');`);
  await row(panel, 'n').getByRole('button', { name: 'Pin' }).click();
  await batch(panel, page, () => t.set('state', 'busy') ?? t.count('n'));
  await batch(panel, page, () => t.count('n') ?? t.span('work', () => {}));
  await batch(panel, page, () => t.remove('state'));

  await panel.getByRole('slider', { name: 'History' }).fill('1');
  await expect(value(panel, 'state')).toHaveText('"idle" → "busy"');
  await expect(keys(panel)).toHaveText(['state', 'n']);
  await expect(panel.getByRole('figure').locator('figcaption')).toHaveText('n2');
  await batch(panel, page, () => t.count('n', 100));
  await expect(value(panel, 'n')).toHaveText('1 → 2');

  await button(panel, 'Next batch').click();
  await expect(cells(panel, 'work', 'Changes')).toHaveText(['absent → {…}', 'absent → 1 call']);
  await button(panel, 'Previous batch').click();
  await row(panel, 'state').click();
  await expect(panel.getByRole('list', { name: 'History' }).getByRole('button')).toHaveText([
    /absent/,
    /"busy"/,
    /"idle"/,
  ]);
  await button(panel, 'Next change').click();
  await expect(cells(panel, 'state', 'Changes')).toHaveText(['"busy" → absent']);
  await button(panel, 'Previous change').click();
  await expect(value(panel, 'state')).toHaveText('"idle" → "busy"');

  await showTab(panel, 'Timeline');
  const cursorX = () =>
    panel
      .locator('canvas')
      .evaluate((canvas) =>
        new Uint32Array(canvas.getContext('2d').getImageData(0, 200, canvas.width, 1).data.buffer).indexOf(0xff70640a),
      );
  await button(panel, 'Fit all').click();
  await expect.poll(cursorX).toBeGreaterThan(0);
  const x = await cursorX();
  await button(panel, 'Next batch').click();
  await expect.poll(cursorX).toBeGreaterThan(x);

  await button(panel, 'Live').click();
  await expect.poll(cursorX).toBe(-1);
  await expectSnapshot(panel, page);
});

test('a saved recording opens with every view, by button or drop, beside the live trace', async ({ page, inspect }) => {
  const panel = await inspect(
    `connect('shop', { limits: { listLength: 1 } }).count('n'); t.push('list', 1); t.push('list', 2);`,
  );
  await batch(panel, page, () => t.count('n') ?? t.start('load', 10).end(50));
  const saved = readFileSync(await download(panel, 'Save'));
  expect(JSON.parse(saved)).toMatchObject({
    format: 'json-tracer',
    version: 2,
    tree: { n: 2 },
    dropped: { listLength: 1 },
  });
  await batch(panel, page, () => t.count('n'));

  await chooseFile(panel, 'Open', { name: 'saved.json.gz', mimeType: 'application/gzip', buffer: gzipSync(saved) });
  await expect(connection(panel)).toHaveText('file');
  await expect(value(panel, 'n')).toHaveText('2');
  await expect(panel.getByRole('note')).toContainText('1 old list item dropped');
  await showTab(panel, 'Functions');
  await expect(cells(panel, 'load', 'Functions').nth(1)).toHaveText('40 ms');
  await showTab(panel, 'Timeline');
  await timelineOf(panel).press('ArrowDown');
  await expect(panel.getByRole('region', { name: 'Span' })).toContainText('40 ms');
  await showTab(panel, 'Tree');
  await button(panel, 'Previous batch').click();
  await expect(value(panel, 'n')).toHaveText('1');

  const drop = async (name, text) => {
    const dataTransfer = await panel.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text], file.name));
        return transfer;
      },
      { name, text },
    );
    await panel.getByRole('tabpanel').dispatchEvent('drop', { dataTransfer });
  };
  await drop('cut.json', saved.toString().slice(0, 50));
  await expect(panel.getByRole('alert')).toHaveText(
    'Cannot open cut.json: it is cut off: the JSON stops before its end.',
  );
  await drop('plain.json', '{"id": 9007199254740993}');
  await expect(value(panel, 'id')).toHaveText('9007199254740993n');
  await expect(picker(panel).getByRole('option')).toHaveText([
    'shop · top frame',
    'shop · saved.json.gz',
    'plain.json · file',
  ]);

  await page.evaluate(() => t.count('n'));
  await button(panel, 'Close file').click();
  await expect(value(panel, 'n')).toHaveText('4');
  await expectSnapshot(panel, page);
});

embeddedTest(
  'Compare takes the present, an earlier moment or a file as its baseline, and stays live',
  async ({ page, inspect }) => {
    const panel = await inspect(`connect().count('renders', 200); t.set('old', true); t.start('search', 0).end(100);`);
    const lines = () =>
      panel
        .getByRole('treegrid', { name: 'Differences' })
        .locator('tbody tr')
        .evaluateAll((rows) => rows.map((tr) => [...tr.cells].map((cell) => cell.textContent).join('|')));
    await showTab(panel, 'Compare');
    await button(panel, 'Set baseline').click();
    await expect(panel.getByText('No differences from the baseline')).toBeVisible();
    const file = await download(panel, 'Save');

    await batch(
      panel,
      page,
      () => trace.reset() ?? t.count('renders', 4) ?? t.set('new', 1) ?? t.start('search', 0).end(50),
    );
    const fixed = [
      '1 within the noise',
      'Other fields',
      'renders|200|4|−196|−98%|||',
      'new||1|+1|added|||',
      'old|true|||removed|||',
    ];
    await expect.poll(lines).toEqual(fixed);
    await button(panel, 'Set baseline').click();
    await batch(panel, page, () => t.count('renders'));
    await expect.poll(lines).toEqual(['renders|4|5|+1|+25%']);

    await panel.getByRole('slider', { name: 'History' }).fill('0');
    await button(panel, 'Set baseline').click();
    await button(panel, 'Live').click();
    await expect.poll(lines).toContain('renders|200|5|−195|−97.5%|||');

    await page.reload();
    await chooseFile(panel, 'Baseline from file', file);
    await page.evaluate(() => t.start('search', 0).end(100));
    await expect.poll(lines).toEqual(['search span|100 ms|200 ms|+100 ms|+100%|worse|1 → 2|app']);
  },
);
