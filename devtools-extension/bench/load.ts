import { traced } from '../testing/panel.ts';

/**
 * A page that, at `scale` 1, holds 100,000 fields, changes 1,000 of them each frame and ends 50,000 spans a second.
 * Its first field is the wall-clock time of the latest frame. Setting `work.isStopped` ends its work.
 */
export function loadedPage(scale: number) {
  return traced(`
    const t = connect('load');
    t.set('clock', 0);
    const groups = Array.from({ length: ${100 * scale} }, (_, i) => t.zoom('group' + i));
    const names = Array.from({ length: 1000 }, (_, i) => 'field' + i);
    for (const group of groups) for (const name of names) group.count(name, 0);

    const work = (globalThis.work = { frames: 0, writes: 0, spans: 0, startMs: performance.now(), clocks: undefined });
    const steps = ['read', 'parse', 'layout', 'paint'];
    const nothing = () => {};
    const task = (t) => { for (const step of steps) t.span(step, nothing); };
    const frame = () => {
      const clock = performance.timeOrigin + performance.now();
      t.set('clock', clock);
      work.clocks?.push(clock);
      // A stride that visits every field, and some of those in view at every turn.
      for (let i = 0; i < ${1000 * scale}; i++, work.writes++) {
        const field = (work.writes * 7919) % (groups.length * 1000);
        groups[Math.floor(field / 1000)].count(names[field % 1000]);
      }
      const due = (performance.now() - work.startMs) * ${50 * scale};
      // After a pause it catches up over several frames, as steady work would.
      for (let room = 2500; room > 0 && work.spans < due; room -= 5, work.spans += 5) t.span('task', task);
      work.frames++;
      if (!work.isStopped) requestAnimationFrame(frame);
    };
    requestAnimationFrame(frame);`);
}
