export { PortConnection } from '../model/stream/port-connection.ts';
export { Session } from '../model/stream/session.ts';
export { Panel, type SearchSource } from './panel.tsx';
export type { OpenSource } from './source/open-source.ts';
export type { Preset } from './state/settings.ts';
export { default as themes } from './theme.module.css';
