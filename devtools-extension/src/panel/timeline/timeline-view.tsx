import { type ReactNode, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Sight } from '../../model/views/series.ts';
import { isListed } from '../state/choice.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { allTraces } from '../state/panel-state.ts';
import { showTab } from '../state/view-actions.ts';
import bar from '../ui/bar.module.css';
import { Button } from '../ui/button.tsx';
import { useSize } from '../ui/use-size.ts';
import type { Folds } from './bands.ts';
import { ClockNote } from './clock-note.tsx';
import { fitted, panned } from './navigate.ts';
import { NoSpans } from './no-spans.tsx';
import { RangeNote } from './range-note.tsx';
import { sceneOf } from './scene.ts';
import { Surface } from './surface.tsx';

export function TimelineView({ sight, theme }: { sight: Sight; theme: string }): ReactNode {
  const store = usePanelStore();
  const traces = usePanel(
    useShallow((state) =>
      allTraces(state)
        .filter(isListed)
        .filter(({ clock, earlier }) => clock === state.trace?.clock && earlier === state.trace.earlier),
    ),
  );
  const pins = usePanel((state) => state.settings.pins);
  const viewport = usePanel((state) => state.viewport);
  const isHeld = usePanel((state) => !!state.hold);
  const [sizeRef, size] = useSize();
  const [scrollY, setScrollY] = useState(0);
  const [folds, setFolds] = useState<Folds>(new Map());
  const scene = useMemo(
    () => sceneOf(sight, { traces, pins, folds, viewport, isHeld, ...size, scrollY }),
    [sight, traces, pins, folds, viewport, isHeld, size, scrollY],
  );
  if (!scene) return <NoSpans />;

  const isFollowing = viewport.toMs === undefined;
  return (
    <>
      <div className={bar.bar}>
        <Button
          label="Follow"
          title="Keep the newest spans in view"
          aria-pressed={isFollowing}
          onClick={() => store.setState({ viewport: isFollowing ? panned(scene, 0) : { widthMs: viewport.widthMs } })}
        />
        <Button label="Fit all" onClick={() => store.setState({ viewport: fitted(scene.extent) })} />
        <RangeNote otherwise="Wheel or W S to zoom, A D to pan, drag to pick a range">
          <Button isOutlined label="Profile range" onClick={() => showTab(store, 'Functions')} />
        </RangeNote>
      </div>
      <Surface
        scene={scene}
        theme={theme}
        sizeRef={sizeRef}
        onScroll={setScrollY}
        onFold={(id, isFolded) => setFolds(new Map(folds).set(id, isFolded))}
      />
      <ClockNote />
    </>
  );
}
