import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { paletteOf } from '../timeline/palette.ts';
import { drawFlame, type FlamePalette, type Picture } from './draw-flame.ts';
import styles from './flame.module.css';

export function FlameCanvas({ picture, theme }: { picture: Picture; theme: string }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = useRef<{ theme: string; palette: FlamePalette }>(undefined);
  const { width, height } = picture;

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d', { alpha: false });
    if (!context || !picture.width) return;
    const size = {
      width: Math.round(picture.width * devicePixelRatio),
      height: Math.round(picture.height * devicePixelRatio),
    };
    // Setting a size clears the canvas and frees its buffer.
    const isResized = context.canvas.width !== size.width || context.canvas.height !== size.height;
    if (isResized) Object.assign(context.canvas, size);
    if (colours.current?.theme !== theme) colours.current = { theme, palette: flamePaletteOf(context.canvas) };
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    drawFlame(context, colours.current.palette, picture);
  }, [picture, theme]);

  return <canvas ref={canvas} className={styles.canvas} style={{ width, height }} />;
}

function flamePaletteOf(element: Element): FlamePalette {
  const style = getComputedStyle(element);
  const read = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    ...paletteOf(element),
    mono: read('mono'),
    plain: read('frame-plain'),
    slower: read('frame-slower'),
    faster: read('frame-faster'),
  };
}
