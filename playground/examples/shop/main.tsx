import { memo, useCallback, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { type Product, products, rating } from './catalogue.ts';
import { Page, Tracing, trace } from './tracing.ts';

interface CardProps {
  product: Product;
  onAdd: () => void;
}

// `memo` skips a render as long as the props stay the same.
const Card = memo(function Card({ product, onAdd }: CardProps) {
  const tracer = Page.useTracer();
  tracer.count('cardRenders');
  const stars = tracer.span('rating', () => rating(product));
  return (
    <li>
      <b>{product.name}</b>
      <small>
        ${product.price} · ★ {stars}
      </small>
      <button type="button" onClick={onAdd}>
        Add to cart
      </button>
    </li>
  );
});

function Shop({ fixed }: { fixed: boolean }) {
  const [note, setNote] = useState('');
  const [items, setItems] = useState(0);
  const tracer = Tracing.useTracer();

  // The bug: a new function on each render is a new prop for each card.
  const unstableAdd = () => setItems((n) => n + 1);
  const stableAdd = useCallback(() => setItems((n) => n + 1), []);
  const onAdd = fixed ? stableAdd : unstableAdd;

  function type(text: string) {
    tracer.count('keystrokes');
    setNote(text);
  }

  return (
    <>
      <label>
        Gift note
        <input
          type="text"
          value={note}
          onChange={(e) => type(e.target.value)}
        />
        <small>{items} in cart</small>
      </label>
      <ul>
        {products.map((product) => (
          <Card key={product.name} product={product} onAdd={onAdd} />
        ))}
      </ul>
    </>
  );
}

function App() {
  const [fixed, setFixed] = useState(false);
  return (
    <Tracing.Provider tracer={trace.tracer}>
      <label>
        <input
          type="checkbox"
          onChange={(e) => setFixed(e.target.checked)}
        />
        Fix the bug
      </label>
      <Page.Profiler>
        <Shop fixed={fixed} />
      </Page.Profiler>
    </Tracing.Provider>
  );
}

const root = document.body.appendChild(document.createElement('div'));
createRoot(root).render(<App />);
