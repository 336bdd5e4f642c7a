// What transformed code and the plugin's client call. It is no public API.
export { traceCalls } from './calls-trace.js';
export { type FunctionFigures, measureCalls } from './measure-calls.js';
export { type FunctionPlace, placeOfFunction, register } from './register.js';
