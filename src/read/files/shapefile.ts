import type { FeatureCollection } from 'geojson';
import proj4 from 'proj4';
import { combine, parseDbf, parseShp } from 'shpjs';
import { fail } from '../../util/messages.js';
import { isoText } from '../dates.js';
import type { Pacer } from '../Pacer.js';
import { guessCodePage } from './codePage.js';

/** How `.cpg` files name code pages that a TextDecoder knows by other names. */
const CODE_PAGES: Record<string, string> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  88591: 'latin1',
};

/** A shapefile's other files, by their endings. */
export type Sidecars = (ending: string) => Uint8Array | undefined;

const textOf = (bytes?: Uint8Array) => bytes && new TextDecoder().decode(bytes).trim();

async function readAttributes(dbf: Uint8Array, declared: string | undefined, pacer: Pacer, notes: string[]) {
  let rows = parseDbf(dbf, CODE_PAGES[declared?.replace(/^(CP|ANSI )/i, '') ?? ''] ?? declared);
  if (!declared && rows.some((row) => Object.values(row).join().includes('\ufffd'))) {
    const codePage = await guessCodePage([dbf.subarray(dbf[8] + dbf[9] * 256)], pacer);
    rows = parseDbf(dbf, codePage);
    notes.push(
      `The shapefile is not UTF-8, so it was read as ${codePage}. If names look wrong, set the encoding option.`,
    );
  }
  for (const row of rows) {
    for (const [name, cell] of Object.entries(row)) {
      // The reader makes days in the local zone.
      if (cell instanceof Date) row[name] = isoText(new Date(+cell - cell.getTimezoneOffset() * 60_000));
    }
  }
  return rows;
}

/** Its features, in degrees if it says what projection they have. */
export async function readShapefile(
  sidecar: Sidecars,
  pacer: Pacer,
  notes: string[],
  encoding?: string,
): Promise<FeatureCollection> {
  const dbf = sidecar('dbf') ?? fail('the shapefile lacks its .dbf file, which holds the names and ids.');
  const projection = textOf(sidecar('prj')) || undefined;
  try {
    // The reader would pass over a projection that it does not know.
    if (projection) proj4(projection);
  } catch {
    fail('the projection in the shapefile’s .prj file is not known. Save the shapefile in WGS 84.');
  }
  const rows = await readAttributes(dbf, encoding ?? textOf(sidecar('cpg')), pacer, notes);
  return combine([parseShp(sidecar('shp')!, projection), rows]);
}
