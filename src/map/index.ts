import { fail, quote } from '../util/messages.js';
import { readSource } from './data/readSource.js';
import { exportAs } from './exportAs.js';
import { loadWorld } from './geography/world.js';
import { LiveMap } from './live/LiveMap.js';
import type { FlowMap, CreateFlowMapOptions } from './live/types.js';
import type { FlowMapSpec } from './spec/types.js';

export type {
  FlowMap,
  FlowMapError,
  FlowMapEvents,
  FlowMapExportOptions,
  CreateFlowMapOptions,
  FlowMapReport,
} from './live/types.js';
export type { FlowMapSpec } from './spec/types.js';

/**
 * Shows a finished map in an element, and returns at once.
 * @param container The element, or its id.
 * @param spec Without one, the map is empty until its first update.
 */
export function createFlowMap(
  container: HTMLElement | string,
  spec?: FlowMapSpec,
  options: CreateFlowMapOptions = {},
): FlowMap {
  const element = typeof container === 'string' ? document.getElementById(container) : container;
  if (!element?.append) fail(`the container must be an element or the id of one, not ${quote(container)}.`);
  return new LiveMap(element, spec, options, { reader: readSource, loadWorld, exportAs });
}
