import type { RowTable } from '../../data/RowTable.js';
import type { Pacer } from '../Pacer.js';
import { inEnglish } from '../text.js';
import type { Summary } from '../types.js';

/** The largest sum between two different places. Flows are chained by origin, which needs no map of all the pairs. */
async function largestPair({ count, ends, values, sites }: RowTable, pacer: Pacer) {
  const { places } = sites;
  const [lastOf, before] = [new Int32Array(sites.count).fill(-1), new Int32Array(count)];
  await pacer.each(
    count,
    (flow) => {
      const origin = places[ends[0][flow]];
      before[flow] = lastOf[origin];
      lastOf[origin] = flow;
    },
    () => 1,
  );
  const sums = new Float64Array(sites.count);
  const largest = { origin: -1, destination: -1, sum: 0 };
  await pacer.each(
    sites.count,
    (origin) => {
      for (let flow = lastOf[origin]; flow >= 0; flow = before[flow])
        sums[places[ends[1][flow]]] += values[flow] || 0;
      for (let flow = lastOf[origin]; flow >= 0; flow = before[flow]) {
        const destination = places[ends[1][flow]];
        const sum = sums[destination];
        if (destination !== origin && Math.abs(sum) > Math.abs(largest.sum))
          Object.assign(largest, { origin, destination, sum });
        sums[destination] = 0;
      }
    },
    () => 1,
  );
  return largest;
}

/** A place without a name goes by its latitude and longitude. */
function nameOf(flows: RowTable, place: number): string {
  const [name, lat, lon] = [flows.placeName(place), flows.sites.lats[place], flows.sites.lngs[place]];
  return name === `${lon},${lat}` ? `${+lat.toFixed(4)}°, ${+lon.toFixed(4)}°` : name;
}

/** @param lost The size of the value in the rows that cannot be drawn. */
export async function summarise(flows: RowTable, rows: number, lost: number, pacer: Pacer): Promise<Summary> {
  const { count, ends, values, sites } = flows;
  let [total, internal, size] = [0, 0, 0];
  await pacer.each(
    count,
    (flow) => {
      const value = values[flow] || 0;
      total += value;
      size += Math.abs(value);
      if (sites.places[ends[0][flow]] === sites.places[ends[1][flow]]) internal += value;
    },
    () => 1,
  );
  const { origin, destination, sum } = await largestPair(flows, pacer);
  let places = 0;
  for (let site = 0; site < sites.count; site++) if (sites.places[site] === site) places++;
  const largest = sum ? `${nameOf(flows, origin)} to ${nameOf(flows, destination)}: ${inEnglish(sum)}` : '';
  return { rows, flows: count, places, total, internal, largest, leftOut: lost / (lost + size) || 0 };
}
