import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { entryPoints } from './project.ts';

// An import would first scan the whole compiler for the names that it exports.
const ts = createRequire(import.meta.url)('typescript');

/** A name that is added here has to be kept for ever. */
const NAMES = {
  'json-tracer': `Dict Distribution Lens Limits StartedSpan Timing Trace TraceOptions Tracer Untyped assign compose createTrace
    empty equals fields insert ioTracer lookup noTracer over quantile remove runTracer show toJSON`,
  'json-tracer/devtools': 'ConnectOptions connectDevtools connectWorker',
  'json-tracer/browser': 'BrowserMetrics BrowserOptions mirrorToPerformancePanel traceBrowser',
  'json-tracer/react': 'TracerContext ZoomedTracerContext createTracerContext traceRenders',
  'json-tracer/react/hook': '',
  'json-tracer/playwright': 'Budget Report expect readReport readTrace test',
  'json-tracer/vite': 'default',
  'json-tracer/webpack': 'default',
  'json-tracer/next': 'withJsonTracer',
  'json-tracer/store': 'traceStore',
  'json-tracer/remote': 'connectRemote',
  'json-tracer/otel': 'OpenTelemetryBridge OpenTelemetryOptions connectOpenTelemetry',
};

const program = ts.createProgram(
  entryPoints.map(([, types]) => types),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const exportsOf = (types) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));

test('the entry points export these names and no others', () => {
  const actual = entryPoints.map(([name, types]) => [
    name,
    exportsOf(types)
      .map((symbol) => symbol.name)
      .sort(),
  ]);
  const expected = Object.entries(NAMES).map(([name, names]) => [name, (names.match(/\S+/g) ?? []).sort()]);
  expect(Object.fromEntries(actual)).toEqual(Object.fromEntries(expected));
});

test.each(entryPoints)('every name in %s has a doc comment in the built declarations', (_, types) => {
  const bare = exportsOf(types).filter((symbol) => {
    const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    // Its own: the checker would fall back on the comment of a type that it extends.
    return !declared.declarations.some((node) => ts.getJSDocCommentsAndTags(node).some((doc) => doc.comment));
  });
  expect(bare.map((symbol) => symbol.name)).toEqual([]);
});
