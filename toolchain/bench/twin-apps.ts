import type { Browser, Page } from '@playwright/test';
import { NodeProcess } from '../../testing/node-process.ts';
import { Project } from '../../testing/project.ts';
import { startViteApp } from '../../testing/vite-app.ts';

/** One app on two dev servers: with the plugin, and without. */
export async function startTwins(files: Record<string, string>) {
  const config = "import react from '@vitejs/plugin-react'; export default { plugins: [react()] };";
  const project = new Project('main.jsx' in files ? { ...files, 'vite.config.js': config } : files);
  project.link('vite', '@vitejs/plugin-react', 'react', 'react-dom');
  const server = new NodeProcess(project.folder, [
    project.path('node_modules/vite/bin/vite.js'),
    '--host=127.0.0.1',
    '--port=0',
  ]);
  const [, plainUrl] = await server.printed(/Local: +(\S+)\n/);
  const traced = await startViteApp(files);
  async function close() {
    await Promise.all([server.stop(), traced.close()]);
    project.remove();
  }
  return { plainUrl, tracedUrl: traced.url, tracerUrl: traced.tracerUrl, close };
}

/** The panel's tab, in a process of its own, once it shows the function `name`. */
export async function openPanelOn(browser: Browser, tracerUrl: string, name: string) {
  const panel = await browser.newPage({ viewport: { width: 1400, height: 800 } });
  await panel.goto(tracerUrl);
  await functionRow(panel, name).waitFor();
  return panel;
}

export function functionRow(panel: Page, name: string) {
  return panel.getByRole('treegrid', { name: 'Functions' }).getByRole('row').filter({ hasText: name }).first();
}

export function median(numbers: number[]) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export const times = (ours: number, plain: number) => `${(ours / plain).toFixed(2)}×`;
