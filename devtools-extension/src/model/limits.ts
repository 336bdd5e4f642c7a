// Any script in the page can send the panel anything, so the panel has limits of its own. docs/panel.md lists them.

export const MB = 1024 * 1024;

/** The history of all live traces together. The oldest moments of the largest go first. */
export const HISTORY_BYTES = 64 * MB;

/** All traces together. Over it, those that have ended go, oldest first. */
export const SESSION_BYTES = 256 * MB;

/** The present values of one trace. */
export const MAX_TREE_BYTES = 1024 * MB;

/** The paths of one trace, present or in its history. */
export const MAX_FIELDS = 600_000;

/** Views recurse over the tree. Twice the SDK's default. */
export const MAX_DEPTH = 2000;

/** The newest spans of one trace. A power of two, for the ring. */
export const MAX_SPANS = 2 ** 20;

/** One batch, or one file once unzipped: a JavaScript string cannot be much longer. */
export const MAX_TEXT_LENGTH = 500 * MB;

export const MAX_TRACES_PER_FRAME = 100;

export const MAX_TRACES = 500;

/** From one trace in a second. The SDK sends at most 60 batches, and the largest batch has about 500 pieces. */
export const MAX_MESSAGES_PER_SECOND = 1000;
