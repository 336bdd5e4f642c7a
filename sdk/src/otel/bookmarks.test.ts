import { expect, test } from 'vitest';
import { family, setUp } from '../../testing/open-telemetry.ts';
import { connectOpenTelemetry } from './index.js';

test.each(['awaited', 'not awaited'])(
  'after a disconnect that is %s, a new bridge sends only what is new',
  async (how) => {
    const { t, trace, bridge, providers, exported, metrics } = setUp({ temporality: 'cumulative' });
    for (let n = 0; n < 10; n++) t.span('before', (t) => t.observe('bytes', 5));
    const disconnected = bridge.disconnect();
    if (how === 'awaited') await disconnected;
    const again = connectOpenTelemetry(trace, providers);
    t.span('before', (t) => t.observe('bytes', 5));
    await again.flush();
    expect([exported().length, again.dropped.spans]).toEqual([11, 0]);
    expect(await metrics()).toMatchObject({ 'span.calls before': 11, 'samples before.bytes': { count: 11 } });
  },
);

test('a span that runs across the gap keeps its children, and what ran in the gap is sent', async () => {
  const { t, trace, bridge, providers, exported } = setUp();
  const parent = t.start('parent');
  parent.span('early', () => {});
  await bridge.disconnect();
  parent.span('between', () => {});
  const again = connectOpenTelemetry(trace, providers);
  parent.end();
  await again.disconnect();
  expect(family(exported())).toEqual(['parent > early', 'parent', 'parent > between']);
});

test('new providers go on from there too, and a reset in the gap starts afresh', async () => {
  const { t, trace, bridge } = setUp();
  t.span('work', () => {});
  await bridge.disconnect();
  trace.reset();
  for (let n = 0; n < 2; n++) t.span('work', () => {});
  const other = setUp();
  await connectOpenTelemetry(trace, other.providers).flush();
  expect([other.exported().length, (await other.metrics())['span.calls work']]).toEqual([2, 2]);
});

test('two bridges at once each get everything', async () => {
  const { t, trace, spans } = setUp();
  t.span('work', () => {});
  expect(await spans()).toHaveLength(1);
  const other = setUp();
  await connectOpenTelemetry(trace, other.providers).flush();
  expect(other.exported()).toHaveLength(1);
});
