import type { Program } from '../../compile/program.ts';

/** An address from which `code` loads, for as long as this frame lives. */
export function addressOf(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}

/** Gives each module that the entry reaches an address, by name. Stack traces and DevTools show the names. */
export function link({ entry, modules }: Program): Map<string, string> {
  const addresses = new Map<string, string>();
  const visit = (name: string): string => {
    const known = addresses.get(name);
    if (known) return known;
    const { code = '', imports = [] } = modules[name] ?? {};
    let linked = '';
    let done = 0;
    for (const { start, end, module } of imports) {
      linked += code.slice(done, start) + JSON.stringify(visit(module));
      done = end;
    }
    const address = addressOf(`${linked}${code.slice(done)}\n//# sourceURL=${name}`);
    addresses.set(name, address);
    return address;
  };
  visit(entry);
  return addresses;
}
