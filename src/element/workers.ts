import { HewnWorker } from '../worker/client.ts';

/** All elements solve on one thread, and so on one device, and draw on another. */
interface Workers {
  readonly solver: HewnWorker;
  readonly drawer: HewnWorker;
}

let workers: Workers | undefined;
let users = 0;

/** The page's workers, which end when the signal of their last user aborts. */
export function borrowWorkers(until: AbortSignal): Workers {
  users++;
  const giveBack = (): void => {
    if (--users > 0) return;
    workers?.solver.dispose();
    workers?.drawer.dispose();
    workers = undefined;
  };
  until.addEventListener('abort', giveBack, { once: true });
  return (workers ??= { solver: new HewnWorker(), drawer: new HewnWorker() });
}
