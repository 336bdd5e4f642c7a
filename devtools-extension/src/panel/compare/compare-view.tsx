import type { ReactNode } from 'react';
import { verdictSentence } from '../../model/answers/verdict-sentence.ts';
import type { Baseline } from '../state/baseline.ts';
import { usePanelStore } from '../state/context.ts';
import { openBaseline } from '../state/file-actions.ts';
import { useBaseline } from '../state/use-baseline.ts';
import { setBaseline } from '../state/view-actions.ts';
import bar from '../ui/bar.module.css';
import { Button } from '../ui/button.tsx';
import { Empty } from '../ui/empty.tsx';
import { FileButton } from '../ui/file-button.tsx';
import { Warnings } from '../ui/warnings.tsx';
import { Changes } from './changes.tsx';
import styles from './compare.module.css';
import { useComparison } from './use-comparison.ts';

export function CompareView(): ReactNode {
  const store = usePanelStore();
  const { baseline, offered } = useBaseline();
  return (
    <>
      <div className={bar.bar}>
        <Button
          isOutlined
          label="Set baseline"
          title="Take the moment on show as the baseline"
          onClick={() => setBaseline(store)}
        />
        <FileButton isOutlined label="Baseline from file" onFile={(file) => openBaseline(store, file)} />
        {offered && offered !== baseline && (
          <Button isOutlined label={`Use ${offered.label}`} onClick={() => store.setState({ baseline: undefined })} />
        )}
        <span className={bar.note}>{baseline && `Baseline: ${baseline.label}`}</span>
      </div>
      {baseline ? (
        <Compared baseline={baseline} />
      ) : (
        <Empty title="Did the fix help?">
          Use the app, edit the code, and do the same again: what came before the hot update is the baseline. A tab or
          DevTools keeps it through a reload too. Or set one yourself, from the moment on show or a saved file, and then
          reset.
        </Empty>
      )}
    </>
  );
}

function Compared({ baseline }: { baseline: Baseline }): ReactNode {
  const { comparison, isWaiting, fields } = useComparison(baseline);
  const { verdict, total, warnings, changes } = comparison;
  const hasRows = changes.length + fields.length > 0;
  if (!hasRows && !isWaiting) return <Empty title="No differences from the baseline" />;
  return (
    <>
      {total && (
        <>
          {/* It changes with every batch, which is too often to read out. */}
          <output
            aria-label="Verdict"
            aria-live="off"
            className={styles.sentence}
            data-verdict={isWaiting ? 'noise' : verdict}
          >
            {isWaiting ? 'Now do the same steps again in the app.' : verdictSentence(comparison)}
          </output>
          <Warnings texts={warnings} />
        </>
      )}
      {hasRows && <Changes comparison={comparison} fields={fields} />}
    </>
  );
}
