import { NodeProcess } from '../../../testing/node-process.ts';
import { Project } from '../../../testing/project.ts';
import { test as base } from '../../../testing/site.ts';
import { stackProject } from '../../../testing/stack-project.ts';
import { type RunningVite, runVite } from '../../../testing/vite-app.ts';

/** Makes projects and starts processes, and clears them away when the test ends. */
export class Apps {
  readonly #projects: Project[] = [];
  readonly #processes: NodeProcess[] = [];

  /** With no stack, nothing is installed in it. */
  async project(stack: string | undefined, files: Record<string, string>) {
    const project = stack ? await stackProject(stack, files) : new Project(files);
    this.#projects.push(project);
    return project;
  }

  run(folder: string, args: string[], env?: Record<string, string>) {
    const process = new NodeProcess(folder, args, env);
    this.#processes.push(process);
    return process;
  }

  async vite(...args: Parameters<typeof runVite>): Promise<RunningVite> {
    const running = await runVite(...args);
    this.#processes.push(running.process);
    return running;
  }

  get output() {
    return this.#processes.map(({ output }) => output).join('\n');
  }

  async clear() {
    await Promise.all(this.#processes.map((process) => process.stop()));
    for (const project of this.#projects) project.remove();
  }
}

export const test = base.extend<{ apps: Apps }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  apps: async ({}, use, testInfo) => {
    // The first test of a stack installs it.
    testInfo.setTimeout(400_000);
    const apps = new Apps();
    await use(apps);
    if (testInfo.status !== testInfo.expectedStatus) console.log(apps.output);
    await apps.clear();
  },
});
