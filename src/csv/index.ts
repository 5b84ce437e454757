export { readFlows } from '../read/readFlows.js';
export type {
  FileProblem,
  FlowSource,
  Question,
  ReadFlowsError,
  ReadFlowsOptions,
  ReadFlowsResult,
} from '../read/types.js';
