// These run in the browser, in every frame, before its own scripts.

export function installProbes() {
  // A new ResizeObserver reports just before the next paint, even when asked from inside that frame's own callbacks.
  const afterPaint = () =>
    new Promise((resolve) => {
      const observer = new ResizeObserver(
        () => observer.disconnect() ?? scheduler.postTask(resolve, { priority: 'user-blocking' }),
      );
      observer.observe(document.body);
    });
  const clockCell = () => document.querySelector('[aria-label=Fields] [aria-rowindex="2"] td');
  const probes = { paints: undefined, firstRowsMs: undefined };

  /** Notes each value of the clock field with the time by which it had been painted. */
  let lastClock = 0;
  const watch = async () => {
    const clock = Number(clockCell()?.textContent);
    if (!clock || clock === lastClock) return;
    lastClock = clock;
    await afterPaint();
    probes.firstRowsMs ??= performance.now();
    probes.paints?.push([clock, performance.timeOrigin + performance.now()]);
  };
  if (location.pathname === '/panel.html') {
    new MutationObserver(watch).observe(document, { subtree: true, childList: true, characterData: true });
  }

  /** Types into an input, and resolves to the ms until the result was painted. */
  probes.enter = async (label, text) => {
    const input = document.querySelector(`input[aria-label=${label}]`);
    const startMs = performance.now();
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, text);
    input.dispatchEvent(new Event('input', { bubbles: true }));
    await afterPaint();
    return performance.now() - startMs;
  };

  /** Pans the timeline at every frame, and resolves to the ms between frames and how many of them moved it. */
  probes.pan = async (frames) => {
    const timeline = document.querySelector('[aria-label=Timeline][role=application]');
    const times = [];
    let moves = 0;
    for (let frame = 0, lastMs = await new Promise(requestAnimationFrame); frame < frames; frame++) {
      const before = timeline.ariaDescription;
      timeline.dispatchEvent(new WheelEvent('wheel', { deltaX: frame % 40 < 20 ? -16 : 16, cancelable: true }));
      const nowMs = await new Promise(requestAnimationFrame);
      times.push(nowMs - lastMs);
      lastMs = nowMs;
      moves += before !== timeline.ariaDescription;
    }
    return { times, moves };
  };
  globalThis.probes = probes;
}
