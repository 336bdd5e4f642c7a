import ReactDOM, { flushSync } from 'react-dom';
import Client from 'react-dom/client';

/** Makes a root, and gives the function that renders into it at once. */
export function makeRoot(isLegacy = !Client.createRoot) {
  const container = document.body.appendChild(document.createElement('div'));
  const root = isLegacy ? undefined : Client.createRoot(container);
  const render = (element) => flushSync(() => (root ? root.render(element) : ReactDOM.render(element, container)));
  const shows = (text) =>
    new Promise((resolve) => {
      // biome-ignore lint/performance/useDomNodeTextContent: a legacy root hides what has suspended
      const check = () => container.innerText === text && resolve(text);
      new MutationObserver(check).observe(container, {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
      check();
    });
  return Object.assign(render, { shows });
}

/** `read` suspends until `arrive` is called. */
export function makeData() {
  let arrive: () => void;
  let isThere = false;
  const promise = new Promise((resolve) => {
    arrive = () => {
      isThere = true;
      resolve(undefined);
    };
  });
  const read = () => {
    if (!isThere) throw promise;
    return 'here';
  };
  return { read, arrive };
}
