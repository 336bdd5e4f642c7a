// Each case renders something inside Profilers, and gives the commits that were counted.
import { createTrace } from 'json-tracer';
import { createTracerContext } from 'json-tracer/react';
import { Fragment, memo, StrictMode, Suspense, useState } from 'react';
import { flushSync } from 'react-dom';
import { makeData, makeRoot } from './root.ts';

const App = createTracerContext();
const List = App.zoom('list');
const Row = List.zoom('row');
const Still = memo(() => <p>still</p>);

function setUp(isLegacy?: boolean) {
  const trace = createTrace({ name: 'app' });
  const root = makeRoot(isLegacy);
  const render = (children) =>
    root(
      <StrictMode>
        <App.Provider tracer={trace.tracer}>{children}</App.Provider>
      </StrictMode>,
    );
  const commits = () => {
    const { list } = trace.snapshot();
    return { list: list?.$time?.count ?? 0, row: list?.row?.$time?.count ?? 0 };
  };
  return { render, commits, shows: root.shows };
}

function renderEleven(childrenAt) {
  const { render, commits } = setUp();
  for (let i = 0; i <= 10; i++) render(<List.Profiler>{childrenAt(i)}</List.Profiler>);
  return commits();
}

async function suspend(isLegacy?: boolean) {
  const { render, commits, shows } = setUp(isLegacy);
  const { read, arrive } = makeData();
  const Data = () => <p>{read()}</p>;
  render(
    <List.Profiler>
      <Suspense fallback="loading">
        <Row.Profiler>
          <div>
            <Data />
          </div>
        </Row.Profiler>
      </Suspense>
    </List.Profiler>,
  );
  await shows('loading');
  const waiting = commits().row;
  arrive();
  await shows('here');
  return [waiting, commits().row];
}

export const cases = {
  memo: () => renderEleven(() => <Still />),
  nestedMemo: () =>
    renderEleven(() => (
      <Row.Profiler>
        <Suspense fallback="">
          <Fragment key="same">
            <Still />
          </Fragment>
        </Suspense>
      </Row.Profiler>
    )),
  memoBesideElement: () =>
    renderEleven((i) => [
      <b key="count">{i}</b>,
      <Row.Profiler key="row">
        <Still />
      </Row.Profiler>,
    ]),
  memoRemoved: () => renderEleven((i) => [<Still key="stays" />, i < 5 && <Still key="goes" />]),
  memoMoved: () => renderEleven((i) => (i < 5 ? ['a', 'b'] : ['b', 'a']).map((key) => <Still key={key} />)),
  stateInsideMemo() {
    const { render, commits } = setUp();
    let setCount: (count: number) => void;
    const Counter = memo(() => {
      const state = useState(0);
      setCount = state[1];
      return state[0];
    });
    const page = () => (
      <List.Profiler>
        <Counter />
      </List.Profiler>
    );
    render(page());
    for (const count of [1, 2, 3]) {
      flushSync(() => setCount(count));
      render(page());
    }
    return commits();
  },
  suspends: () => suspend(),
  suspendsInLegacyRoot: () => suspend(true),
};
