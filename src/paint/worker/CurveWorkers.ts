import type { Role } from './PaintWorker.js';
import { WorkerChannel } from './WorkerChannel.js';

const ROLES: Role[] = ['curves', 'more curves'];

/** The channels of one canvas to the workers that paint still pictures. */
export class CurveWorkers {
  #remotes: (WorkerChannel | undefined)[] = [];

  /** One or two channels, or none if a worker is refused or lost. */
  take(count: 1 | 2): WorkerChannel[] {
    const remotes = ROLES.slice(0, count).map((role, i) => (this.#remotes[i] ??= WorkerChannel.open(role)));
    return remotes.every((remote): remote is WorkerChannel => remote?.isLost === false) ? remotes : [];
  }

  release(): void {
    for (const remote of this.#remotes.splice(0)) remote?.close();
  }
}
