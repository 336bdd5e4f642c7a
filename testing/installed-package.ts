import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../scripts/run.js';
import { Project } from './project.ts';

/** Copies the working tree, so that uncommitted work is tested and no build runs under the feet of other tests. */
async function copySources(source: Project) {
  const listing = await source.output('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], root);
  for (const path of listing.split('\0')) {
    if (path && existsSync(join(root, path))) cpSync(join(root, path), source.path(path));
  }
}

const origins = {
  /** Packs what is already built. That `prepare` builds it is shown by the install from git. */
  async tarball(source: Project) {
    for (const built of ['sdk/dist', 'devtools-extension/dist', 'toolchain/dist']) {
      cpSync(join(root, built), source.path(built), { recursive: true });
    }
    // npm 10 runs `prepare` in spite of --ignore-scripts.
    writeFileSync(source.path('scripts/prepare.js'), '');
    return source.path((await source.output('npm', ['pack', '--silent'])).trim());
  },
  async git(source: Project) {
    const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'].flatMap((s) => [
      '-c',
      s,
    ]);
    for (const args of [['init'], ['add', '.'], [...settings, 'commit', '--no-verify', '-m', 'Test']]) {
      await source.output('git', args);
    }
    return `git+${pathToFileURL(source.folder)}`;
  },
};

/** An empty project in which `npm install` has been given the package. */
export async function installPackage(from: keyof typeof origins) {
  const [source, project] = [new Project(), new Project()];
  try {
    await copySources(source);
    await project.output('npm', [
      'install',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      await origins[from](source),
    ]);
    return project;
  } catch (error) {
    project.remove();
    throw error;
  } finally {
    source.remove();
  }
}
