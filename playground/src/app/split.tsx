import { type ReactElement, type ReactNode, useState } from 'react';
import { Group, type Layout, type LayoutChangedMeta, type Orientation, Panel, Separator } from 'react-resizable-panels';
import { loadPreferences, savePreferences } from '../keep/preferences.ts';
import styles from './layout.module.css';

interface SplitProps {
  /** Its position is saved under this name. */
  readonly name: string;
  readonly orientation: Orientation;
  readonly firstPercent: number;
  readonly minPixels: number;
  readonly children: [ReactNode, ReactNode];
}

/** Two panes with a handle between them. A double click on the handle puts it back where it began. */
export function Split({ name, orientation, firstPercent, minPixels, children }: SplitProps): ReactElement {
  const [first, second] = [`${name}-first`, `${name}-second`];
  const [saved] = useState(() => loadPreferences().splits[name] ?? firstPercent);

  function save(layout: Layout, { requestedLayout = layout }: LayoutChangedMeta): void {
    const { [name]: _old, ...splits } = loadPreferences().splits;
    const percent = Math.round(requestedLayout[first] ?? firstPercent);
    savePreferences({ splits: percent === firstPercent ? splits : { ...splits, [name]: percent } });
  }

  return (
    <Group orientation={orientation} defaultLayout={{ [first]: saved, [second]: 100 - saved }} onLayoutChanged={save}>
      <Panel id={first} defaultSize={`${firstPercent}%`} minSize={minPixels}>
        {children[0]}
      </Panel>
      <Separator className={styles.separator} aria-label={`Resize the ${name}`} />
      <Panel id={second} minSize={minPixels}>
        {children[1]}
      </Panel>
    </Group>
  );
}
