// A React app in TypeScript whose modules form a tree. Each is about the size of a real component: 45 lines, 7 functions.
import { indexHtml } from '../../testing/vite-app.ts';

const CHILDREN = 4;

/** How many of a module's functions run as the page loads. */
export const FUNCTIONS_RUN = 5;

export function moduleSource(index: number, count: number, label = 'first') {
  const children = Array.from({ length: CHILDREN }, (_, at) => index * CHILDREN + at + 1).filter((id) => id < count);
  return `import { useCallback, useMemo, useState } from 'react';
${children.map((id) => `import { Part${id} } from './part-${id}';`).join('\n')}

interface Item {
  id: number;
  name: string;
  price: number;
}

const ITEMS: Item[] = [
  { id: 1, name: 'Lamp ${index}', price: ${index} },
  { id: 2, name: 'Tray ${index}', price: 12 },
];

/** What the items cost together. */
function totalOf(items: Item[], discount: number): number {
  const sum = items.reduce((total, item) => total + item.price, 0);
  return sum > 100 ? sum - discount : sum;
}

async function save(items: Item[]): Promise<boolean> {
  try {
    const response = await fetch('/cart/${index}', { method: 'POST', body: JSON.stringify(items) });
    return response.ok;
  } catch {
    return false;
  }
}

export function Part${index}({ discount = 0 }: { discount?: number }) {
  const [isSaved, setSaved] = useState(false);
  const total = useMemo(() => totalOf(ITEMS, discount), [discount]);
  const onSave = useCallback(async () => setSaved(await save(ITEMS)), []);
  return (
    <section className={isSaved ? 'saved' : 'part'}>
      <h2 id="part-${index}">${label}</h2>
      {ITEMS.map((item) => (
        <span key={item.id}>{item.name}</span>
      ))}
      <button onClick={onSave}>Save {total}</button>
      ${children.map((id) => `<Part${id} />`).join('')}
    </section>
  );
}
`;
}

export function manyModules(count: number): Record<string, string> {
  const parts = Array.from({ length: count }, (_, index) => [`src/part-${index}.tsx`, moduleSource(index, count)]);
  return {
    'index.html': indexHtml('/src/main.tsx'),
    'src/main.tsx': `
      import { createRoot } from 'react-dom/client';
      import { Part0 } from './part-0';
      createRoot(document.getElementById('root')!).render(<Part0 />);`,
    ...Object.fromEntries(parts),
  };
}
