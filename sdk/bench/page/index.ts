export { allocation } from './allocation.ts';
export { calls } from './calls.ts';
export { overload } from './overload.ts';
export { census, parsing } from './parsing.ts';
export { race } from './race.ts';
export { scaling } from './scaling.ts';
export { stores } from './stores.ts';
