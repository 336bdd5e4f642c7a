import { type ReactNode, useId } from 'react';
import { Group, Panel as Pane, Separator } from 'react-resizable-panels';
import type { Activity } from '../model/answers/activity.ts';
import type { Profile } from '../model/answers/profile.ts';
import { CompareView } from './compare/compare-view.tsx';
import { FunctionDetail } from './functions/function-detail.tsx';
import { FunctionsView } from './functions/functions-view.tsx';
import { useProfile } from './functions/use-profile.ts';
import { InteractionDetail } from './interactions/interaction-detail.tsx';
import { InteractionsView } from './interactions/interactions-view.tsx';
import { ComponentDetail } from './renders/component-detail.tsx';
import { RendersView } from './renders/renders-view.tsx';
import { SidePane } from './side/side-pane.tsx';
import { usePanel, usePanelStore } from './state/context.ts';
import type { PanelState } from './state/panel-state.ts';
import { isPageTab } from './state/tabs.ts';
import { useActivity } from './state/use-activity.ts';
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

export function Workspace({ theme, isConnected }: { theme: string; isConnected: boolean }): ReactNode {
  const [ref, { width, height }] = useSize();
  const hasTrace = usePanel((state) => !!state.trace);
  const isStacked = width < SIDE_BY_SIDE_WIDTH && height > STACKED_HEIGHT;
  return (
    <div ref={ref} className={styles.workspace}>
      {hasTrace ? (
        <Guard>
          <Panes theme={theme} isStacked={isStacked} />
        </Guard>
      ) : (
        <Welcome isConnected={isConnected} />
      )}
    </div>
  );
}

/** The chosen view and the side pane. */
function Panes({ theme, isStacked }: { theme: string; isStacked: boolean }): ReactNode {
  const store = usePanelStore();
  const sideId = useId();
  const tab = usePanel((state) => state.tab);
  const sideSize = usePanel((state) => state.settings.sideSize);
  const functionId = usePanel(shownFunction);
  const hasFieldSide = usePanel(showsFieldSide);
  const profile = useProfile(tab === 'Functions' || functionId !== undefined);
  const functionSide = profile && functionId !== undefined && <FunctionDetail id={functionId} profile={profile} />;
  const activity = useActivity(tab === 'Renders' || tab === 'Interactions');
  const activityId = usePanel(shownActivity);
  const ActivityDetail = tab === 'Renders' ? ComponentDetail : InteractionDetail;
  const activitySide = activity && activityId !== undefined && <ActivityDetail id={activityId} activity={activity} />;
  const side = functionSide || activitySide || (hasFieldSide && <SidePane />);

  return (
    <Group
      orientation={isStacked ? 'vertical' : 'horizontal'}
      onLayoutChanged={({ [sideId]: size }) => {
        if (size !== undefined && Math.abs(size - sideSize) > 0.5) changeSettings(store, { sideSize: size });
      }}
    >
      <Pane minSize="20%">
        <div role="tabpanel" aria-label={tab} className={styles.view}>
          <Guard key={tab}>
            <View theme={theme} profile={profile} activity={activity} />
          </Guard>
        </div>
      </Pane>
      {side && (
        <>
          <Separator aria-label="Resize the side pane" className={styles.separator} />
          <Pane id={sideId} defaultSize={`${sideSize}%`} minSize="15%">
            <Guard>{side}</Guard>
          </Pane>
        </>
      )}
    </Group>
  );
}

interface ViewProps {
  readonly theme: string;
  readonly profile: Profile | undefined;
  readonly activity: Activity | undefined;
}

function View({ theme, profile, activity }: ViewProps): ReactNode {
  const tab = usePanel((state) => state.tab);
  const sight = usePanel((state) => (isPageTab(tab) ? undefined : state.sight));
  switch (tab) {
    case 'Functions':
      return profile && <FunctionsView profile={profile} theme={theme} />;
    case 'Renders':
      return activity && <RendersView activity={activity} />;
    case 'Interactions':
      return activity && <InteractionsView activity={activity} />;
    case 'Tree':
      return sight && <TreeView sight={sight} />;
    case 'Timeline':
      return sight && <TimelineView sight={sight} theme={theme} />;
    case 'Compare':
      return <CompareView />;
  }
}

function shownFunction({ tab, selectedFunction }: PanelState): string | undefined {
  return tab === 'Functions' || tab === 'Compare' ? selectedFunction : undefined;
}

function shownActivity({ tab, selectedComponent, selectedInteraction }: PanelState): string | undefined {
  if (tab === 'Renders') return selectedComponent;
  return tab === 'Interactions' ? selectedInteraction : undefined;
}

function showsFieldSide({ tab, showsDetail, selectedId, hold }: PanelState): boolean {
  const hasFields = !isPageTab(tab) || tab === 'Compare';
  return hasFields && ((showsDetail && selectedId !== undefined) || !!hold?.isSeek);
}
