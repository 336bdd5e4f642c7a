// What V8's own tools say of a script, by the line on which each function begins.
import type { Page } from '@playwright/test';

/** As DevTools' Performance panel samples. */
const INTERVAL_MICROSECONDS = 200;

/** Starts the sampling profiler. Resolves to the function that stops it and gives the profile. */
export async function startSampling(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Profiler.enable');
  await session.send('Profiler.setSamplingInterval', { interval: INTERVAL_MICROSECONDS });
  await session.send('Profiler.start');
  return async () => {
    const { profile } = await session.send('Profiler.stop');
    await session.detach();
    return profile;
  };
}

/** The samples of each function that `takesOwn`, with those of the functions that it called and that do not. */
export function sampleByLine({ nodes }, path: string, takesOwn: (line: number) => boolean) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = new Map<number, number>();
  const visit = ({ callFrame, hitCount = 0, children = [] }, outerLine?: number) => {
    const isOwn = callFrame.url.includes(path) && takesOwn(callFrame.lineNumber + 1);
    const line = isOwn ? callFrame.lineNumber + 1 : outerLine;
    if (line) samples.set(line, (samples.get(line) ?? 0) + hitCount);
    for (const id of children) visit(byId.get(id), line);
  };
  visit(nodes[0]);
  return samples;
}

/** The calls that precise coverage counts during `work`, which must be what loads the script. */
export async function countByLine(page: Page, path: string, work: () => Promise<unknown>) {
  const session = await page.context().newCDPSession(page);
  await session.send('Profiler.enable');
  await session.send('Profiler.startPreciseCoverage', { callCount: true, detailed: false });
  await work();
  const { url, functions } = (await session.send('Profiler.takePreciseCoverage')).result.find(({ url }) =>
    url.includes(path),
  );
  const text = await (await page.request.get(url)).text();
  const counts = new Map<number, number>();
  for (const {
    functionName,
    ranges: [{ startOffset, count }],
  } of functions) {
    // The module itself, and the functions that V8 makes of a class's fields, are in nobody's source.
    if (!count || !startOffset || functionName.startsWith('<')) continue;
    const line = text.slice(0, startOffset).split('\n').length;
    counts.set(line, (counts.get(line) ?? 0) + count);
  }
  return counts;
}
