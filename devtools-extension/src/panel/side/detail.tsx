import type { ReactNode } from 'react';
import { ABSENT, DICT } from '../../model/history/field.ts';
import { labelOf } from '../../model/paths.ts';
import { distributionAt, isPinnable } from '../../model/views/columns.ts';
import { keptCallsAt } from '../../model/views/kept-calls.ts';
import { locate } from '../../model/views/locate.ts';
import { previewDict } from '../../model/views/preview.ts';
import type { Sight } from '../../model/views/series.ts';
import { functionPlaceOf } from '../../model/views/span-name.ts';
import { SourceLink } from '../source/source-link.tsx';
import { usePanel, usePanelStore } from '../state/context.ts';
import { copySelected } from '../state/file-actions.ts';
import { stepChange } from '../state/time-actions.ts';
import { togglePin } from '../state/view-actions.ts';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { KeptCalls } from '../ui/kept-calls.tsx';
import { PathLabel } from '../ui/path-label.tsx';
import { DistributionDetail } from './distribution-detail.tsx';
import { ChartedHistory, ListedHistory } from './field-history.tsx';
import { FullValue } from './full-value.tsx';
import styles from './side.module.css';
import { SpanDetail } from './span-detail.tsx';

/** Everything about the selected field. */
export function Detail({ id, sight }: { id: string; sight: Sight }): ReactNode {
  const store = usePanelStore();
  const isPinned = usePanel((state) => state.settings.pins.includes(id));
  const span = usePanel((state) => state.selectedSpan);
  const { moment } = sight;
  const found = locate(sight.model.history.root, id, moment);
  const field = found?.isPart ? undefined : found?.field;
  const layer = field && distributionAt(field, moment);
  const isCharted = !!field && isPinnable(field, moment);
  const isPresent = !!found && found.state !== ABSENT;
  const hasValue = !layer || (found?.state === DICT && previewDict(field, moment) !== '');
  const place = field && functionPlaceOf(field);
  const kept = field && keptCallsAt(field, moment);

  return (
    <section aria-label="Details" className={styles.section}>
      <div className={styles.header}>
        <h2 className={styles.path}>
          <PathLabel path={place?.name ?? labelOf(id)} />
        </h2>
        <Button icon="previous" label="Previous change" onClick={() => stepChange(store, -1)} />
        <Button icon="next" label="Next change" onClick={() => stepChange(store, 1)} />
        <Button icon="close" label="Close details" onClick={() => store.setState({ showsDetail: false })} />
      </div>
      <div className={styles.content}>
        {place && (
          <p className={styles.source}>
            <SourceLink place={place} />
          </p>
        )}
        <div className={styles.actions}>
          {(isCharted || isPinned) && (
            <Button isOutlined label="Pin chart" aria-pressed={isPinned} onClick={() => togglePin(store, id)} />
          )}
          <CopyButton isOutlined label="Copy path" copy={() => copySelected(store, 'path')} />
          <CopyButton isOutlined label="Copy JSON" disabled={!isPresent} copy={() => copySelected(store, 'json')} />
        </div>
        {span && <SpanDetail span={span} nowMs={sight.nowMs} kept={kept} />}
        {kept && <KeptCalls title="Slowest calls" calls={kept.slowest} />}
        {kept && <KeptCalls title="Failed calls" calls={kept.failed} />}
        {layer && <DistributionDetail field={field} layer={layer} sight={sight} />}
        {!isPresent && <h3>Absent at this moment</h3>}
        {isPresent && hasValue && !place && <FullValue key={id} found={found} moment={moment} />}
        {field && isCharted && <ChartedHistory field={field} sight={sight} />}
        {field && !isCharted && found?.state !== DICT && <ListedHistory field={field} sight={sight} />}
      </div>
    </section>
  );
}
