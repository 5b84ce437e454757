// Each function gives the members of the next state that differ, or throws to refuse.
import { applyMode, carryByPair, carryByRow, checkMode, CHOSEN, extendFlags, ON } from '../data/flags.js';
import { appendRows, readTable, withRules } from '../data/readTable.js';
import type { TableRules } from '../data/RowTable.js';
import type { RowSource } from '../data/RowSource.js';
import type { SelectionMode } from '../data/types.js';
import { Clock, sharedTime } from '../util/Clock.js';
import { equal, sameItems, share } from '../util/equality.js';
import { fail } from '../util/messages.js';
import { NO_EDITS } from './positions.js';
import type { Playback, Rules, State } from './State.js';

export type Patch = Partial<Omit<State, 'settings'>>;

function tableRules({ settings, isGeographic }: Pick<State, 'settings' | 'isGeographic'>): TableRules {
  return { ...settings.table, geographic: isGeographic };
}

const usualSelection = ({ admitsNew }: State) => (admitsNew ? ON : 0);

export function initialState<R extends Rules>(given: R): State<R> {
  const settings = share(undefined, given);
  return {
    settings,
    isGeographic: true,
    wraps: true,
    table: readTable([], tableRules({ settings, isGeographic: true })),
    selection: new Uint8Array(0),
    highlight: new Uint8Array(0),
    admitsNew: settings.showsAll,
    hovered: [],
    time: {},
    morph: { factor: 0 },
    morphTarget: new Map(),
    edits: NO_EDITS,
    playback: { status: 'stopped', progress: 0, at: 0, ...settings.timing },
  };
}

export function replaceRows(state: State, source: RowSource): Patch {
  const table = readTable([source], tableRules(state));
  return {
    table,
    selection: carryByPair(state.selection, state.table, table, usualSelection(state)),
    highlight: carryByPair(state.highlight, state.table, table, 0),
    hovered: [],
    edits: NO_EDITS,
    transition: undefined,
  };
}

export function addRows(state: State, source: RowSource): Patch {
  if (!source.length) return {};
  if (!state.table.rowCount) return replaceRows(state, source);
  const table = appendRows(state.table, source, tableRules(state));
  return {
    table,
    selection: extendFlags(state.selection, table, usualSelection(state)),
    highlight: extendFlags(state.highlight, table, 0),
  };
}

/** Reads the rows again if the state's rules call for it. */
export function rereadRows(state: State): Patch {
  const table = withRules(state.table, tableRules(state));
  if (table === state.table) return {};
  return {
    table,
    selection: carryByRow(state.selection, state.table, table, usualSelection(state)),
    highlight: carryByRow(state.highlight, state.table, table, 0),
    hovered: [],
  };
}

export function configure<R extends Rules>(before: State<R>, given: R): State<R> {
  const settings = share(before.settings, given);
  const { showsAll, timing, table } = before.settings;
  let state = { ...before, settings };
  const apply = (patch: Patch) => (state = { ...state, ...patch });
  if (settings.table !== table) apply(rereadRows(state));
  if ((state.time.window ?? state.time.comparison) && !settings.table.timeField) apply({ time: {} });
  if (settings.showsAll !== showsAll)
    apply(settings.showsAll ? selectAll(state) : select(state, [], 'SELECTION_NEW'));
  if (settings.timing.duration !== timing.duration) apply(cue(state, { duration: settings.timing.duration }));
  if (settings.timing.easing !== timing.easing) apply(cue(state, { easing: settings.timing.easing }));
  return state;
}

export function select({ table, selection, admitsNew }: State, flows: number[], mode: SelectionMode): Patch {
  return {
    selection: applyMode(table, selection, flows, checkMode(mode), ON | CHOSEN),
    admitsNew: admitsNew && mode !== 'SELECTION_NEW',
  };
}

export function selectAll({ selection, settings }: State): Patch {
  const all = new Uint8Array(selection.length).fill(ON);
  return { selection: sameItems(all, selection) ? selection : all, admitsNew: settings.showsAll };
}

export function highlight(state: State, flows: number[], mode: SelectionMode): Patch {
  return { highlight: applyMode(state.table, state.highlight, flows, checkMode(mode), ON) };
}

export function hover({ hovered }: State, flows: number[], isHoverByKeyboard = false): Patch {
  return sameItems(hovered, flows) ? {} : { hovered: flows, isHoverByKeyboard };
}

/** A window and a comparison replace each other. */
export function setTime({ settings, time }: State, { window, comparison }: State['time']): Patch {
  if ((window ?? comparison) && !settings.table.timeField)
    fail(`setting a ${window ? 'time' : 'comparison'} needs the timeField option.`);
  return { time: { window: share(time.window, window), comparison: share(time.comparison, comparison) } };
}

/** Changes the animation from this instant on. */
export function cue({ playback }: State, change: Partial<Playback>): Patch {
  const at = sharedTime();
  const now = { ...playback, at, progress: new Clock(playback).progressAt(at) };
  const next = { ...now, ...change };
  return equal(next, now) ? {} : { playback: next };
}
