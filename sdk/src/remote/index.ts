export { connectRemote } from './connect-remote.js';
