import type { ReactNode } from 'react';

/** Strokes on a grid of 16. */
const PATHS = {
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  play: 'M5 3.2v9.6L12.5 8z',
  reset: 'M13.5 8a5.5 5.5 0 1 1-11 0 5.5 5.5 0 0 1 11 0M4.1 11.9l7.8-7.8',
  changing: 'M1.5 8.5h3l2-5 3 9 2-4h3',
  open: 'M8 10V2.8M5 5.5l3-3 3 3M3 10.5V13h10v-2.5',
  save: 'M8 2.5v7.2M5 7l3 3 3-3M3 10.5V13h10v-2.5',
  more: 'M8 3v1M8 7.5v1M8 12v1',
  close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  pin: 'M5 2.5h6M6 2.5v4.5L4 9.5h8L10 7V2.5M8 9.5V14',
  previous: 'M10 4L6 8l4 4',
  next: 'M6 4l4 4-4 4',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg aria-hidden="true" width="16" height="16" fill="none" stroke="currentColor" strokeWidth="1.4">
      <path d={PATHS[name]} strokeLinecap="round" strokeLinejoin="round" />
    </svg>
  );
}
