// Node 20 has no WebSocket, and that of later versions keeps the process alive. A library would have to be imported,
// and this entry point is also loaded by pages and service workers, with any bundler or none.
import { type Cancel, setTimer } from '../platform/index.js';
import type { OpenSocket, SocketEvents } from './socket.js';
import { frameHeader, OPCODES, readFrame } from './socket-frames.js';

/** Node waits for a connection or a write that is under way, whatever `unref` says. One that hangs is given up. */
const STALL_MS = 2000;

/** Far more than the server ever sends at once. */
const MAX_UNREAD_BYTES = 1_000_000;

/** It guards against caches in between, and need not be secret. */
const HANDSHAKE_KEY = 'anNvbi10cmFjZXItbm9kZQ==';

/** As much as is used of Node's streams and requests. The SDK is compiled without Node's types. */
interface Stream {
  readonly writableLength: number;
  on(event: string, listener: (...args: never[]) => void): Stream;
  write(bytes: Uint8Array): void;
  end(): void;
  destroy(): void;
  unref(): void;
  setNoDelay(): void;
  setTimeout(ms: number): void;
}

export interface NodeProcess {
  getBuiltinModule(name: string): { request(url: string, options: object): Stream };
  on(event: 'exit', listener: () => void): void;
  off(event: 'exit', listener: () => void): void;
}

/** Undefined anywhere but in Node. */
export function nodeProcess(): NodeProcess | undefined {
  const { process } = globalThis as { process?: Partial<NodeProcess> };
  return typeof process?.getBuiltinModule === 'function' ? (process as NodeProcess) : undefined;
}

export const openNodeSocket: OpenSocket = (url, events) => {
  const { protocol, hostname } = new URL(url);
  const http = (nodeProcess() as NodeProcess).getBuiltinModule(protocol === 'wss:' ? 'node:https' : 'node:http');
  const request = http.request(url.replace(/^ws/, 'http'), {
    agent: false,
    // Dev servers sign their own certificates, and on loopback there is nobody in between.
    ...(/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname) && { rejectUnauthorized: false }),
    headers: {
      connection: 'upgrade',
      upgrade: 'websocket',
      'sec-websocket-version': '13',
      'sec-websocket-key': HANDSHAKE_KEY,
    },
  });
  let stream: Stream | undefined;
  const cancelStall: Cancel = setTimer(events.onClose, STALL_MS);

  request.on('error', events.onClose).on('response', events.onClose);
  request.on('socket', (socket: Stream) => socket.on('connect', cancelStall).unref());
  request.on('upgrade', (_: never, socket: Stream, head: Uint8Array) => {
    stream = socket.on('error', events.onClose).on('end', events.onClose).on('close', events.onClose);
    socket.on('timeout', () => socket.writableLength && socket.destroy()).setTimeout(STALL_MS);
    socket.setNoDelay();
    const read = frameReader(socket, events);
    events.onOpen();
    read(head);
    socket.on('data', read);
  });
  request.end();

  return {
    send(data) {
      if (!stream) return;
      if (typeof data === 'string') write(stream, OPCODES.text, new TextEncoder().encode(data));
      else write(stream, OPCODES.binary, data);
    },
    close() {
      cancelStall();
      if (!stream) request.destroy();
      else {
        write(stream, OPCODES.close, new Uint8Array());
        stream.end();
      }
    },
  };
};

function write(stream: Stream, opcode: number, payload: Uint8Array): void {
  stream.write(joined(frameHeader(opcode, payload.length), payload));
}

function frameReader(stream: Stream, { onText, onClose }: SocketEvents): (chunk: Uint8Array) => void {
  let unread: Uint8Array = new Uint8Array();
  let message: Uint8Array = new Uint8Array();
  return (chunk) => {
    unread = joined(unread, chunk);
    for (let frame = readFrame(unread); frame; frame = readFrame(unread)) {
      unread = frame.rest;
      if (frame.opcode === OPCODES.close) onClose();
      else if (frame.opcode === OPCODES.ping) write(stream, OPCODES.pong, frame.payload);
      else if (frame.opcode !== OPCODES.pong) {
        message = joined(message, frame.payload);
        if (!frame.isFinal) continue;
        onText(new TextDecoder().decode(message));
        message = new Uint8Array();
      }
    }
    if (unread.length + message.length > MAX_UNREAD_BYTES) stream.destroy();
  };
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
