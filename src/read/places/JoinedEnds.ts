import { ENDS, type Ends } from '../../data/fields.js';
import type { Properties } from '../../data/types.js';
import { quote } from '../../util/messages.js';
import { toKey } from '../../util/values.js';
import type { Column } from '../columns/Column.js';
import type { EndColumns, EndsReading, Places } from '../ends/EndsReading.js';
import { endsOfPair } from '../ends/pairs.js';
import type { Context } from '../guess/Context.js';
import { SHARE } from '../shares.js';
import type { ReadFlowsOptions, Table } from '../types.js';
import { Aliases } from './aliases.js';
import type { Join, Key } from './join.js';
import { looseKey } from './keys.js';
import { nearIds } from './nearIds.js';
import { idsOf, respell } from './respell.js';

/** Two joins are one if they lead no more than this share of the ends to different places. */
const STRAY_SHARE = 0.05;

const describeKey = ({ places, column }: Key) =>
  quote(column.name) + (places.table.name ? ` of ${quote(places.table.name)}` : '');

/** The ends are ids, whose places are in another table. */
export class JoinedEnds implements EndsReading {
  readonly ends: Ends<EndColumns>;
  readonly keys: Ends<string[]>;
  readonly leads: Ends<Column>;
  readonly manner: string;
  readonly options: ReadFlowsOptions;

  constructor(readonly join: Join) {
    const { pair, key } = join;
    this.leads = pair.ends;
    this.ends = endsOfPair(pair);
    this.keys = [pair.ends[0].cells, pair.ends[1].cells];
    this.manner = `by column ${describeKey(key)} of the places`;
    this.options = { locationFields: { ...key.places.options.locationFields, id: key.column.name } };
  }

  get placed(): number {
    const [origins, destinations] = this.join.lookups.map(({ places }) => places);
    return (
      origins.filter((place, row) => place !== undefined && destinations[row] !== undefined).length /
      origins.length
    );
  }

  agreesWith({ join: other }: JoinedEnds): boolean {
    const [mine, theirs] = [this.join, other].map(({ lookups }) => lookups.flatMap(({ places }) => places));
    const differing = mine.filter(
      (place, i) => place !== undefined && theirs[i] !== undefined && place !== theirs[i],
    );
    const isOneTable = this.join.key.places === other.key.places;
    // Two tables that have the same ids in columns of one name are the points and the shapes of the same places.
    const isOneKey = this.join.pair === other.pair && this.join.key.column.name === other.key.column.name;
    return isOneKey || (isOneTable && differing.length <= mine.length * STRAY_SHARE);
  }

  tell({ findings, options }: Context, others: EndsReading[]): void {
    const { pair, key, match } = this.join;
    const isRival = (other: EndsReading) =>
      other instanceof JoinedEnds && other.join.pair === pair && other.join.match > match * SHARE.most;
    const otherKeys = (others.filter(isRival) as JoinedEnds[]).map(({ join }) => describeKey(join.key));
    const isStated = options.locationFields?.id || key.column.header.fit('id', false) === 1;
    if (!isStated || otherKeys.length)
      findings.guessed(`The flows were joined to the places by column ${describeKey(key)}`, [], otherKeys);
  }

  async place(given: Table, context: Context): Promise<{ table: Table; places: Places }> {
    const { findings, pacer } = context;
    const { pair, key } = this.join;
    const { rows, fields } = await key.places.read(key.column, findings);
    const { ids, spellings } = await this.#index(rows, fields.id, context);
    const aliases = new Aliases(context.options.aliases);
    const used = new Set<string>();
    let [table, example] = [given, ''];
    for (const end of ENDS) {
      const { name } = pair.ends[end];
      const found = new Map<string, string>();
      for (const id of (await idsOf(table, name, pacer)).keys()) {
        const [meant, position] = [aliases.nameOf(id), aliases.positionOf(id)];
        if (position && !used.has(id))
          rows.unshift({ [fields.id]: id, [fields.lat]: position.lat, [fields.lon]: position.lon });
        const known = position ? id : ids.has(meant) ? meant : spellings.get(looseKey(meant));
        if (!known) continue;
        if (known !== meant) example ||= `${quote(id)} and ${quote(known)}`;
        found.set(id, known);
        used.add(known);
      }
      table = await respell(table, name, found, pacer);
    }
    if (example)
      findings.note(
        `Ids that differ only in leading zeros, case, accents or punctuation were matched, such as ${example}.`,
      );
    const nearMatches = (name: string) => nearIds(name, ids, used);
    return { table, places: { rows, fields, source: key.places, nearMatches } };
  }

  /** The ids of the places, and each by its loose spelling unless two share that. */
  async #index(rows: Properties[], field: string, { findings, pacer }: Context) {
    const ids = new Set<string>();
    const spellings = new Map<string, string | undefined>();
    const repeated: string[] = [];
    await pacer.each(rows.length, (row) => {
      const id = toKey(rows[row][field]);
      if (id === undefined) return;
      if (ids.size === ids.add(id).size) return void repeated.push(id);
      const loose = looseKey(id);
      spellings.set(loose, spellings.has(loose) ? undefined : id);
    });
    if (repeated.length)
      findings.note(
        `The locations file repeats ${repeated.length} ids, such as ${repeated[0]}; the first of each is used.`,
      );
    return { ids, spellings };
  }
}
