import { installIfNeeded } from './install.js';
import { turbo } from './run.js';

installIfNeeded();
turbo('run', 'build');
