import type { LatLng } from 'leaflet';
import { END_NAMES, type Ends } from '../../data/fields.js';
import type { FieldIds } from '../../data/types.js';
import { fail } from '../../util/messages.js';
import { REMEDIES } from '../../util/remedies.js';
import type { GuessedOptions, ReadFlowsOptions } from '../types.js';
import type { Reference } from './stated.js';

/** The systems that the layer converts by itself. */
const OF_LAYER = [4326, 3857, 102100];

/** The options by which a layer turns positions into degrees, without any columns. */
export async function projectionOf(
  references: Ends<Reference>,
  { coordsToLatLng }: ReadFlowsOptions,
): Promise<GuessedOptions> {
  const wkid = references
    .map((reference) => Number(reference?.wkid ?? 4326))
    .find((own) => !OF_LAYER.includes(own));
  if (wkid !== undefined) {
    const system = (await import('../systems/index.js')).systemOf(wkid);
    if (!system) fail(`the system with the wkid ${wkid} is not known. ${REMEDIES.conversion}`);
    const convert = ([x, y]: number[]) => {
      const [lng, lat] = system.toDegrees(x, y);
      // The layer reads only these two members, and the reader has no Leaflet.
      return { lat, lng } as LatLng;
    };
    return { originAndDestinationFieldIds: {}, coordsToLatLng: convert };
  }
  const ids: FieldIds = {};
  references.forEach(
    (spatialReference, end) => spatialReference && (ids[`${END_NAMES[end]}Geometry`] = { spatialReference }),
  );
  return { originAndDestinationFieldIds: ids, ...(coordsToLatLng && { coordsToLatLng }) };
}
