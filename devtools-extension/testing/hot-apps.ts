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

const WEBPACK = {
  stack: 'webpack',
  files: {
    'public/index.html': `${PAGE}<script src="/main.js"></script>`,
    'main.js': ACCEPTING('import.meta.webpackHot'),
    'webpack.config.js': `export default { mode: 'development', entry: './main.js', devServer: { hot: true, static: 'public' } };`,
  },
  command: (port) => ['node_modules/webpack-cli/bin/cli.js', 'serve', '--host', '127.0.0.1', '--port', port],
  ready: /compiled/,
};

const NEXT = {
  stack: 'next',
  files: {
    'pages/index.js': `import { useEffect } from 'react';
      import { connectInBrowser } from '../connect.js';
      import '../app.js';
      export default function Page() {
        useEffect(() => void connectInBrowser('effect'), []);
        return <p>App</p>;
      }`,
    'public/favicon.ico': '',
    // It would otherwise ask the registry about upgrades.
    'next.config.js': 'export default { agentRules: false, experimental: { agentUpgrade: false } };',
  },
  command: (port) => ['node_modules/next/dist/bin/next', 'dev', '--turbopack', '-H', '127.0.0.1', '-p', port],
  ready: /Ready/,
  // Fast Refresh runs its effect again.
  ownTraces: ['effect · page'],
};

export const HOT_APPS = {
  Vite: vite({}),
  "Vite's bundled dev mode": { ...vite({ experimental: { bundledDev: true } }), servesPlaceholder: true },
  webpack: WEBPACK,
  'Next.js with Turbopack': NEXT,
};
