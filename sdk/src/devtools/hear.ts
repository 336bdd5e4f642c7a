import { type Cancel, listen } from '../platform/index.js';

/** Listens to a port. Returns the function that stops. */
export function hear<Data>(port: MessagePort, onMessage: (event: MessageEvent<Data>) => void): Cancel {
  const stop = listen(port, 'message', onMessage);
  port.start();
  return stop;
}
