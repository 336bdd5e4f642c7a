export type { BrowserMetrics } from './browser-metrics.js';
export { mirrorToPerformancePanel } from './mirror-to-performance-panel.js';
export { type BrowserOptions, traceBrowser } from './trace-browser.js';
