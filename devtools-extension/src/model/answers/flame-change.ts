import type { Comparison } from './comparison.ts';
import { type Frame, nameAcrossRuns } from './flame.ts';
import { FLOOR_MS, FLOOR_RATIO } from './judge.ts';
import { gainMs } from './pairs.ts';

/** From -1 for all of a frame's time gone to 1 for all of it new. `twin` is the same frame in the baseline. */
export type FrameChange = (frame: Frame, twin: Frame | undefined) => number;

/** A frame has changed if it is past Compare's floors, and holds a function that really changed that way, came or went. */
export function frameChangeIn({ changes }: Comparison): FrameChange {
  const signs = new Map<string, number>();
  for (const change of changes) {
    const { group, place, verdict, before, after } = change;
    if (group === 'render' || (verdict === 'noise' && before && after)) continue;
    signs.set(nameAcrossRuns({ ...place, kind: group }), Math.sign(gainMs(change)));
  }

  return (frame, twin) => {
    const beforeMs = twin?.ms ?? 0;
    const [lessMs, moreMs] = [Math.min(beforeMs, frame.ms), Math.max(beforeMs, frame.ms)];
    if (moreMs <= lessMs * FLOOR_RATIO + FLOOR_MS) return 0;
    const share = (frame.ms - beforeMs) / moreMs;
    const wider = share > 0 ? frame : twin;
    return wider?.holds((site) => signs.get(nameAcrossRuns(site)) === Math.sign(share)) ? share : 0;
  };
}
