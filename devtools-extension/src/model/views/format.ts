const grouped = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

export function formatCount(count: number): string {
  return grouped.format(count);
}

/** `count` and the noun, which takes an "s" unless there is one. */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A derived figure, to about three digits. */
export function formatFigure(value: number): string {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  if (size >= 1e15 || (size < 1e-4 && size > 0)) return value.toExponential(2);
  if (size >= 1e6) {
    const power = Math.floor(Math.log10(size) / 3);
    return `${Number((value / 1000 ** power).toPrecision(3))}${'MGT'[power - 2]}`;
  }
  return size >= 100 ? grouped.format(value) : `${Number(value.toPrecision(3))}`;
}

/** A stored number without the noise of float arithmetic: 101.3, not 101.29999999981374. */
export function formatNumber(value: number): string {
  if (Object.is(value, -0)) return '-0';
  return `${Math.abs(value) < 1e7 ? Number(value.toPrecision(10)) : value}`;
}

export function formatDuration(ms: number): string {
  if (!Number.isFinite(ms)) return '–';
  const size = Math.abs(ms);
  if (size >= 999.5) return `${formatFigure(ms / 1000)} s`;
  return size >= 0.9995 || size === 0 ? `${formatFigure(ms)} ms` : `${formatFigure(ms * 1000)} µs`;
}

/** In the decimal units of DevTools' Network panel. */
export function formatBytes(bytes: number): string {
  if (!Number.isFinite(bytes)) return '–';
  const power = [1, 2, 3, 4].filter((step) => Math.abs(bytes) >= 0.9995 * 1000 ** step).length;
  return `${formatFigure(bytes / 1000 ** power)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** A point on the page's clock, with enough digits to tell it from one `stepMs` away. */
export function formatTime(ms: number, stepMs = 10): string {
  const digits = Math.min(7, Math.max(0, Math.ceil(3 - Math.log10(stepMs) - 1e-9)));
  return `${(ms / 1000).toFixed(digits)} s`;
}

export function formatPercent(share: number): string {
  if (Number.isNaN(share)) return '';
  if (!Number.isFinite(share)) return share > 0 ? '+∞' : '−∞';
  return `${share < 0 ? '−' : '+'}${formatFigure(Math.abs(share) * 100)}%`;
}

/** The round step, of 1, 2 or 5 times a power of ten, that is nearest above `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** The multiples of `step` from `from` to `to`. */
export function ticksOf(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, index) => (first + index) * step);
}
