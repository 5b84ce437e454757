import { toKey } from '../../util/values.js';
import type { Rows } from './Rows.js';

const NAMES_UNIT = /^(unit|units|uom|unit[ _]of[ _]measure|unité|einheit|unidad)$/i;
const NAMES_QUANTITY = /quantity|qty/i;

/** The unit that a file's own column gives the value, if all these rows have the same. */
export function unitOf(rows: Rows, kept: Int32Array): string | undefined {
  const { valueName, columnNames } = rows;
  const name = columnNames.find((own) => NAMES_UNIT.test(own));
  // Beside a quantity, a unit is of that and not of a price.
  const quantities = columnNames.filter((own) => NAMES_QUANTITY.test(own));
  if (!name || !valueName || (quantities.length && !quantities.includes(valueName))) return;
  const cellAt = rows.column(name)!;
  const unit = kept.length ? toKey(cellAt(kept[0])) : undefined;
  const isWord = unit !== undefined && Number.isNaN(+unit);
  return isWord && kept.every((flow) => toKey(cellAt(flow)) === unit) ? unit : undefined;
}
