import { type ReactNode, useCallback, useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { type Frame, flameOf } from '../../model/answers/flame.ts';
import type { FrameChange } from '../../model/answers/flame-change.ts';
import { endMs, layOut } from '../../model/answers/flame-layout.ts';
import { matchingMs, nextMatch } from '../../model/answers/flame-search.ts';
import { siteMatcher } from '../../model/answers/function-rows.ts';
import type { Profile } from '../../model/answers/profile.ts';
import { usePanel, usePanelStore } from '../state/context.ts';
import { useQuery } from '../state/use-query.ts';
import { selectFunction } from '../state/view-actions.ts';
import { Empty } from '../ui/empty.tsx';
import { useSize } from '../ui/use-size.ts';
import { ROW_HEIGHT } from './draw-flame.ts';
import styles from './flame.module.css';
import { FlameCanvas } from './flame-canvas.tsx';
import { useComparedBaseline } from './flame-options.tsx';
import { FlameStatus } from './flame-status.tsx';
import { useFlameInput } from './use-flame-input.ts';
import { useFrameChange } from './use-frame-change.ts';
import { viewOf, WHOLE, zoomTo } from './zoom.ts';

/** A frame that is narrower than this many px cannot be read, so selecting it by a key zooms in. */
const READABLE_WIDTH = 24;

export function FlameView({
  profile,
  isBottomUp,
  theme,
}: {
  profile: Profile;
  isBottomUp: boolean;
  theme: string;
}): ReactNode {
  const compared = useComparedBaseline();
  const changeOf = useFrameChange(compared);
  const root = useMemo(() => flameOf(profile, isBottomUp), [profile, isBottomUp]);
  const baseline = useMemo(() => compared && flameOf(compared.run.profile, isBottomUp), [compared, isBottomUp]);
  if (!root.ms) return <Empty title="No time to draw">Every call was shorter than a tick of the page’s clock.</Empty>;
  return <Flame profile={profile} root={root} baseline={baseline} changeOf={changeOf} theme={theme} />;
}

interface Props {
  readonly profile: Profile;
  readonly root: Frame;
  readonly baseline: Frame | undefined;
  readonly changeOf: FrameChange | undefined;
  readonly theme: string;
}

function Flame({ profile, root, baseline, changeOf, theme }: Props): ReactNode {
  const store = usePanelStore();
  const scroller = useRef<HTMLDivElement>(null);
  const [sizeRef, { width, height }] = useSize();
  const [scrollY, setScrollY] = useState(0);
  const [zoom, setZoom] = useState(WHOLE);
  const [selectedTrail, setSelectedTrail] = useState<readonly string[]>();
  const [hovered, hover] = useState<Frame>();
  const { query } = useQuery();

  const matches = useMemo(() => query && siteMatcher(query), [query]);
  const foundMs = useMemo(() => matches && matchingMs(profile.roots, matches), [profile, matches]);
  const selected = useMemo(() => selectedTrail && root.follow(selectedTrail), [root, selectedTrail]);
  const view = useMemo(() => viewOf(root, zoom), [root, zoom]);
  const rows = useMemo(() => layOut(root, baseline, view, width), [root, baseline, view, width]);
  const picture = useMemo(
    () => ({ rows, width, height, scrollY, selected, changeOf, matches }),
    [rows, width, height, scrollY, selected, changeOf, matches],
  );

  // The rows that a new zoom brings must be there before it can scroll to them.
  const selectedDepth = selected?.depth;
  const scrollToSelected = useEffectEvent((depth: number) => {
    const top = depth * ROW_HEIGHT - (scroller.current?.scrollTop ?? 0);
    scroller.current?.scrollBy(0, Math.min(0, top) + Math.max(0, top + ROW_HEIGHT - height));
  });
  useEffect(() => {
    if (selectedDepth !== undefined) scrollToSelected(selectedDepth);
  }, [selectedDepth]);

  const select = (frame: Frame | undefined, shouldShow = false): void => {
    setSelectedTrail(frame?.trail);
    hover(undefined);
    // Passing over a starter leaves the details open, so that the graph keeps its width.
    if (frame?.site.kind !== 'starter') selectFunction(store, frame?.site.id);
    if (!frame || !shouldShow) return;
    const shownMs = Math.min(endMs(frame), view.toMs) - Math.max(frame.startMs, view.fromMs);
    const isReadable = (shownMs / (view.toMs - view.fromMs)) * width >= READABLE_WIDTH;
    if (!isReadable) setZoom(zoomTo(frame));
  };
  const handlers = useFlameInput(scroller, { root, rows, width, selected, setZoom, select, hover });

  const matchStep = usePanel((state) => state.matchStep);
  const handledStep = useRef(matchStep);
  const goToMatch = useEffectEvent((step: -1 | 1) => {
    const match = matches && nextMatch(root, selected ?? root, step, matches);
    if (match) select(match, true);
  });
  useEffect(() => {
    if (matchStep && matchStep !== handledStep.current) goToMatch(matchStep.step);
  }, [matchStep]);

  const attach = useCallback(
    (element: HTMLDivElement) => {
      scroller.current = element;
      return sizeRef(element);
    },
    [sizeRef],
  );

  return (
    <>
      <div
        ref={attach}
        role="application"
        aria-label="Flame graph"
        aria-description="Arrow keys select a frame, Enter zooms to it, and Home shows all."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys
        tabIndex={0}
        className={styles.scroller}
        onScroll={({ currentTarget }) => setScrollY(currentTarget.scrollTop)}
        {...handlers}
      >
        <div style={{ height: rows.length * ROW_HEIGHT, minHeight: '100%' }}>
          <FlameCanvas picture={picture} theme={theme} />
        </div>
      </div>
      <FlameStatus
        frame={hovered ? root.follow(hovered.trail) : selected}
        root={root}
        baseline={baseline}
        foundMs={foundMs}
        shownMs={view.toMs - view.fromMs}
        onShowAll={() => setZoom(WHOLE)}
      />
    </>
  );
}
