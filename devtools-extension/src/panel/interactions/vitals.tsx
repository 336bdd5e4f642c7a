import type { ReactNode } from 'react';
import { type Rating, ratingOf, type Vital } from '../../model/answers/vitals.ts';
import { formatDuration } from '../../model/views/format.ts';
import styles from './vitals.module.css';

const RATING_CLASSES: Record<Rating, string | undefined> = {
  good: styles.good,
  'needs improvement': styles.middling,
  poor: styles.poor,
};

export function Vitals({ vitals }: { vitals: readonly Vital[] }): ReactNode {
  if (!vitals.length) return null;
  return (
    <ul aria-label="Web Vitals" className={styles.vitals}>
      {vitals.map(({ name, title, value, limits }) => {
        const format = name === 'CLS' ? formatScore : formatDuration;
        const rating = ratingOf(value, limits);
        return (
          <li key={name} title={`${title}: good up to ${format(limits[0])}, poor over ${format(limits[1])}`}>
            <span className={styles.name}>{name}</span> <span className={styles.value}>{format(value)}</span>{' '}
            <span className={RATING_CLASSES[rating]}>{rating}</span>
          </li>
        );
      })}
    </ul>
  );
}

function formatScore(score: number): string {
  return `${Number(score.toFixed(3))}`;
}
