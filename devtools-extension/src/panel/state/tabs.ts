import { CALLS_TRACE } from 'json-tracer/internal/protocol/auto-traces';
import { hasTimings } from '../../model/answers/content.ts';
import { hasInteractions } from '../../model/answers/interactions.ts';
import { isAutoTrace, type PageSight, traceNameOf } from '../../model/answers/page-sight.ts';
import { hasRenders } from '../../model/answers/renders.ts';

type Page = readonly PageSight[];

/** For each tab, whether a page's traces give it anything to show. These run a few times a second. */
const HAS_CONTENT = {
  Functions: (page: Page) => hasCalls(page) || page.some(({ model }) => !isAutoTrace(model.name) && hasTimings(model)),
  Renders: hasRenders,
  Interactions: hasInteractions,
  Tree: () => true,
  Timeline: (page: Page) => page.some(hasSpans),
  Compare: (page: Page) => page.length > 0,
} satisfies Record<string, (page: Page) => boolean>;

export type Tab = keyof typeof HAS_CONTENT;

const TABS = Object.keys(HAS_CONTENT) as Tab[];

/** The views of the trace that is picked. The others are about the whole page. */
const TRACE_TABS: readonly Tab[] = ['Tree', 'Timeline'];

/** The tabs to show, with `kept` among them. The first is the one to open on: the answers, or the user's own tree. */
export function tabsFor(page: Page, kept: readonly (Tab | undefined)[]): Tab[] {
  const tabs = TABS.filter((tab) => kept.includes(tab) || HAS_CONTENT[tab](page));
  return hasCalls(page) ? tabs : [...tabs.filter((tab) => !isPageTab(tab)), ...tabs.filter(isPageTab)];
}

export function isPageTab(tab: Tab): boolean {
  return !TRACE_TABS.includes(tab);
}

function hasCalls(page: Page): boolean {
  return page.some((sight) => traceNameOf(sight) === CALLS_TRACE);
}

/** Timings first, since a look at the spans lays them all out, and the first rows should not wait for that. */
function hasSpans({ model, isPlainTree }: PageSight): boolean {
  return !isPlainTree && (hasTimings(model) || model.spans.next > 0);
}
