import type { FlowMapEvents, FlowMapReport } from '../map/index.js';
import type { Question } from '../read/types.js';

/** The `detail` of each of the tag's events. */
export interface Details extends Pick<FlowMapEvents, 'error' | 'change'> {
  load: { report: FlowMapReport };
  question: { questions: Question[] };
}

export type Listen = <Type extends keyof Details>(
  type: Type,
  listener: (event: CustomEvent<Details[Type]>) => void,
  options?: boolean | AddEventListenerOptions,
) => void;
