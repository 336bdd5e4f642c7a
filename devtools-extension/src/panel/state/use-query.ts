import { useMemo } from 'react';
import { parseQuery } from '../../model/views/filter.ts';
import { usePanel } from './context.ts';

export function useQuery(): ReturnType<typeof parseQuery> {
  const filter = usePanel((state) => state.filter);
  return useMemo(() => parseQuery(filter), [filter]);
}
