// What the content script and the panel say to each other outside a port.

/** From a frame that has traces, to every open DevTools. */
export const ANNOUNCE = 'json-tracer:announce';

/** From a panel that has just opened, to every frame of its tab. */
export const ROLL_CALL = 'json-tracer:roll-call';

/** From the panel to the top frame, which answers with something that tells one page load from the next. */
export const WHICH_PAGE = 'json-tracer:which-page';

/** The event by which the devtools page hands DevTools' own search box to the panel. */
export const SEARCH_EVENT = 'json-tracer:search';
