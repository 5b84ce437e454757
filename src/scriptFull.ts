// The entry point of dist/leaflet-flowmap.full.js.
import * as controls from './controls/index.js';
import * as csv from './csv/index.js';
import * as edit from './edit/index.js';
import * as exporting from './export/index.js';
import { flowsFromTracks } from './index.js';
import { Flowmap } from './script.js';

Object.assign(Flowmap, { flowsFromTracks }, controls, csv, edit, exporting);
