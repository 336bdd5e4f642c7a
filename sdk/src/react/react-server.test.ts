import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Project } from '../../../testing/project.ts';

test("under React's server build it can be imported and used, and records nothing", async () => {
  const project = new Project({
    'page.js': `
      import * as React from 'react';
      import { createTrace } from 'json-tracer';
      import 'json-tracer/react/hook';
      import { createTracerContext, traceRenders } from 'json-tracer/react';
      traceRenders(createTrace({ name: 'server' }).tracer)();
      const { Profiler, useTracer } = createTracerContext().zoom('list').zoom('row');
      console.log(typeof React.createContext, Profiler({ children: 'row' }), useTracer().enabled);`,
  }).link('json-tracer', 'react');
  onTestFinished(() => project.remove());
  expect(await project.output(process.execPath, ['--conditions=react-server', 'page.js'])).toBe(
    'undefined row false\n',
  );
});

test('the built entry point for browsers says that it is for them', () => {
  expect(readFileSync(new URL('../../dist/react/index.js', import.meta.url), 'utf8')).toMatch(/^['"]use client['"];/);
});
