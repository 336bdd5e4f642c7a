import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';

const HOST = '127.0.0.1';

/** Resolves to the server's origin. Port 0 is any free one. Rejects with an Error that says what to do. */
export async function listenOnLoopback(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    const cause = code === 'EADDRINUSE' ? 'is in use' : 'is not yours to use';
    throw Object.assign(new Error(`Port ${port} ${cause}. Choose another with --port.`), { code });
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}`;
}
