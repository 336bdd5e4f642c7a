import type { Field } from '../history/field.ts';
import { formatBytes, formatDuration, formatNumber } from './format.ts';

type Format = (value: number) => string;

const MS_KEY = /(^ms|[a-z\d]Ms|[_ -](ms|MS))$/;
const BYTES_KEY = /(^bytes|Bytes|[_ -](bytes|BYTES))$/;

/** The Web Vitals that are times. Their keys are as the web knows them. */
const TIMED_VITALS: ReadonlySet<string> = new Set(['LCP', 'INP', 'FCP', 'TTFB']);

/** More ms than this, about 12 days, are a date and no duration. */
const MAX_DURATION_MS = 1e9;

function formatMs(ms: number): string {
  return Math.abs(ms) < MAX_DURATION_MS ? formatDuration(ms) : `${formatNumber(ms)} ms`;
}

/** How to write the numbers under a key that names their unit, as `selfMs` and `heap_bytes` do. */
export function unitOfKey(key: string): Format | undefined {
  if (MS_KEY.test(key) || TIMED_VITALS.has(key)) return formatMs;
  return BYTES_KEY.test(key) ? formatBytes : undefined;
}

/** A number with its unit, if its key names one. */
export function withUnit({ key }: Pick<Field, 'key'>, state: unknown): string | undefined {
  return typeof state === 'number' && Number.isFinite(state) ? unitOfKey(key)?.(state) : undefined;
}
