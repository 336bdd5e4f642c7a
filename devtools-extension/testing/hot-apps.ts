const PAGE = '<!doctype html><title>App</title><link rel="icon" href="data:,">';

/** Each app runs `./app.js` in the browser, and takes hot updates of it and of what it imports. */
const ACCEPTING = (hot) => `import './app.js'; ${hot}.accept('./app.js', () => {});`;

function vite(config) {
  return {
    stack: 'vite',
    files: {
      'index.html': `${PAGE}<script type="module" src="/main.js"></script>`,
      'main.js': ACCEPTING('import.meta.hot'),
      'vite.config.js': `export default ${JSON.stringify(config)};`,
    },
    command: (port) => ['node_modules/vite/bin/vite.js', '--host', '127.0.0.1', '--port', port],
    ready: /Local:/,
  };
}

function webpack(command) {
  const config = `export default { mode: 'development', entry: './main.js', devServer: { hot: true, static: 'public' } };`;
  return {
    stack: 'webpack',
    files: {
      'public/index.html': `${PAGE}<script src="/main.js"></script>`,
      'main.js': ACCEPTING('import.meta.webpackHot'),
      'config.js': config,
    },
    command: (port) => [command, 'serve', '--config', 'config.js', '--host', '127.0.0.1', '--port', port],
    ready: /compiled/,
  };
}

function next(bundler) {
  return {
    stack: 'next',
    files: {
      'pages/index.js': `import '../app.js'; export default function Page() { return <link rel="icon" href="data:," />; }`,
    },
    command: (port) => ['node_modules/next/dist/bin/next', 'dev', bundler, '-H', '127.0.0.1', '-p', port],
    ready: /Ready/,
  };
}

export const HOT_APPS = {
  Vite: vite({}),
  "Vite's bundled dev mode": vite({ experimental: { bundledDev: true } }),
  webpack: webpack('node_modules/webpack-cli/bin/cli.js'),
  Rspack: webpack('node_modules/@rspack/cli/bin/rspack.js'),
  'Next.js with Turbopack': next('--turbopack'),
  'Next.js with webpack': next('--webpack'),
};
