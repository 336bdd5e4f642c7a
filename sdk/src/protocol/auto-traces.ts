// The traces that the bundler plugins make. Their trees are no public API, but saved recordings hold them.

export const CALLS_TRACE = 'auto:calls';
export const BROWSER_TRACE = 'auto:browser';
export const RENDERS_TRACE = 'auto:renders';

/** Goes before a trace's name, for a copy of what that trace held when a hot update started it afresh. */
export const BEFORE_UPDATE = 'before:';
