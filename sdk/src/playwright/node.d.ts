// In place of @types/node, whose globals would let the rest of the SDK use Node's API by mistake.
declare module 'node:fs/promises' {
  export function writeFile(path: string, text: string): Promise<void>;
}
