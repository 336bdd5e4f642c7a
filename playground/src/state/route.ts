import { EXAMPLES } from '../examples.ts';
import { decodeShare } from '../keep/share-link.ts';
import { setNotice } from './notice.ts';
import { isExample, openProject, type Project } from './project.ts';
import { begin } from './run.ts';

/** A share code ends in gzip's checksum and length, which tell one link's edits from another's. */
const TRAILER_LENGTH = 12;

export const exampleAddress = (id: string): string => `#example=${id}`;

export function shareAddress(code: string): string {
  return new URL(`#code=${code}`, location.href).href;
}

async function projectAt(fragment: string): Promise<Project> {
  const parameters = new URLSearchParams(fragment.slice(1));
  const code = parameters.get('code');
  if (code !== null) return { id: `shared-${code.slice(-TRAILER_LENGTH)}`, files: await decodeShare(code) };
  const id = parameters.get('example') ?? EXAMPLES[0].id;
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (!example) throw new Error(`There is no example called “${id.slice(0, 40)}”.`);
  return example;
}

async function open(): Promise<void> {
  const fragment = location.hash;
  const found = await projectAt(fragment).catch((error: Error) => error);
  if (fragment !== location.hash) return;
  const failed = found instanceof Error;
  const project = failed ? EXAMPLES[0] : found;
  setNotice(failed ? { tone: 'error', text: found.message } : undefined);
  document.title = `${isExample(project) ? project.title : 'Shared code'} · json-tracer playground`;
  openProject(project);
  begin();
}

/** Opens what the address names, now and whenever it changes. */
export function followAddress(): void {
  addEventListener('hashchange', open);
  open();
}
