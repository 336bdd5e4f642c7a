import type { ReactNode } from 'react';
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary';
import { reasonOf } from '../../model/reason-of.ts';
import { usePanel } from '../state/context.ts';
import { Button } from './button.tsx';
import { Empty } from './empty.tsx';

/** Keeps a view's error to that view. It tries again when the user picks another trace, moment or field. */
export function Guard({ children }: { children: ReactNode }): ReactNode {
  const resetKeys = [usePanel((state) => state.jumps), usePanel((state) => state.selectedId)];
  return (
    <ErrorBoundary FallbackComponent={Failure} resetKeys={resetKeys}>
      {children}
    </ErrorBoundary>
  );
}

function Failure({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  return (
    <Empty title="This view failed">
      <p role="alert">{reasonOf(error)}. Recording goes on.</p>
      <Button isOutlined label="Try again" onClick={resetErrorBoundary} />
    </Empty>
  );
}
