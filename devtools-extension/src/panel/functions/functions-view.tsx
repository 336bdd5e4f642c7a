import type { ReactNode } from 'react';
import type { Profile } from '../../model/answers/profile.ts';
import { FlameOptions } from '../flame/flame-options.tsx';
import { FlameView } from '../flame/flame-view.tsx';
import { usePanel, usePanelStore } from '../state/context.ts';
import type { FunctionsMode } from '../state/panel-state.ts';
import { ClockNote } from '../timeline/clock-note.tsx';
import { NoSpans } from '../timeline/no-spans.tsx';
import { RangeNote } from '../timeline/range-note.tsx';
import bar from '../ui/bar.module.css';
import { Button } from '../ui/button.tsx';
import { Empty } from '../ui/empty.tsx';
import { FunctionsTable } from './functions-table.tsx';
import { ProfileNotes } from './profile-notes.tsx';

const MODES: readonly FunctionsMode[] = ['Ranked', 'Call tree', 'Flame graph'];

/** Where the page's time went. */
export function FunctionsView({ profile, theme }: { profile: Profile; theme: string }): ReactNode {
  const store = usePanelStore();
  // Hand-written spans are few, and their author chose how they nest.
  const mode = usePanel((state) => state.functionsMode) ?? (profile.isAutomatic ? 'Ranked' : 'Call tree');
  const isBottomUp = usePanel((state) => state.isBottomUp);
  const isFlame = mode === 'Flame graph';
  const content = isFlame ? (
    <FlameView key={+isBottomUp} profile={profile} isBottomUp={isBottomUp} theme={theme} />
  ) : (
    <FunctionsTable key={mode} profile={profile} isTree={mode === 'Call tree'} />
  );
  return (
    <>
      <div className={bar.bar}>
        {MODES.map((name) => (
          <Button
            key={name}
            label={name}
            aria-pressed={name === mode}
            onClick={() => store.setState({ functionsMode: name, functionsSort: undefined })}
          />
        ))}
        {isFlame && <FlameOptions />}
        <RangeNote otherwise="Drag on the timeline to look at a range." />
      </div>
      {profile.functions.size ? content : <NothingRan isAutomatic={profile.isAutomatic} />}
      <ProfileNotes profile={profile} />
      {!profile.isAutomatic && <ClockNote />}
    </>
  );
}

function NothingRan({ isAutomatic }: { isAutomatic: boolean }): ReactNode {
  const hasRange = usePanel(({ range }) => !!range);
  if (hasRange) return <Empty title="Nothing ran in this range" />;
  if (!isAutomatic) return <NoSpans />;
  return <Empty title="Nothing has run yet">Use the app, and its functions show here, the slowest first.</Empty>;
}
