// For the panel and the playground. The published package does not export this module.

export { Described } from '../dict/described.js';
export type { Figures } from '../dict/distribution.js';
export { isDistribution } from '../dict/distribution.js';
export { equalsBy } from '../dict/equals.js';
export { messageOf } from '../dict/message-of.js';
export { isPlain, type Plain, write } from '../dict/plain.js';
export { treeOf } from '../live/create-trace.js';
export { SPAN_COLUMNS } from '../spans/span-buffer.js';
export { nothingDropped } from '../tracer/limits.js';
export type { Batch, Patch, Paths } from './batch.js';
export { decodeValue } from './decode-value.js';
export { emptyPatch } from './empty-patch.js';
export { type Encoded, encodeValue } from './encode-value.js';
export { openFeed } from './feed.js';
export { tapTraces } from './hub.js';
export { GREETING, type Hello, type PanelMessage, type Piece, PROTOCOL } from './messages.js';
export { RECORDING_VERSION, type Recording } from './recording.js';
