const realStringify = /* @__PURE__ */ (() => JSON.stringify)();

/** `JSON.parse`, as it was when the SDK loaded. */
export const parseJson: (text: string) => unknown = /* @__PURE__ */ (() => JSON.parse)();

/** `JSON.stringify` for plain data. Old libraries give every array or object a `toJSON`, whose result is set aside. */
export function stringify(data: unknown): string {
  return realStringify(data, 'toJSON' in [] ? asItWas : undefined);
}

function asItWas(this: Record<string, unknown>, key: string): unknown {
  return this[key];
}
