/**
 * The length in ms of every task on each frame's main thread while `body` runs. It takes a Chromium trace, since the
 * Long Tasks API does not report the tasks in which an extension's port delivers messages.
 */
export async function tasksDuring(frames, body): Promise<number[][]> {
  const browser = frames[0].context().browser();
  await browser.startTracing(undefined, {
    categories: ['-*', 'disabled-by-default-devtools.timeline', 'blink.user_timing'],
  });
  for (const [index, frame] of frames.entries())
    await frame.evaluate((name) => void performance.mark(name), `thread ${index}`);
  await body();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  return frames.map((_, index) => {
    const { pid, tid } = traceEvents.find(({ name }) => name === `thread ${index}`);
    return traceEvents
      .filter((event) => event.name === 'RunTask' && event.dur && event.pid === pid && event.tid === tid)
      .map(({ dur }) => dur / 1000);
  });
}
