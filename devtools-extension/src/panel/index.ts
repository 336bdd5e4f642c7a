export { PortConnection } from '../model/stream/port-connection.ts';
export { Panel, type PanelProps, type SearchSource } from './panel.tsx';
