// What the page is told of an update. It follows from the two states, whichever call led from one to the other.
import { countOn, ON } from '../data/flags.js';
import { problemsOf, summarise } from '../data/problems.js';
import type { Snapshot } from '../state/deriveScenes.js';
import type { State } from '../state/State.js';
import type { Settings } from '../options/settings.js';
import { RECOUNT } from './events.js';

export type Announcement = [type: string, data?: object];

/** Appending rows changes no selection. New data does, if it changes how many flows are in it. */
function hasChanged(flags: 'selection' | 'highlight', before: State, after: State): boolean {
  const [old, now] = [before[flags], after[flags]];
  if (old === now) return false;
  if (before.table === after.table) return old.some((own, flow) => (own ^ now[flow]) & ON);
  return before.table.lineage !== after.table.lineage && countOn(old) !== countOn(now);
}

/**
 * Whether a legend may have to change. New rows, clusters or self-loops bring a new fit, and a marker's function
 * can read its place's present totals.
 */
function isRestyled(previous: Snapshot<Settings>, next: Snapshot<Settings>): boolean {
  const { settings } = next.state;
  if (previous.state.settings !== settings || previous.fit !== next.fit) return true;
  if (next.state.time.comparison && previous.state.timeZone !== next.state.timeZone) return true;
  if (previous.circles?.shown !== next.circles?.shown) return true;
  return (
    previous.totals !== next.totals &&
    settings.markers.symbols.renderers.some((renderer) => typeof renderer === 'function')
  );
}

export function eventsOf(previous: Snapshot<Settings>, next: Snapshot<Settings>): Announcement[] {
  const [before, after] = [previous.state, next.state];
  const events: Announcement[] = [];
  if (isRestyled(previous, next)) events.push(['stylechange']);
  if (previous.directed !== next.directed) events.push([RECOUNT]);
  if (hasChanged('selection', before, after)) events.push(['selectionchange']);
  if (hasChanged('highlight', before, after)) events.push(['highlightchange']);
  if (before.time !== after.time) {
    const time = after.time.window?.to ?? Infinity;
    const comparison = after.time.comparison?.map(({ from, to }) => [from, to]);
    events.push(['timechange', { time: time < Infinity ? time : null, ...(comparison && { comparison }) }]);
  }
  if (before.morph !== after.morph) events.push(['morph', { ...after.morph }]);
  return events;
}

/** Sums up what is wrong with the rows that are new. @param current Gives the state at a later time. */
export function warnOfProblems(before: State, { table, map }: State, current: () => State): void {
  const firstRow = table.lineage === before.table.lineage ? before.table.rowCount : 0;
  const report = () => current().table.lineage === table.lineage && summarise(problemsOf(table, firstRow));
  // Off the map, positions out of range may yet prove right: `addTo` a flat map usually follows at once.
  if (!map && table.contents.leavesGlobe) queueMicrotask(report);
  else report();
}
