/** Anything can be thrown, even what `String` refuses. */
export function messageOf(error: unknown): string {
  try {
    return String(error);
  } catch {
    return 'unknown error';
  }
}
