import { indexHtml } from '../../testing/vite-app.ts';

/**
 * A React app with what makes runs differ: a parser that allocates, a request, a sort, start-up code that runs once, and
 * a function short enough to be throttled. `?memo` skips needless renders, and `?twice` parses each text twice over.
 */
export const compareApp = {
  'index.html': indexHtml('/src/main.tsx'),
  'public/words.json': JSON.stringify(Array.from({ length: 5000 }, (_, index) => `w${(index * 7919) % 5003}`)),
  'src/text.ts': `
    const passes = location.search === '?twice' ? 2 : 1;
    export function parse(text: string): string {
      let html = '';
      for (let pass = 0; pass < passes; pass++) {
        const tokens = [];
        for (const [word] of text.matchAll(/\\S+/g)) tokens.push({ word, isBold: /^w\\d*7$/.test(word) });
        html = JSON.stringify(JSON.parse(JSON.stringify(tokens)));
      }
      return html.slice(0, 80);
    }
    export const byLength = (a: string, b: string) => a.length - b.length || (a < b ? -1 : 1);
    export const formatDate = (ms: number) => new Date(ms).toLocaleDateString('en', { dateStyle: 'long' });
    export async function loadComments(page: number) {
      const words: string[] = await (await fetch('/words.json')).json();
      words.sort(byLength);
      return Array.from({ length: 10 }, (_, index) => {
        const id = page * 10 + index;
        return { id, text: words.slice(id * 20, id * 20 + 400 + (id % 7) * 200).join(' ') };
      });
    }`,
  'src/main.tsx': `
    import { memo, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    import { formatDate, loadComments, parse } from './text.ts';
    const Plain = ({ text }) => <p>{parse(text)}</p>;
    const Preview = location.search === '?memo' ? memo(Plain) : Plain;
    const Comment = ({ id, text }) => <li><time>{formatDate(id * 1e9)}</time><Preview text={text} /></li>;
    function App() {
      const [comments, setComments] = useState([]);
      const [isLoading, setLoading] = useState(false);
      async function loadMore() {
        setLoading(true);
        setComments([...comments, ...(await loadComments(comments.length / 10))]);
        setLoading(false);
      }
      return <><button disabled={isLoading} onClick={loadMore}>More</button>
        <ul>{comments.map((comment) => <Comment key={comment.id} {...comment} />)}</ul></>;
    }
    createRoot(document.getElementById('root')).render(<App />);`,
};
