import { CLASS, isComponent } from './fiber.js';
import { installHook, type Renderer, type Tap } from './global-hook.js';

const RENDER = 'React render';
const EFFECT = 'React effect';

let tap: Tap | undefined;

/** What React is doing right now, if it is the one that calls the app's code. Effects are known in development only. */
export function reactStarter(): string | undefined {
  tap ??= installHook();
  if (tap === undefined) return undefined;
  for (const renderer of tap.renderers) {
    const starter = starterIn(renderer);
    if (starter !== undefined) return starter;
  }
  return undefined;
}

function starterIn({ currentDispatcherRef: shared, getCurrentFiber }: Renderer): string | undefined {
  // React 19 sets `A` for as long as it renders.
  if (shared?.A) return RENDER;
  // Before that, every hook is one function that throws, except inside a function component.
  const dispatcher = shared?.current;
  if (dispatcher && dispatcher.useState !== dispatcher.useEffect) return RENDER;

  // React 19 has a current fiber for events too, but that is an element's.
  const fiber = getCurrentFiber?.();
  if (!fiber || !isComponent(fiber)) return undefined;
  // Before React 19, a class's render cannot be told from its other methods.
  return fiber.tag === CLASS && shared?.A === undefined ? RENDER : EFFECT;
}
