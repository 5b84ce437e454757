export { readFlows } from './readFlows.js';
export type { FileProblem, FlowSource, ReadFlowsError, ReadFlowsOptions, ReadFlowsResult } from './types.js';
