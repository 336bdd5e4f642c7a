import type { ReactNode } from 'react';
import { formatDuration, formatTime } from '../../model/views/format.ts';
import { brief } from '../../model/views/preview.ts';
import { measuredField } from '../../model/views/series.ts';
import { spanLabelOf } from '../../model/views/span-name.ts';
import { withUnit } from '../../model/views/units.ts';
import { spanAt } from './find-span.ts';
import { bandAt, type Scene, timeAt } from './scene.ts';
import styles from './timeline.module.css';
import type { Spot } from './use-gestures.ts';

const OFFSET = 12;

/** What the pointer rests on. It opens towards the middle, so that it stays inside the view. */
export function TimelineTooltip({ scene, spot }: { scene: Scene; spot: Spot }): ReactNode {
  const [title, note] = describe(scene, spot) ?? [];
  if (title === undefined) return null;
  const { x, y } = spot;
  const across = x < scene.width / 2 ? { left: x + OFFSET } : { right: scene.width - x + OFFSET };
  const down = y < scene.height - 50 ? { top: y + OFFSET } : { bottom: scene.height - y + OFFSET };
  return (
    <div role="tooltip" className={styles.tooltip} style={{ ...across, ...down }}>
      {title.slice(-300)} <span>{note}</span>
    </div>
  );
}

function describe(scene: Scene, { x, y }: Spot): [title: string, note: string] | undefined {
  const band = bandAt(scene, y);
  if (band?.kind === 'track') {
    const timeMs = timeAt(scene, scene.width, x);
    const moment = scene.sight.model.history.momentAt(timeMs);
    const state = measuredField(band.field, moment).stateAt(moment);
    return [`${band.field.label} ${withUnit(band.field, state) ?? brief(state)}`, `at ${formatTime(timeMs)}`];
  }
  const found = spanAt(scene, x, y);
  if (!found) return undefined;
  const { serial } = found;
  const { spans } = found.band.trace.model;
  const label = spanLabelOf(spans.field(serial));
  const duration = formatDuration(Math.min(scene.edgeMs, spans.endMs(serial)) - spans.startMs(serial));
  if (spans.endMs(serial) === Infinity) return [label, `running for ${duration}`];
  if (spans.isEndUnknown(serial)) return [label, `at least ${duration}, end unknown`];
  return [label, `${duration} (self ${formatDuration(spans.selfMs(serial))})${spans.failed(serial) ? ', failed' : ''}`];
}
