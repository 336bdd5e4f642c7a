import type { Attributes } from '@opentelemetry/api';
import type { Dict } from '../dict/types.js';
import type { Trace } from '../live/create-trace.js';
import type { Tree } from '../live/tree.js';
import type { Cancel } from '../platform/index.js';
import type { Batch } from '../protocol/batch.js';
import { valueFilter } from '../protocol/without-values.js';
import { contain } from '../reader/contain.js';
import { followTrace } from '../reader/follow-trace.js';
import { Bookmarks } from './bookmarks.js';
import { forceFlush } from './force-flush.js';
import { type Lose, LossCounter, type Losses } from './losses.js';
import { type MetricBookmark, MetricBridge } from './metric-bridge.js';
import { SCOPE, TRACE } from './names.js';
import { onPageHide } from './on-page-hide.js';
import type { OpenTelemetryOptions } from './options.js';
import { type SpanBookmark, SpanBridge } from './span-bridge.js';
import { SpanOutbox } from './span-outbox.js';

const DELAY_MS = 1000;

const spanBookmarks = /* @__PURE__ */ new Bookmarks<SpanBookmark>();
const metricBookmarks = /* @__PURE__ */ new Bookmarks<MetricBookmark>();

/** Feeds one trace to the providers, from its making until it is disconnected or the trace disposed. */
export class Bridge<N> {
  readonly #spans: SpanBridge | undefined;
  readonly #outbox: SpanOutbox | undefined;
  readonly #metrics: MetricBridge | undefined;
  readonly #lossCounter: LossCounter | undefined;
  readonly #follower: ReturnType<typeof followTrace>;
  readonly #stopListening: Cancel;
  /** True while the batch of a page that is being hidden is read. */
  #isHiding = false;
  #ended: Promise<void> | undefined;

  constructor(
    private readonly trace: Trace<N>,
    private readonly tree: Tree,
    private readonly options: OpenTelemetryOptions<N>,
    private readonly dropped: Losses,
  ) {
    const { tracerProvider, meterProvider, maxPaths = 500, maxSpans = 500 } = options;
    const lose: Lose = (what, amount = 1) => {
      dropped[what] += amount;
    };
    const spanBookmark = tracerProvider && spanBookmarks.find(tree, tracerProvider);
    if (tracerProvider) {
      const outbox = new SpanOutbox(tracerProvider);
      const spanOptions = { outbox, maxSpans, lose, bookmark: spanBookmark, originMs: tree.clock.timeOrigin };
      this.#spans = new SpanBridge(tracerProvider.getTracer(SCOPE), spanOptions);
      this.#outbox = outbox;
    }
    if (meterProvider) {
      const meter = meterProvider.getMeter(SCOPE);
      const bookmark = metricBookmarks.find(tree, meterProvider);
      this.#metrics = new MetricBridge(meter, { traceName: trace.name, maxPaths, lose, bookmark });
      this.#lossCounter = new LossCounter(meter, trace.name);
    }
    this.#stopListening = onPageHide((isLeaving) => contain(trace.tracer, () => this.#hide(isLeaving)));
    this.#follower = followTrace(trace, {
      delayMs: DELAY_MS,
      spansSeen: spanBookmark?.spansSeen,
      read: (batch, rows) => this.#read(batch, rows),
      end: () => this.#end(),
    });
  }

  flush(): Promise<void> {
    this.#follower?.flush();
    return this.#ended ?? this.#exportAll();
  }

  async disconnect(): Promise<void> {
    this.#follower?.stop();
    await this.#ended;
  }

  #read(batch: Batch, rows: Float64Array): void {
    this.#metrics?.read(batch);
    if (rows.length || batch.missedSpans) this.#spans?.read(batch, rows, this.#spanAttributes());
    if (!this.#isHiding) this.#outbox?.handOverAll();
    this.#lossCounter?.report(this.dropped);
  }

  #spanAttributes(): Attributes {
    const { trace } = this;
    const { attributes } = this.options;
    const treeWithoutValues = (): Dict<N> =>
      valueFilter(trace.name, { values: false }).field('', trace.snapshot()) as Dict<N>;
    const chosen = attributes && contain(trace.tracer, () => attributes(treeWithoutValues()));
    return { ...chosen, [TRACE]: trace.name };
  }

  #hide(isLeaving: boolean): void {
    this.#isHiding = true;
    this.#follower?.flush();
    this.#isHiding = false;

    const outbox = this.#outbox;
    outbox?.handOverWhatFits(this.#metrics?.exportBytes ?? 0);
    if (isLeaving) this.dropped.spans += outbox?.discard() ?? 0;
    this.#lossCounter?.report(this.dropped);
    // A page that outlives its first request was only hidden, and can send the rest. The metrics wait for that, or
    // for `pagehide`: they can be exported only once as the page goes, and must say what was left behind.
    if (outbox?.waiting) void outbox.export().then(() => this.flush());
    else void this.#exportAll();
  }

  #end(): void {
    const { tree } = this;
    const { tracerProvider, meterProvider } = this.options;
    this.#stopListening();
    if (tracerProvider && this.#spans) spanBookmarks.leave(tree, tracerProvider, this.#spans.end(tree.spans.total));
    if (meterProvider && this.#metrics) metricBookmarks.leave(tree, meterProvider, this.#metrics.bookmark());
    this.#lossCounter?.report(this.dropped);
    // The gauge is read during the export, so it has to outlast it.
    this.#ended = this.#exportAll().then(() => this.#metrics?.end());
  }

  async #exportAll(): Promise<void> {
    contain(this.trace.tracer, () => this.#outbox?.handOverAll());
    await Promise.all([this.#outbox?.export(), forceFlush(this.options.meterProvider)]);
  }
}
