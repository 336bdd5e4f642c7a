import { createTrace, type Dict } from 'json-tracer';
import { connectDevtools } from 'json-tracer/devtools';
import { createTracerContext } from 'json-tracer/react';

export interface ShopTrace {
  keystrokes: number;
  page: Dict<{ cardRenders: number; rating: Dict }>;
}

export const trace = createTrace<ShopTrace>({ name: 'shop' });
connectDevtools(trace);

// A typed provider and hook. `Page.Profiler` records each React commit.
export const Tracing = createTracerContext<ShopTrace>();
export const Page = Tracing.zoom('page');
