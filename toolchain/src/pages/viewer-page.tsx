import { Panel } from '@json-tracer/devtools-extension/panel';
import { createRoot } from 'react-dom/client';

const root = createRoot(document.getElementById('root') as HTMLElement);
const dark = matchMedia('(prefers-color-scheme: dark)');

const response = await fetch('./recording');
const file = new File([await response.blob()], decodeURIComponent(response.headers.get('x-file-name') ?? 'recording'));
document.title = `${file.name} · json-tracer`;

function render(): void {
  root.render(<Panel ownsPage file={file} theme={dark.matches ? 'dark' : 'light'} />);
}

dark.addEventListener('change', render);
render();
