export { readFlows } from '../read/readFlows.js';
export type {
  FileProblem,
  FlowSource,
  Question,
  ReadFlowsError,
  ReadFlowsOptions,
  ReadFlowsResult,
  Summary,
} from '../read/types.js';
