export { readFlows } from '../read/readFlows.js';
export type {
  FileProblem,
  FlowSource,
  ReadFlowsError,
  ReadFlowsOptions,
  ReadFlowsResult,
} from '../read/types.js';
