import type { Settings } from '../options/settings.js';
import type { Snapshot } from '../state/deriveScenes.js';
import { areLargestOnlyInView, shareOf, type Drawn } from '../state/share.js';
import { comparisonCaption } from './comparisonKey.js';
import { densitySection, flowSections } from './flowSections.js';
import { placeSections } from './placeSections.js';
import type { LegendSource, Section } from './types.js';
import type { Wording } from './Wording.js';

/** By `endsInView`. */
const IN_VIEW = ['anyPart', 'oneEnd', 'bothEnds'] as const;

/** From top to bottom. */
export function sectionsOf(source: LegendSource, wording: Wording): Section[] {
  const { state } = source.snapshot;
  const flows = state.settings.density ? [densitySection(source, wording)] : flowSections(source, wording);
  flows[0].items.unshift(...comparisonCaption(state, wording));
  return [...flows, ...placeSections(source, wording)];
}

/** The look draws no value of 0, so the empty pairs of a full matrix are no flows to a reader. */
function neverDrawn({ fit: { loops, styling }, present }: Snapshot<Settings>): Uint8Array | undefined {
  if (!styling.look) return loops;
  const { values } = present.flows;
  return new Uint8Array(present.flows.count).map((_, flow) => loops?.[flow] || +(values[flow] === 0));
}

/**
 * The sentences beneath the sections, which follow the view. There are none unless `maxFlows` hides a flow.
 * @param findDrawn Is asked only if that may be so.
 */
export function notesOf(snapshot: Snapshot<Settings>, findDrawn: () => Drawn, wording: Wording): string[] {
  const { maxFlows = Infinity, endsInView } = snapshot.state.settings.shape;
  const limit = Math.floor(maxFlows);
  if (snapshot.scene.flows.length <= limit) return [];
  const { flows, largest } = findDrawn();
  if (largest?.length !== limit || flows.length === snapshot.scene.flows.length) return [];
  const { totalFlows, value, totalValue } = shareOf(snapshot, largest, neverDrawn(snapshot));
  const shown = wording.messages.shown({
    flows: wording.count(largest.length),
    totalFlows: wording.count(totalFlows),
    share: wording.part(value / totalValue || 0),
    inView: areLargestOnlyInView(snapshot, largest) && IN_VIEW[endsInView],
  });
  const further = flows.length - largest.length;
  return [shown, further ? wording.messages.highlighted(wording.count(further)) : ''].filter(Boolean);
}
