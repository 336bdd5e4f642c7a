import { indexHtml, viteConfig } from '../../../testing/vite-app.ts';

const MAIN = `import { Component, forwardRef, memo, StrictMode, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { block, format } from './work.js';

function Row({ text }) {
  block(25);
  return <li>{format(text)}</li>;
}
const Pick = memo(forwardRef(({ onPick }, ref) => <button ref={ref} onClick={onPick}><span>Count</span></button>));
class Clock extends Component {
  render() {
    return null;
  }
}
function List() {
  const [rows, setRows] = useState(['a', 'b']);
  const [count, setCount] = useState(0);
  useEffect(function mounted() {}, []);
  async function loadMore() {
    const response = await fetch('/rows.json?token=secret');
    setRows([...rows, ...(await response.json())]);
  }
  return <>
    <ul>{rows.map((text, index) => <Row key={index} text={text} />)}</ul>
    <button onClick={loadMore}>Load more</button>
    <Pick onPick={() => setCount(count + 1)} />
    <Clock />
  </>;
}
createRoot(document.querySelector('#root')).render(<StrictMode><List /></StrictMode>);

document.querySelector('#save').addEventListener('click', function save(event) {
  event.stopPropagation();
  block(window.saveMs ?? 120);
});
document.querySelector('#search').addEventListener('input', function echo({ target }) {
  document.querySelector('#echo').textContent = 'Find ' + target.value;
});
document.querySelector('#host').attachShadow({ mode: 'open' }).innerHTML = '<button>In <slot></slot></button>';
window.unrelated = () => format('later');
`;

const BODY = `<main>
  <h1>Shop</h1>
  <div id="root"></div>
  <button id="save"><svg aria-hidden="true" width="9" height="9"><text>icon</text></svg><span>Save</span></button>
  <button aria-label="Close">x</button>
  <a href="#top"><img alt="Home" width="20" height="20" src="data:,"></a>
  <label><input type="checkbox"> Gift wrap</label>
  <label>Note <textarea></textarea></label>
  <input id="search" placeholder="Search"> <button id="echo">Find</button>
  <input type="password" aria-label="Password">
  <div contenteditable><p>draft</p></div>
  <div id="host">shadow</div>
  <button id="cart" onclick="this.textContent = parseInt(this.textContent) + 1 + ' in cart'">0 in cart</button>
</main><script src="/vendor-BxK3a9Zq.js"></script>`;

/**
 * A list whose rows render needlessly, a slow button, and controls of every kind. What must rank first takes 100 ms or
 * more, so that a pause in something quick does not pass it.
 */
export const APP = {
  'vite.config.js': viteConfig({ react: true, options: '{ overlay: true }' }),
  'index.html': indexHtml('/src/main.jsx', BODY),
  'src/main.jsx': MAIN,
  'src/work.js': `export function block(ms) {
      for (const end = performance.now() + ms; performance.now() < end; );
    }
    export const format = (text) => text.toUpperCase();`,
  'public/rows.json': '["c", "d"]',
  'public/vendor-BxK3a9Zq.js': '',
};
