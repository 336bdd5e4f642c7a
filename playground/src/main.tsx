import { createRoot } from 'react-dom/client';
import { App } from './app/app.tsx';
import { followOtherTabs } from './state/project.ts';
import { followAddress } from './state/route.ts';
import './page.css';

followAddress();
followOtherTabs();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
