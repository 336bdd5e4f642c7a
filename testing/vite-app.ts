import { NodeProcess } from './node-process.ts';
import { Project } from './project.ts';

/** A vite.config.js with the plugin. `options` and `config` are source text. */
export function viteConfig({ react = false, options = '', config = '' } = {}) {
  return `
    ${react ? "import react from '@vitejs/plugin-react';" : ''}
    import jsonTracer from 'json-tracer/vite';
    export default { plugins: [${react ? 'react(), ' : ''}jsonTracer(${options})], ${config} };`;
}

/** An index.html that loads `script` as a module. */
export function indexHtml(script: string, body = '<div id="root"></div>') {
  return `<!doctype html><html lang="en"><title>App</title><link rel="icon" href="data:,">${body}<script type="module" src="${script}"></script></html>`;
}

export interface RunningVite {
  /** Where the app is, with its `base`. */
  url: string;
  origin: string;
  /** The panel's address as it was printed, with the token. */
  tracerUrl: string;
  process: NodeProcess;
}

/** Runs `vite` in a project, on a free loopback port. `vite` is the name under which it is installed there. */
export async function runVite(
  project: Project,
  { vite = 'vite', args = [], folder = '.', env = {} } = {},
): Promise<RunningVite> {
  const command = [project.path(folder, 'node_modules', vite, 'bin/vite.js'), '--host=127.0.0.1', '--port=0', ...args];
  const process = new NodeProcess(project.path(folder), command, env);
  const [, url] = await process.printed(/Local: +(\S+)\n/);
  const [, tracerUrl] = await process.printed(/Tracer: +(\S+)\n/);
  return { url, origin: new URL(url).origin, tracerUrl, process };
}

/**
 * An app under the plugin, on the checkout's Vite, React and build of the package. Without a vite.config.js among the
 * files it gets `viteConfig()`, with React if there is JSX. `app.project.write(…)` makes a hot update.
 */
export async function startViteApp(files: Record<string, string>, { args = [], env = {} } = {}) {
  const react = Object.keys(files).some((name) => /\.[jt]sx$/.test(name));
  const project = new Project({ 'vite.config.js': viteConfig({ react }), ...files });
  project.link('json-tracer', 'vite', '@vitejs/plugin-react', 'react', 'react-dom');
  const running = await runVite(project, { args, env });
  async function close() {
    await running.process.stop();
    project.remove();
  }
  return { ...running, project, close };
}
