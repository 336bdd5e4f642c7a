/** A stretch of the page's clock. */
export interface Range {
  readonly fromMs: number;
  readonly toMs: number;
}
