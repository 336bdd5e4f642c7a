/** No service worker, and no permission beyond the content script. */
export function manifest(version: string): object {
  return {
    manifest_version: 3,
    name: 'json-tracer',
    description: 'A Tracer panel for DevTools: watch the counters, timings and values that your code writes, live.',
    version,
    // Span rows travel as typed arrays, which ports carry from this version on.
    minimum_chrome_version: '148',
    message_serialization: 'structured_clone',
    icons: Object.fromEntries([16, 32, 48, 128].map((size) => [size, `icons/${size}.png`])),
    devtools_page: 'devtools.html',
    content_scripts: [
      {
        matches: ['<all_urls>'],
        js: ['content-script.js'],
        run_at: 'document_start',
        all_frames: true,
        // For srcdoc, blob and sandboxed frames.
        match_origin_as_fallback: true,
      },
    ],
    content_security_policy: {
      extension_pages: "default-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'none'; object-src 'none'",
    },
  };
}
