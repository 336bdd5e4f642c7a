import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import { createTrace, type Dict } from '../index.js';
import { createTracerContext } from './index.js';

const App = createTracerContext<{ page: Dict<{ renders: number }> }>();
const Page = App.zoom('page');

function Greeting() {
  const tracer = Page.useTracer();
  tracer.count('renders');
  return <p>{tracer.enabled ? 'on' : 'off'}</p>;
}

const page = (
  <Page.Profiler>
    <Greeting />
  </Page.Profiler>
);

test('on a server each render writes to its own trace, adds no markup and commits nothing', () => {
  const traces = [createTrace({ name: 'first' }), createTrace({ name: 'second' })];
  for (const { tracer } of traces) {
    expect(renderToString(<App.Provider tracer={tracer}>{page}</App.Provider>)).toBe('<p>on</p>');
  }
  expect(traces.map((trace) => trace.snapshot())).toEqual([{ page: { renders: 1 } }, { page: { renders: 1 } }]);
});

test('with no provider the tracer is disabled', () => {
  expect(renderToString(page)).toBe('<p>off</p>');
});
