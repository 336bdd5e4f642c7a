import type { PanelStore } from './panel-state.ts';
import { showTab } from './view-actions.ts';

/** Goes to a component's details in Renders, or with no id closes them. */
export function showComponent(store: PanelStore, selectedComponent: string | undefined): void {
  store.setState({ selectedComponent });
  showTab(store, 'Renders');
}

/** Goes to an interaction's details in Interactions, or with no id closes them. */
export function showInteraction(store: PanelStore, selectedInteraction: string | undefined): void {
  store.setState({ selectedInteraction });
  showTab(store, 'Interactions');
}
