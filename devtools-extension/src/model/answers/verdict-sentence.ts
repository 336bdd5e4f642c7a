import { formatCount, formatDuration, plural } from '../views/format.ts';
import type { Change, Comparison, Total } from './comparison.ts';
import { gainMs } from './pairs.ts';

const VERDICT_WORDS = { better: 'Better', worse: 'Worse', noise: 'No real change' };

const TIME_NAMES = { function: 'running time', span: 'time in spans', render: 'rendering time' };

/** The verdict and its main reason: "Better: running time fell from 812 ms to 240 ms, most of all in parse (…)." */
export function verdictSentence(comparison: Comparison): string {
  return `${VERDICT_WORDS[comparison.verdict]}: ${reasonFor(comparison)}.`;
}

function reasonFor({ verdict, total, changes }: Comparison): string {
  if (!total) return 'nothing was timed';
  if (verdict === 'noise') {
    if (!changes.length) return 'every count and time is the same';
    return `${TIME_NAMES[total.group]} went from ${span(total.beforeMs, total.afterMs)}, which is within the noise`;
  }
  if (total.verdict === verdict) return totalReason(total, changes);

  const [first, ...others] = changes.filter((change) => change.verdict === verdict) as [Change, ...Change[]];
  const times = span(first.before?.selfMs ?? 0, first.after?.selfMs ?? 0);
  const more = others.length ? `, and ${formatCount(others.length)} more got ${verdict}` : '';
  const whole = total.verdict === 'better' ? `, though ${movement(total)}` : '';
  return `${first.place.name} went from ${times}${callsNote(first)}${more}${whole}`;
}

function totalReason(total: Total, changes: readonly Change[]): string {
  const sign = Math.sign(total.afterMs - total.beforeMs);
  const lead = changes
    .filter(({ group }) => group === total.group)
    .reduce((most, change) => (gainMs(change) * sign > gainMs(most) * sign ? change : most));
  return `${movement(total)}, most of all in ${lead.place.name}${callsNote(lead)}`;
}

function movement({ group, beforeMs, afterMs }: Total): string {
  return `${TIME_NAMES[group]} ${afterMs > beforeMs ? 'rose' : 'fell'} from ${span(beforeMs, afterMs)}`;
}

function span(beforeMs: number, afterMs: number): string {
  return `${formatDuration(beforeMs)} to ${formatDuration(afterMs)}`;
}

function callsNote({ group, before, after }: Change): string {
  const noun = group === 'render' ? 'render' : 'call';
  if (before?.calls === after?.calls) return '';
  return ` (${formatCount(before?.calls ?? 0)} → ${plural(after?.calls ?? 0, noun)})`;
}
