/**
 * Keeps V8 from inlining these methods into the app's functions. It decides while their first calls are all timed, and
 * would spend on us the room that it has for the app's own callees. It never inlines through a Proxy.
 */
export function keepOutOfLine<Name extends string>(prototype: Record<Name, object>, ...names: Name[]): void {
  for (const name of names) prototype[name] = new Proxy(prototype[name], Object.create(null));
}
