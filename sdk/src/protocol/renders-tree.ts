// What `traceRenders` writes, at the root of `auto:renders` or anywhere in a hand-written trace.
import type { Distribution } from '../dict/distribution.js';

/** The key by which a reader finds it. */
export const COMPONENTS = '$components';

export interface RendersTree {
  /** By id. */
  [COMPONENTS]?: Record<string, ComponentFields>;
}

export interface ComponentFields {
  name: string;
  file?: string;
  line?: number;
  column?: number;
  mounts: number;
  updates: number;
  needless: number;
  /** The own time of each render. It and `needlessMs` are absent where React gives no timings. */
  ownMs?: Distribution;
  needlessMs?: number;
  /** As in a report. */
  causes?: Record<string, number>;
  /** Needless updates, by the id of the nearest component above whose own update had a real cause. */
  origins?: Record<string, number>;
}
