// Defines the tag. This is also the entry point of dist/flow-map.js.
import { FlowMapElement } from './FlowMapElement.js';

export type { FlowMapElement };

declare global {
  interface HTMLElementTagNameMap {
    'flow-map': FlowMapElement;
  }
}

// A page may have the script once for each of its maps.
if (!customElements.get('flow-map')) customElements.define('flow-map', FlowMapElement);
