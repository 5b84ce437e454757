export { LegendControl, type LegendMessages, type LegendOptions } from './LegendControl.js';
export { TimeControl, type TimeControlOptions, type TimeMessages } from './TimeControl.js';
export { PlaceControl, type PlaceControlOptions } from './place/PlaceControl.js';
export type { PlaceMessages } from './place/words.js';
