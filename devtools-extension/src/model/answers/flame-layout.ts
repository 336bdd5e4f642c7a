import { firstWhere } from '../search.ts';
import type { Range } from '../views/range.ts';
import type { Frame } from './flame.ts';

/** A frame as it lies in the view, cut to its edges. */
export interface Box {
  readonly frame: Frame;
  readonly x: number;
  readonly width: number;
  /** Whether it stands for `frame` and all its narrower siblings, which are too narrow to tell apart. */
  readonly isRest: boolean;
  /** The same frame in the baseline. */
  readonly twin: Frame | undefined;
}

/** In px. A narrower box would be mostly its border. */
const MIN_WIDTH = 2;

/** The boxes in `view`, by their depth. */
export function layOut(root: Frame, baseline: Frame | undefined, view: Range, width: number): Box[][] {
  const pxPerMs = width / (view.toMs - view.fromMs);
  const rows: Box[][] = [];
  const place = (frame: Frame, toMs: number, isRest: boolean, twin: Frame | undefined): void => {
    const x = Math.max(0, (frame.startMs - view.fromMs) * pxPerMs);
    const right = Math.min(width, (toMs - view.fromMs) * pxPerMs);
    rows[frame.depth] ??= [];
    rows[frame.depth]?.push({ frame, x, width: right - x, isRest, twin });
  };
  const visit = (frame: Frame, twin: Frame | undefined): void => {
    place(frame, endMs(frame), false, twin);
    const { children } = frame;
    // Half a pixel keeps out a neighbour that only touches the view's edge.
    const slackMs = 0.5 / pxPerMs;
    const first = firstWhere(0, children.length, (index) => endMs(children[index] as Frame) > view.fromMs + slackMs);
    for (let index = first; index < children.length; index++) {
      const child = children[index] as Frame;
      if (child.startMs >= view.toMs - slackMs) break;
      if (child.ms * pxPerMs < MIN_WIDTH) {
        place(child, endMs(children.at(-1) as Frame), true, undefined);
        break;
      }
      visit(child, twin?.childLike(child.site));
    }
  };
  if (root.ms > 0 && width > 0) visit(root, baseline);
  return rows;
}

export function endMs({ startMs, ms }: Frame): number {
  return startMs + ms;
}

/** The frame of `baseline` that stands where `frame` does in its own graph. */
export function twinOf(frame: Frame, baseline: Frame): Frame | undefined {
  return frame.parent ? twinOf(frame.parent, baseline)?.childLike(frame.site) : baseline;
}
