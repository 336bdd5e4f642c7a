import { BROWSER_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import { automaticOrOwn } from './automatic-or-own.ts';
import { NamedDicts } from './named-dicts.ts';
import type { PageSight } from './page-sight.ts';
import { Period } from './period.ts';

export type Rating = 'good' | 'needs improvement' | 'poor';

/** Each is good up to the first limit and poor beyond the second, as in the web-vitals library. CLS is a score. */
export const VITALS = [
  { name: 'INP', title: 'Interaction to Next Paint', limits: [200, 500] },
  { name: 'LCP', title: 'Largest Contentful Paint', limits: [2500, 4000] },
  { name: 'CLS', title: 'Cumulative Layout Shift', limits: [0.1, 0.25] },
  { name: 'FCP', title: 'First Contentful Paint', limits: [1800, 3000] },
  { name: 'TTFB', title: 'Time to First Byte', limits: [800, 1800] },
] as const;

export type Vital = (typeof VITALS)[number] & { readonly value: number };

const vitalsDicts = new NamedDicts('vitals');

/** The Web Vitals that the browser has reported, of the first frame that has any. */
export function vitalsOf(sights: readonly PageSight[]): Vital[] {
  for (const { model, moment } of automaticOrOwn(sights, BROWSER_TRACE)) {
    for (const dict of vitalsDicts.in(model)) {
      const vitals = VITALS.flatMap((vital) => {
        const value = new Period(moment).number(dict, vital.name);
        return value === undefined ? [] : { ...vital, value };
      });
      if (vitals.length) return vitals;
    }
  }
  return [];
}

export function ratingOf(value: number, [good, poor]: readonly [number, number]): Rating {
  if (value <= good) return 'good';
  return value <= poor ? 'needs improvement' : 'poor';
}
