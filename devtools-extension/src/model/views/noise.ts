import type { Field } from '../history/field.ts';

/** Where `traceBrowser` puts the development server's own module requests and hot updates. */
const DEV_SERVER_KEY = '(dev server)';

/** Whether a dict holds what is seldom of interest, and so is folded until the user opens it. */
export function startsFolded({ key }: Field): boolean {
  return key === DEV_SERVER_KEY;
}
