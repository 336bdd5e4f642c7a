import type { ReactNode } from 'react';
import { usePanel } from '../state/context.ts';
import { BatchChanges } from './batch-changes.tsx';
import { Detail } from './detail.tsx';
import styles from './side.module.css';

export function SidePane(): ReactNode {
  const sight = usePanel((state) => state.slowSight);
  const isSeek = usePanel((state) => state.hold?.isSeek);
  const id = usePanel((state) => (state.showsDetail ? state.selectedId : undefined));
  if (!sight) return null;
  return (
    <div className={styles.side}>
      {id !== undefined && <Detail id={id} sight={sight} />}
      {isSeek && <BatchChanges sight={sight} />}
    </div>
  );
}
