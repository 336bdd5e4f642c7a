import { createServer } from 'node:http';
import { listenOnLoopback } from './listen-on-loopback.ts';
import { protect, sendAsset, sendPage } from './send-page.ts';

/** Serves the built panel in `folder` with one file open, on loopback. Resolves to its address. */
export async function serveViewer(folder: string, name: string, bytes: Uint8Array, port: number): Promise<string> {
  const server = createServer(({ url = '', headers }, response) => {
    const path = url.replace(/\?.*/, '');
    protect(response);
    // A site whose name has been pointed at this address must not read the recording.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')) response.writeHead(403).end();
    else if (path === '/') sendPage(response, folder, 'viewer.html');
    else if (path === '/recording') {
      response
        .writeHead(200, { 'content-type': 'application/octet-stream', 'x-file-name': encodeURIComponent(name) })
        .end(bytes);
    } else sendAsset(response, folder, path.slice(1));
  });
  return `${await listenOnLoopback(server, port)}/`;
}
