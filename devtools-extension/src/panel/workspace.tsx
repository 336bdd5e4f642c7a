import { type ReactNode, useId } from 'react';
import { Group, Panel as Pane, Separator } from 'react-resizable-panels';
import { CompareView } from './compare/compare-view.tsx';
import { ProfileView } from './profile/profile-view.tsx';
import { SidePane } from './side/side-pane.tsx';
import { usePanel, usePanelStore } from './state/context.ts';
import { changeSettings } from './state/view-actions.ts';
import { TimelineView } from './timeline/timeline-view.tsx';
import { TreeView } from './tree/tree-view.tsx';
import { Guard } from './ui/guard.tsx';
import { useSize } from './ui/use-size.ts';
import { Welcome } from './welcome.tsx';
import styles from './workspace.module.css';

/** Narrower than this, the side pane goes below the view, if there is room for that. */
const SIDE_BY_SIDE_WIDTH = 720;
const STACKED_HEIGHT = 280;

/** The chosen view and the side pane. */
export function Workspace({ theme, isConnected }: { theme: string; isConnected: boolean }): ReactNode {
  const store = usePanelStore();
  const [ref, { width, height }] = useSize();
  const sideId = useId();
  const tab = usePanel((state) => state.tab);
  const hasTrace = usePanel((state) => !!state.trace);
  const sideSize = usePanel((state) => state.settings.sideSize);
  const hasSide = usePanel((state) => (state.showsDetail && state.selectedId !== undefined) || !!state.hold?.isSeek);
  const isStacked = width < SIDE_BY_SIDE_WIDTH && height > STACKED_HEIGHT;

  return (
    <div ref={ref} className={styles.workspace}>
      {hasTrace ? (
        <Group
          orientation={isStacked ? 'vertical' : 'horizontal'}
          onLayoutChanged={({ [sideId]: size }) => {
            if (size !== undefined && Math.abs(size - sideSize) > 0.5) changeSettings(store, { sideSize: size });
          }}
        >
          <Pane minSize="20%">
            <div role="tabpanel" aria-label={tab} className={styles.view}>
              <Guard key={tab}>
                <View theme={theme} />
              </Guard>
            </div>
          </Pane>
          {hasSide && (
            <>
              <Separator aria-label="Resize the side pane" className={styles.separator} />
              <Pane id={sideId} defaultSize={`${sideSize}%`} minSize="15%">
                <Guard>
                  <SidePane />
                </Guard>
              </Pane>
            </>
          )}
        </Group>
      ) : (
        <Welcome isConnected={isConnected} />
      )}
    </div>
  );
}

function View({ theme }: { theme: string }): ReactNode {
  const tab = usePanel((state) => state.tab);
  const sight = usePanel((state) => (tab === 'Tree' || tab === 'Timeline' ? state.sight : state.slowSight));
  if (!sight) return null;
  if (tab === 'Tree') return <TreeView sight={sight} />;
  if (tab === 'Timeline') return <TimelineView sight={sight} theme={theme} />;
  return tab === 'Profile' ? <ProfileView sight={sight} /> : <CompareView sight={sight} />;
}
