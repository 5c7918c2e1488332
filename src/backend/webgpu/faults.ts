import { HewnError } from '../../errors.ts';
import { DeviceLost, DeviceUnfit } from '../backend.ts';

/**
 * One fault brings others in its wake, in any order, so the first of these that was seen is told.
 * A buffer without memory is invalid, a lost device may refuse commands, and both fail a map.
 */
const FAULTS = [
  'out-of-memory',
  'lost',
  'uncompiled',
  'internal',
  'validation',
  'failed-map',
] as const;
type Fault = (typeof FAULTS)[number];

const SCOPES = ['out-of-memory', 'internal', 'validation'] as const;

function errorOf(fault: Fault, detail: string): HewnError {
  if (fault === 'out-of-memory')
    return new HewnError('device', `The GPU is out of memory. Lower the resolution. ${detail}`);
  if (fault === 'uncompiled') {
    const cause = new DeviceUnfit(detail);
    return new HewnError('device', `The GPU could not compile ${detail}`, { cause });
  }
  if (fault === 'internal' || fault === 'validation')
    return new HewnError('device', `The GPU refused a command: ${detail}`);
  const cause = new DeviceLost(detail);
  return new HewnError('device', `The GPU device was lost: ${detail}`, { cause });
}

/** Collects a device's errors, which would otherwise show only as wrong numbers. */
export class Faults {
  private readonly device: GPUDevice;
  private readonly details = new Map<Fault, string>();
  private readonly waiting = new Set<() => void>();
  private checks: Promise<unknown>[] = [];

  constructor(device: GPUDevice) {
    this.device = device;
    Faults.watchLoss(device, new WeakRef(this));
  }

  /** Weakly, since a borrowed device outlives its runs. */
  private static watchLoss(device: GPUDevice, faults: WeakRef<Faults>): void {
    void device.lost.then(({ message }) => faults.deref()?.note('lost', message));
  }

  /** Makes device calls, whose errors fail every later `mapped`. */
  checked<T>(action: () => T): T {
    for (const scope of SCOPES) this.device.pushErrorScope(scope);
    try {
      return action();
    } finally {
      for (const scope of SCOPES.toReversed()) {
        const check = this.device.popErrorScope().then(
          (error) => error && this.note(scope, error.message),
          (error: unknown) => this.note('lost', String(error)),
        );
        this.checks.push(check);
      }
    }
  }

  /** What `take` gets from buffers once they are mapped, if nothing has gone wrong so far. */
  async mapped<T>(maps: Promise<unknown>[], take: () => T): Promise<T> {
    const failMap = (error: unknown): void =>
      this.note((error as Error).name === 'AbortError' ? 'lost' : 'failed-map', String(error));
    const all = Promise.all([...this.checks, ...maps.map((map) => map.catch(failMap))]);
    this.checks = [all.then(() => undefined)];
    await this.untilLost(all);
    try {
      if (this.details.size === 0) return take();
    } catch (error) {
      // Destroying the device unmaps its buffers.
      this.note(error instanceof RangeError ? 'out-of-memory' : 'lost', String(error));
    }
    const fault = FAULTS.find((kind) => this.details.has(kind)) ?? 'lost';
    throw errorOf(fault, this.details.get(fault) ?? '');
  }

  /** A lost device may never answer. */
  untilLost(answer: Promise<unknown>): Promise<void> {
    if (this.details.has('lost')) return Promise.resolve();
    return new Promise((resolve) => {
      this.waiting.add(resolve);
      void answer.then(() => resolve(void this.waiting.delete(resolve)));
    });
  }

  note(fault: Fault, detail: string): void {
    if (!this.details.has(fault)) this.details.set(fault, detail.trim().split('\n')[0]);
    if (fault === 'lost') for (const wake of this.waiting) wake();
  }
}
