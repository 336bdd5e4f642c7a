// The framing of RFC 6455, section 5, as far as a client with no extensions needs it.

export const OPCODES = { continuation: 0, text: 1, binary: 2, close: 8, ping: 9, pong: 10 } as const;

const FINAL = 0x80;
const MASKED = 0x80;
const OPCODE_BITS = 0x0f;
const MASK_BYTES = 4;

/** In place of a length, these say that it follows in two bytes, or in eight. */
const SHORT_LENGTH = 126;
const LONG_LENGTH = 127;

export interface Frame {
  readonly opcode: number;
  readonly isFinal: boolean;
  readonly payload: Uint8Array;
  /** What came after it. */
  readonly rest: Uint8Array;
}

/** What goes before a payload of `length` bytes. Its mask is all zeros: masks guard against a browser's scripts. */
export function frameHeader(opcode: number, length: number): Uint8Array {
  const lengthCode = length < SHORT_LENGTH ? length : length < 2 ** 16 ? SHORT_LENGTH : LONG_LENGTH;
  const header = new Uint8Array(payloadStart(lengthCode) + MASK_BYTES);
  const view = new DataView(header.buffer);
  header.set([FINAL | opcode, MASKED | lengthCode]);
  if (lengthCode === SHORT_LENGTH) view.setUint16(2, length);
  if (lengthCode === LONG_LENGTH) view.setBigUint64(2, BigInt(length));
  return header;
}

/** The first of a server's frames in `bytes`, or undefined if it has not all arrived. */
export function readFrame(bytes: Uint8Array): Frame | undefined {
  const [first = 0, lengthCode = 0] = bytes;
  const start = payloadStart(lengthCode);
  if (bytes.length < start) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let length = lengthCode;
  if (lengthCode === SHORT_LENGTH) length = view.getUint16(2);
  if (lengthCode === LONG_LENGTH) length = Number(view.getBigUint64(2));
  const end = start + length;
  if (bytes.length < end) return undefined;
  return {
    opcode: first & OPCODE_BITS,
    isFinal: (first & FINAL) !== 0,
    payload: bytes.subarray(start, end),
    rest: bytes.subarray(end),
  };
}

function payloadStart(lengthCode: number): number {
  if (lengthCode === LONG_LENGTH) return 10;
  return lengthCode === SHORT_LENGTH ? 4 : 2;
}
