export { LegendControl, type LegendMessages, type LegendOptions } from './LegendControl.js';
export { TimeControl, type TimeControlOptions, type TimeMessages } from './TimeControl.js';
