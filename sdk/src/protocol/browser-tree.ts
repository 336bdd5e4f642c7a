// What `auto:browser` holds beyond the fields of BrowserMetrics.

/** The key under `resources` of the development server's own module requests and hot updates. */
export const DEV_SERVER = '(dev server)';

/** A dict of `interactions`. Its key is `action`, with the control's id or a number where that is needed. */
export interface InteractionFields {
  /** Such as `click button`. */
  action: string;
  /** The control's text, which is the user's data. */
  $label?: string;
  /** Its spans follow a little later, when the browser has had time to report. */
  count: number;
  /**
   * By ordinal, from 1: the newest runs, and each that was slower than all that came after it. So the worst since any
   * earlier moment is among them.
   */
  runs: Record<string, InteractionRun>;
  /** The needless updates in all its runs, by the id of the component. */
  needless?: Record<string, number>;
}

/** One click or key press. Its three phases end with the paint; its lists go on until the page has settled. */
export interface InteractionRun {
  delayMs: number;
  handlersMs: number;
  paintMs: number;
  /** From the input to the last of its work. */
  settledMs: number;
  /** Most time first. The ids are those of `auto:calls` and `auto:renders`. */
  functions: { id: string; calls: number; selfMs: number | null }[];
  renders: { id: string; mounts: number; updates: number; needless: number; selfMs: number | null }[];
  requests: InteractionRequest[];
}

export interface InteractionRequest {
  name: string;
  /** From the input. */
  startMs: number;
  ms: number;
  outcome: Outcome;
  /** 0 where the browser does not tell. */
  status: number;
}

export type Outcome = 'ok' | 'httpError' | 'networkError' | 'unknown';

/** What only a development server is asked for: Vite's own modules and unbundled sources, and every hot update. */
const DEV_SERVER_PATH = new RegExp(
  [
    String.raw`/@(vite|react-refresh|id|fs)\b|/node_modules/|\.(tsx?|mts|jsx|vue|svelte|astro)$`,
    String.raw`\.hot-update\.js(on)?$|/__webpack_hmr|/webpack-dev-server|/sockjs-node/|/lazy-compilation-using-|/_rspack/`,
    String.raw`/__nextjs|/_next/(webpack-hmr|static/(webpack|development)/)|\[turbopack\]|next-devtools|/react-refresh\.js$`,
  ].join('|'),
);

/** Whether a URL's path, or a key made of one, is the development server's own business. */
export function isDevServerPath(path: string): boolean {
  return DEV_SERVER_PATH.test(path);
}
