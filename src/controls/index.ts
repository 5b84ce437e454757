export { LegendControl, type LegendOptions } from './LegendControl.js';
export { TimeControl, type TimeControlOptions } from './TimeControl.js';
