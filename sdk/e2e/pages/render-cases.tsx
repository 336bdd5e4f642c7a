// Each case renders something under `traceRenders`, and gives `mounts/updates/needless` and the causes by component.
import { createTrace } from 'json-tracer';
import { createTracerContext, traceRenders } from 'json-tracer/react';
import React, {
  Component,
  createContext,
  forwardRef,
  lazy,
  memo,
  StrictMode,
  Suspense,
  useContext,
  useState,
} from 'react';
import { flushSync } from 'react-dom';
import { makeData, makeRoot } from './root.ts';

export const errors = [];

async function traced(run) {
  const trace = createTrace({ name: 'renders', onError: (error) => errors.push(error.message) });
  const stop = traceRenders(trace.tracer);
  const root = makeRoot();
  const extra = await run((children) => root(<StrictMode>{children}</StrictMode>), { root, trace, stop });
  stop();
  const rows = Object.entries(trace.snapshot().$components ?? {}).map(([id, { mounts, updates, needless, causes }]) => [
    id,
    [
      `${mounts}/${updates}/${needless}`,
      ...Object.entries(causes ?? {})
        .map((cause) => cause.join(' '))
        .sort(),
    ].join(', '),
  ]);
  return { ...Object.fromEntries(rows), ...extra };
}

const Plain = (_props) => null;

export const cases = {
  causes: () =>
    traced((render) => {
      const Theme = Object.assign(createContext(0), { displayName: 'Theme' });
      const Unnamed = createContext(0);
      const Themed = memo(function Themed() {
        return useContext(Theme) + useContext(Theme) + useContext(Unnamed);
      });
      const Still = memo(Object.assign(() => null, { displayName: 'Still' }));
      const Changed = (_props) => null;
      const Defeated = memo(function Defeated(_props) {
        return null;
      });
      let setCount: (count: number) => void;
      function Page() {
        const [count, set] = useState(0);
        setCount = set;
        return (
          <Theme.Provider value={count}>
            <Unnamed.Provider value={count > 1 ? 1 : 0}>
              <Plain />
              <Plain />
              <Still />
              <Themed />
              <Changed count={count} onPick={() => {}} {...(count === 0 && { first: true })} />
              <Defeated style={{ margin: [0, 1] }} onPick={() => {}}>
                <b>same</b>
              </Defeated>
            </Unnamed.Provider>
          </Theme.Provider>
        );
      }
      render(<Page />);
      for (const count of [1, 2, 2]) flushSync(() => setCount(count));
    }),

  kinds: () =>
    traced((render) => {
      const Field = forwardRef(function Field(_props, _ref) {
        return null;
      });
      const Wrapped = Object.assign(memo(forwardRef((_props, _ref) => null)), { displayName: 'Wrapped' });
      const Compared = memo(
        function Compared(_props) {
          return null;
        },
        () => false,
      );
      let clock: Clock;
      class Clock extends Component {
        state = { ticks: 0 };
        static getDerivedStateFromProps = (_props, state) => ({ ...state });
        render() {
          clock = this;
          return null;
        }
      }
      const { Provider, zoom } = createTracerContext();
      const { Profiler } = zoom('page');
      const { tracer } = createTrace({ name: 'other' });
      const page = () => (
        <Provider tracer={tracer}>
          <Profiler>
            <Field />
            <Wrapped ref={() => {}} />
            <Compared />
            <Clock />
          </Profiler>
        </Provider>
      );
      render(page());
      render(page());
      flushSync(() => clock.setState({ ticks: 1 }));
      flushSync(() => clock.forceUpdate());
    }),

  names: () =>
    traced((render) => {
      const named = (component) => Object.defineProperty(component, 'name', { value: 'Row' });
      const [First, Second] = [named(() => 1), named(() => 2)];
      function Outer() {
        const Inner = () => null;
        return [<Inner key="i" />, <First key="1" />, <Second key="2" />];
      }
      for (let i = 0; i < 3; i++) render(<Outer />);
    }),

  roots: () =>
    traced((render, { stop }) => {
      const other = makeRoot();
      for (const at of [render, other, render, other]) at(<Plain />);
      stop();
      render(<Plain />);
    }),

  suspense: () =>
    traced(async (render, { root }) => {
      const { read, arrive } = makeData();
      const Data = () => read();
      const Spinner = () => 'loading';
      const Late = lazy(async () => ({ default: Plain }));
      render(
        <Suspense fallback={<Spinner />}>
          <Data />
          <Late />
        </Suspense>,
      );
      await root.shows('loading');
      arrive();
      await root.shows('here');
    }),

  suspendsAgain: () =>
    traced(async (render, { root }) => {
      const { read, arrive } = makeData();
      const Item = ({ isNew }) => <p>{isNew ? read() : 'old'}</p>;
      const page = (isNew) => (
        <Suspense fallback="loading">
          <Plain />
          <Item isNew={isNew} />
        </Suspense>
      );
      render(page(false));
      render(page(true));
      await root.shows('loading');
      arrive();
      await root.shows('here');
    }),

  store: () =>
    traced(async (render, { root }) => {
      let value = 'a';
      let notify: () => void;
      const subscribe = (listener) => {
        notify = listener;
        return () => {};
      };
      function Reader() {
        return React.useDeferredValue(React.useSyncExternalStore(subscribe, () => value));
      }
      render(<Reader />);
      value = 'b';
      flushSync(notify);
      await root.shows('b');
    }),

  time: () =>
    traced((render, { trace }) => {
      function Slow() {
        for (const end = performance.now() + 5; performance.now() < end; );
        return null;
      }
      let setCount: (count: number) => void;
      function Screen() {
        setCount = useState(0)[1];
        return <Between />;
      }
      const Between = () => <Slow />;
      render(<Screen />);
      flushSync(() => setCount(1));
      const { ownMs, needlessMs, origins } = trace.snapshot().$components.Slow;
      return { figures: { timed: ownMs?.count, ownMs: ownMs?.sum, needlessMs, origins } };
    }),
};
