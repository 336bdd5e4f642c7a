import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, type Locator, type Page } from '@playwright/test';
import { row } from '../../devtools-extension/testing/panel.ts';
import { test as base, type Routes, type Serve } from '../../testing/site.ts';

const dist = fileURLToPath(new URL('../dist', import.meta.url));
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/**
 * Serves the build as a plain static host would: from a sub-path, and with no CORS headers. Resolves to its address.
 * TypeScript takes seconds of processor time to start, so it is withheld from tests that do not ask for it.
 */
export async function servePlayground(serve: Serve, withTypeScript = false): Promise<string> {
  const routes: Routes = {};
  for (const file of ['index.html', ...readdirSync(join(dist, 'assets')).map((name) => `assets/${name}`)]) {
    if (file.startsWith('assets/worker-') && !withTypeScript) continue;
    routes[`/some/sub-path/${file.replace('index.html', '')}`] = (_, response) => {
      response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' });
      response.end(readFileSync(join(dist, file)));
    };
  }
  return `${await serve(routes)}/some/sub-path/`;
}

/** The parts of the page, by what a reader would call them. */
export class Playground {
  readonly editor: Locator;
  readonly preview;
  readonly previewPane: Locator;
  readonly console: Locator;
  readonly panel: Locator;
  /** The error shown under the code. */
  readonly problem: Locator;

  constructor(
    readonly page: Page,
    readonly address: string,
  ) {
    this.editor = page.getByRole('textbox', { name: 'Code' });
    this.previewPane = page.getByRole('region', { name: 'Preview' });
    this.preview = this.previewPane.getByTitle('Preview').contentFrame();
    this.console = page.getByRole('region', { name: 'Console' }).getByRole('listitem');
    this.panel = page.getByRole('region', { name: 'Tracer panel' });
    this.problem = page.getByRole('region', { name: 'Editor' }).getByRole('alert');
  }

  async open(fragment = '#example=lenses') {
    await this.page.goto(this.address + fragment);
  }

  /** Opens the page with `items` in local storage. */
  async openWith(items: Record<string, string>, fragment?: string) {
    await this.page.addInitScript((all) => {
      if (window === top && !localStorage.length) Object.assign(localStorage, all);
    }, items);
    await this.open(fragment);
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  async choose(example: string) {
    await this.page.getByRole('navigation', { name: 'Examples' }).getByRole('link', { name: example }).click();
  }

  /** Replaces the open file's text. */
  async write(code: string) {
    await this.editor.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(code);
  }

  async run(code: string) {
    await this.write(code);
    await this.page.keyboard.press('ControlOrMeta+Enter');
  }

  row(key: string, grid?: string) {
    return row(this.page, key, grid);
  }

  value(key: string) {
    return this.row(key).getByRole('gridcell').first();
  }

  async view(name: string) {
    await this.panel.getByRole('tab', { name }).click();
  }
}

/** Each of these tests also fails if the page asks for anything outside its own folder. */
export const test = base.extend<{ withTypeScript: boolean; playground: Playground }>({
  withTypeScript: [false, { option: true }],
  playground: async ({ page, context, serve, withTypeScript }, use) => {
    const address = await servePlayground(serve, withTypeScript);
    const requests: string[] = [];
    context.on('request', (request) => requests.push(request.url()));
    await use(new Playground(page, address));
    expect(requests.filter((url) => !url.startsWith(address) && !/^(blob|data):/.test(url))).toEqual([]);
  },
});
