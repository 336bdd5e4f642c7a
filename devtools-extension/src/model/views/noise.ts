import { DEV_SERVER } from 'json-tracer/internal/protocol/browser-tree';
import type { Field } from '../history/field.ts';

/** Whether a dict holds what is seldom of interest, and so is folded until the user opens it. */
export function startsFolded({ key }: Field): boolean {
  return key === DEV_SERVER;
}
