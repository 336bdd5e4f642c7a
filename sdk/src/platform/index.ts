// All that the SDK takes from the page, and what happens when that is not the stock one.
//
// | What                 | Replaced after we load | Faked before we load         | Missing                      |
// | -------------------- | ---------------------- | ---------------------------- | ---------------------------- |
// | Timers, frames       | Ours stay real         | The real ones are dug out    | The callback is never called |
// | `performance`, Date  | Ours stay real         | The real ones are dug out    | Date is the clock            |
// | `JSON`               | Ours stays real        | Used as it is                | -                            |
// | Message channels     | The page's are used    | The page's are used          | Undefined: nothing connects  |
// | `console`            | The page's is used     | The page's is used           | Nothing is said              |
// | `crypto`, for ids    | The page's is used     | The page's is used           | `Math.random` makes them     |
//
// - Whatever is scheduled or listened to here runs outside zone.js's zones, so it starts no change detection.
// - A `toJSON` on `Array.prototype` or `Object.prototype` is ignored (`stringify`, and `unwrap` in dict/plain.ts).
// - Prototypes may be frozen, so a key of the user's is stored with `write` (dict/plain.ts) and never by assignment.
// - A unit test that fakes time can still drive spans and `subscribe`: see `clockForTrace` and `setListenerTimer`.
export { openBroadcast, openChannel } from './channels.js';
export { clock, clockForTrace, RealDate, realPerformance } from './clock.js';
export type { Clock } from './clock-type.js';
export { logError, logWarning } from './console.js';
export { parseJson, stringify } from './json.js';
export { listen } from './listen.js';
export { randomId } from './random-id.js';
export { type Cancel, onNextFrame, repeat, setListenerTimer, setTimer, soon } from './timers.js';
export { outsideZone } from './zone.js';
