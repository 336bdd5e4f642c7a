import type { ReactNode } from 'react';
import { Empty } from '../ui/empty.tsx';

export function NoSpans(): ReactNode {
  return (
    <Empty title="No spans yet">
      <p>
        Time some code with <code>tracer.span('load', () =&gt; load())</code> and it shows here.
      </p>
    </Empty>
  );
}
