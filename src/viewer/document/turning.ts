// When another reading turns the flows round, what the user has put on a flow turns with it.
import { turnedBend } from '../../map/look/edits.js';
import type { Bend, MapNote, MapReadOptions } from '../../map/spec/types.js';
import { all, editList, valueAt, type Action } from './Doc.js';
import { ENDS, optionOfEnd, type End, type Role } from './reading.js';

/** The columns that tell an end's places apart. */
function columnsOf(options: MapReadOptions, end: End): string {
  const column = (role: Role) => valueAt(options, optionOfEnd(end, role));
  return JSON.stringify(column('UniqueIdField') || [column('Geometry.y'), column('Geometry.x')]);
}

/** Takes the reader's options for two readings of one file. */
export function turnsFlows(before: MapReadOptions, after: MapReadOptions): boolean {
  const [from, to] = ENDS.map((end) => columnsOf(before, end));
  const swapsEnds =
    from !== to && columnsOf(after, 'origin') === to && columnsOf(after, 'destination') === from;
  const [was, is] = [before.reshape?.matrix, after.reshape?.matrix];
  const turnsMatrix = !!was && !!is && was !== is;
  return swapsEnds !== turnsMatrix;
}

const turnedNote = (note: MapNote): MapNote =>
  'place' in note ? note : { ...note, origin: note.dest, dest: note.origin };

export const turnNotesAndBends: Action = all(
  editList<MapNote>('notes', (notes) => notes.map(turnedNote)),
  editList<Bend>('edits.bends', (bends) => bends.map(turnedBend)),
);
