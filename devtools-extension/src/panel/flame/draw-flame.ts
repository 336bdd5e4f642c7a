import type { Site } from '../../model/answers/call-path.ts';
import type { Frame } from '../../model/answers/flame.ts';
import type { FrameChange } from '../../model/answers/flame-change.ts';
import type { Box } from '../../model/answers/flame-layout.ts';
import { formatDuration } from '../../model/views/format.ts';
import { keyText } from '../../model/views/preview.ts';
import type { Palette } from '../timeline/palette.ts';

export const ROW_HEIGHT = 20;

const TEXT_INSET = 4;

/** A label of fewer letters says nothing. */
const MIN_LETTERS = 3;

/** How strongly a frame shows that does not match the filter. */
const FADED = 0.25;
const FADED_TEXT = 0.6;

/** The box that stands for frames that are too narrow to draw. */
const REST_OPACITY = 0.6;
const REST_LABEL = 'narrower frames: zoom in';

/** How strongly the least change that counts is tinted. */
const FAINTEST_CHANGE = 0.3;

export interface Picture {
  readonly rows: readonly (readonly Box[])[];
  readonly width: number;
  readonly height: number;
  readonly scrollY: number;
  readonly selected: Frame | undefined;
  /** Set to colour by change. */
  readonly changeOf: FrameChange | undefined;
  readonly matches: ((site: Site) => boolean) | undefined;
}

export type FlamePalette = Palette & Record<'mono' | 'plain' | 'slower' | 'faster', string>;

export function drawFlame(context: CanvasRenderingContext2D, palette: FlamePalette, picture: Picture): void {
  const { rows, width, height, scrollY, selected, changeOf, matches } = picture;
  context.globalAlpha = 1;
  context.fillStyle = palette.surface;
  context.fillRect(0, 0, width, height);
  context.font = palette.mono;
  context.textBaseline = 'middle';
  const letterWidth = context.measureText('m').width;

  const opacityOf = (site: Site): number => (matches && !matches(site) ? FADED : 1);

  const lastDepth = Math.min(rows.length - 1, Math.floor((scrollY + height) / ROW_HEIGHT));
  for (let depth = Math.floor(scrollY / ROW_HEIGHT); depth <= lastDepth; depth++) {
    const y = depth * ROW_HEIGHT - scrollY;
    for (const box of rows[depth] ?? []) {
      const { frame, x, isRest } = box;
      const { site } = frame;
      const opacity = isRest ? REST_OPACITY : opacityOf(site);
      const fill = (colour: string, alpha: number): void => {
        context.globalAlpha = alpha;
        context.fillStyle = colour;
        context.fillRect(x, y, Math.max(0.5, box.width - 1), ROW_HEIGHT - 1);
      };
      const isPlain = !!changeOf || isRest || site.kind === 'starter';
      fill(isPlain ? palette.plain : palette.colourOf(site.file ?? site.name), opacity);
      const change = changeOf && !isRest ? changeOf(frame, box.twin) : 0;
      if (change)
        fill(change > 0 ? palette.slower : palette.faster, opacity * Math.max(FAINTEST_CHANGE, Math.abs(change)));

      const letters = Math.floor((box.width - 2 * TEXT_INSET) / letterWidth);
      const label = isRest ? restLabelOf(letters) : labelOf(frame, letters);
      if (label) {
        context.globalAlpha = opacity < 1 ? FADED_TEXT : 1;
        context.fillStyle = palette['span-text'];
        context.fillText(label, x + TEXT_INSET, y + ROW_HEIGHT / 2);
      }
      if (frame === selected && !isRest) {
        context.globalAlpha = 1;
        context.strokeStyle = palette.text;
        context.lineWidth = 2;
        context.strokeRect(x + 1, y + 1, box.width - 3, ROW_HEIGHT - 3);
      }
    }
  }
}

function labelOf({ site, ms }: Frame, letters: number): string {
  if (letters < MIN_LETTERS) return '';
  const name = keyText(site.name) + (site.isThrottled ? ' (throttled)' : '');
  if (name.length > letters) return `${name.slice(0, letters - 1)}…`;
  const withTime = `${name} ${formatDuration(ms)}`;
  return withTime.length > letters ? name : withTime;
}

function restLabelOf(letters: number): string {
  return letters < REST_LABEL.length ? '' : REST_LABEL;
}
