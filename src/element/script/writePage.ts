// In dist/flow-map.js this takes the place of map/page/writePage.ts, which holds a second copy of the live map.
import { fail } from '../../util/messages.js';

export const writePage = () => fail('flow-map.js exports no HTML. The command and leaflet-flowmap/map do.');
