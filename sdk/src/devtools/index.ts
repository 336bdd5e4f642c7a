export { type ConnectOptions, connectDevtools } from './connect-devtools.js';
export { connectWorker } from './connect-worker.js';
