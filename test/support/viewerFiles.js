import sharp from 'sharp';
import { file } from './viewer.js';

export const PLACES = file(
  'towns.csv',
  'id,old,name,state,lat,lon / 1,3,Köln,West,50.9,6.9 / 2,1,Berlin,East,52.5,13.4 / 3,2,Ulm,West,48.4,10',
);
export const TRIPS = file(
  'trips.csv',
  'from,to,people,mode,year,secret / 1,2,10,rail,2020,s3cr3t / 1,2,20,bus,2021,s3cr3t / 2,3,5,rail,2021,s3cr3t',
);
export const FLOWS = 'Köln>Berlin 30, Berlin>Ulm 5';
export const COUNTRIES = file('moves.csv', 'from,to,n / Peru,Chile,3 / Chile,Brazil,1');
export const PDF = file('report.pdf', `%PDF-1.4 / ${'1 0 obj / '.repeat(50)}`);

const RING = [
  [5, 47],
  [11, 47],
  [11, 53],
  [5, 53],
  [5, 47],
];
const WEST = {
  type: 'Feature',
  properties: { name: 'Rhine' },
  geometry: { type: 'Polygon', coordinates: [RING] },
};
export const POLYGONS = file(
  'areas.geojson',
  JSON.stringify({ type: 'FeatureCollection', features: [WEST] }),
);

/** The share of pixels that differ much between two pictures of one size. */
export async function difference(first, second) {
  const [a, b] = await Promise.all(
    [first, second].map((image) => sharp(image).removeAlpha().raw().toBuffer()),
  );
  return a.length === b.length ? a.filter((level, i) => Math.abs(level - b[i]) > 32).length / a.length : 1;
}
