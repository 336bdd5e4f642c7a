// What a cell holds. This file imports nothing, so that bundlers write the numbers in place.

export const GONE = 0;
export const NUMBER = 1;
/** Any immutable value that has no kind of its own. */
export const VALUE = 2;
/** This kind and those after it are mutable, and have snapshots. */
export const DICT = 3;
export const LIST = 4;
export const HISTOGRAM = 5;

export type Kind = typeof GONE | typeof NUMBER | typeof VALUE | typeof DICT | typeof LIST | typeof HISTOGRAM;
