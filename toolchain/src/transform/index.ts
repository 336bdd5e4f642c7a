export type { FunctionEntry } from './function-table.ts';
export { isFileIgnored } from './ignore-comments.ts';
export { type Locator, locatorOf, type OriginalPosition } from './locator.ts';
export { decodeMappings, encodeMappings, type Mappings } from './mappings.ts';
export { type Transformed, type TransformOptions, transform } from './transform.ts';
