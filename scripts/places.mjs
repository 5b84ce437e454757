// Writes the reader's tables of places: `npm run places`, which first installs their sources.
import { writeFileSync } from 'node:fs';
import { coreOfCounty, coreOfRegion } from '../src/read/gazetteers/keys.ts';
import { airports } from './places/airports.mjs';
import { cities } from './places/cities.mjs';
import { counties } from './places/counties.mjs';
import { landText } from './places/land.mjs';
import { packedModule, textModule } from './places/pack.mjs';
import { regions } from './places/regions.mjs';
import { statesModule } from './places/states.mjs';
import { systemsModule } from './places/systems.mjs';

const write = (path, text) => writeFileSync(new URL(`../src/read/${path}.ts`, import.meta.url), text);

const allRegions = regions();
const allCities = cities(allRegions);
const tables = [
  ['cities', allCities],
  ['airports', airports(allCities)],
  ['regions', allRegions, coreOfRegion],
  ['usCounties', counties(), coreOfCounty],
];

write('gazetteers/table', statesModule());
write('gazetteers/tables/land', textModule(landText()));
write('systems/listings', systemsModule());
for (const [name, places, coreOf] of tables) {
  const text = packedModule(places, coreOf);
  write(`gazetteers/tables/${name}`, text);
  console.error(`${name}: ${places.length} places in ${text.length} bytes`);
}
