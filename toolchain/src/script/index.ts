// The file for a script tag, in a page with no build step.
import * as core from 'json-tracer';
import * as browser from 'json-tracer/browser';
import * as devtools from 'json-tracer/devtools';
import * as remote from 'json-tracer/remote';

// Assigned, and not declared, so that it is a global from `type="module"` and `importScripts` too.
Object.assign(globalThis, { jsonTracer: { ...core, ...devtools, ...browser, ...remote } });
