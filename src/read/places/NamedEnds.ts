import type { Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { extent } from '../../util/values.js';
import { dependence, type Column } from '../columns/Column.js';
import type { EndColumns, EndsReading } from '../ends/EndsReading.js';
import { describePair, endsOfPair } from '../ends/pairs.js';
import type { Context } from '../guess/Context.js';
import { SHARE } from '../shares.js';
import type { ReadFlowsOptions, Table } from '../types.js';
import type { Aliases, Position } from './aliases.js';
import { KINDS } from './kinds.js';
import { kindsStated, type Naming } from './naming.js';
import { placeByName } from './placeByName.js';

/** A province and the city of its name give one map: they lie within this share of its width. */
const NEAR = 0.1;
/** So many of the ends have to lie that near. */
const AGREEING = 0.9;

/** The ends are the names or codes of places that the built-in tables know. */
export class NamedEnds implements EndsReading {
  readonly ends: Ends<EndColumns>;
  readonly keys: Ends<string[]>;
  readonly leads: Ends<Column>;
  readonly title: string;
  readonly manner: string;
  readonly options: ReadFlowsOptions;

  constructor(
    readonly naming: Naming,
    readonly aliases: Aliases,
  ) {
    const { pair, ends } = naming;
    this.leads = pair.ends;
    this.ends = endsOfPair(pair);
    this.keys = [pair.ends[0].cells, pair.ends[1].cells];
    this.title = [...new Set(ends.map(({ kind }) => KINDS[kind].title))].join(' and ');
    this.manner = `as ${this.title}`;
    this.options = { places: ends[0].kind === ends[1].kind ? ends[0].kind : [ends[0].kind, ends[1].kind] };
  }

  get placed(): number {
    const [origins, destinations] = this.naming.ends.map(({ column, known }) =>
      column.cells.map((cell) => known.has(cell)),
    );
    return origins.filter((isKnown, row) => isKnown && destinations[row]).length / origins.length;
  }

  /** Of the sampled origins, and then of the destinations. */
  get positions(): (Position | undefined)[] {
    return this.naming.ends.flatMap(({ column, known }) => column.cells.map((cell) => known.get(cell)));
  }

  agreesWith(other: NamedEnds): boolean {
    const [mine, theirs] = [this.positions, other.positions];
    const spans = (['lat', 'lon'] as const).map((axis) => {
      const [least, most] = extent(mine.map((position) => position?.[axis] ?? NaN));
      return most - least;
    });
    const gaps = mine.flatMap((a, i) =>
      a && theirs[i] ? Math.hypot(a.lat - theirs[i].lat, a.lon - theirs[i].lon) : [],
    );
    const [few, many] = extent([mine, theirs].map((positions) => new Set(positions).size));
    const isAsFine = many < few * 1.5;
    const isNear = gaps.filter((gap) => gap <= Math.hypot(...spans) * NEAR).length >= gaps.length * AGREEING;
    return isNear && (isAsFine || this.naming.pair === other.naming.pair);
  }

  tell({ findings }: Context): void {
    const { pair, ends } = this.naming;
    const [{ kind, isCoded, column }] = ends;
    const where = KINDS[kind].isLight ? ', each at a point inside its main land' : '';
    findings.note(`The places in ${describePair(pair.ends)} were recognised as ${this.title}${where}.`);
    const isFiner = (other: Column) =>
      other.header.side === 0 &&
      other.header.namesPlace &&
      other.distinct.size > column.distinct.size * 2 &&
      dependence(other.cells, column.cells).share >= SHARE.allButStrays;
    const finer = pair.search.free.find(isFiner);
    if (finer && !this.naming.isAsked)
      findings.note(`Column ${quote(finer.name)} has smaller places, which need a file of places.`);
    if (column.isNumeric && kind === 'countries')
      findings.note(
        'The numbers were taken to be ISO’s; those of the FAO, the IMF and others differ, and need a file of places.',
      );
    else if (isCoded && !this.naming.isAsked && !kindsStated(column, pair).includes(kind))
      findings.note('If the codes are of something else, they need a file of places.');
  }

  place(table: Table, context: Context) {
    return placeByName(table, this.naming, this.aliases, context);
  }
}
