// A dev server has rules for which pages and hosts may reach it. We accept the same ones.

type OriginsCallback = (error: Error | null, origins?: unknown) => void;

/** Whether an origin passes the `origin` option of `cors`: a boolean, a string, a RegExp, a list or a function. */
export async function corsAccepts(rule: unknown, origin: string): Promise<boolean> {
  if (typeof rule === 'function') {
    const answer = await new Promise((resolve) => {
      const callback: OriginsCallback = (error, origins) => resolve(error ? false : origins);
      rule(origin, callback);
    });
    return corsAccepts(answer, origin);
  }
  if (rule === '*') return true;
  return [rule].flat().some((item) => {
    return item instanceof RegExp ? origin.search(item) >= 0 : item === true || item === origin;
  });
}

/** Whether a host is in a dev server's `allowedHosts`, where `.example.com` stands for that and its subdomains. */
export function isListedHost(hosts: readonly unknown[], hostname: string): boolean {
  return hosts.some((host) => {
    if (typeof host !== 'string') return false;
    return host.startsWith('.') ? `.${hostname}`.endsWith(host) : host === hostname;
  });
}
