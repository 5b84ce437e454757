export { LegendControl, type LegendOptions } from './LegendControl.js';
export { TimeControl, type TimeControlOptions, type TimeMessages } from './TimeControl.js';
