import { DeviceUnfit, isDeviceLoss, type Backend } from './backend/backend.ts';
import {
  BACKEND_CHOICES,
  borrowDevice,
  openBackend,
  openCpu,
  type BackendChoice,
  type GpuSource,
} from './backend/open.ts';
import { HewnError } from './errors.ts';
import { selfCheck, type Kind } from './solver/self-check.ts';

export interface DeviceOptions {
  /** `webgpu` takes any adapter, software too. `auto`, the default, takes the fastest there is. */
  readonly backend?: BackendChoice;
  /** Where adapters come from: `navigator.gpu` by default, and in Node `nodeGpu`. */
  readonly gpu?: GpuSource;
  /** A device of your own, taken unless `backend` is `cpu`. Hewn never destroys it. */
  readonly device?: GPUDevice;
}

/** A job that loses more devices than this is what brings them down. */
const MOST_NEW_DEVICES = 2;

export function checkChoice({ backend = 'auto' }: DeviceOptions): void {
  if (BACKEND_CHOICES.includes(backend)) return;
  const message = `backend: "${String(backend)}" is not one of ${BACKEND_CHOICES.join(', ')}.`;
  throw new HewnError('input', message);
}

/** A device that is lost before any work is the caller's mistake, and is refused. */
async function borrowAlive(device: GPUDevice): Promise<Backend> {
  const backend = await borrowDevice(device);
  const probe = backend.allocate(4);
  try {
    await backend.read(probe);
    backend.release(probe);
    return backend;
  } catch (error) {
    backend.dispose();
    throw error;
  }
}

/** The equation that a job solves on cells, and whether it does on cut cells too. */
interface Needs extends Kind {
  readonly cuts: boolean;
}

/** The needs that each of the callers' devices has met. */
const passed = new WeakMap<GPUDevice, Set<string>>();

async function checkOnce(backend: Backend, needs: Needs, borrowed?: GPUDevice): Promise<void> {
  const key = `${needs.dimension} ${needs.components} ${needs.cuts}`;
  if (backend.info.kind === 'cpu' || (borrowed && passed.get(borrowed)?.has(key))) return;
  await selfCheck(backend, needs);
  if (needs.cuts)
    await selfCheck(backend, needs, (await import('./fem/self-check.ts')).cutPatchTest);
  if (borrowed) passed.set(borrowed, new Set(passed.get(borrowed)).add(key));
}

/**
 * Runs a job on the back end of choice, once that has passed its check on this kind of equation.
 * A new device or the CPU takes over from one that is lost, and with `auto` the CPU from one that
 * is unfit.
 */
export async function onBackend<T>(
  { backend: choice = 'auto', gpu = globalThis.navigator?.gpu, device }: DeviceOptions,
  needs: Needs,
  job: (backend: Backend) => Promise<T>,
  warn: (warning: string) => void,
): Promise<T> {
  let borrowed = choice === 'cpu' ? undefined : device;
  let backend = await (borrowed ? borrowAlive(borrowed) : openBackend(choice, gpu, warn));
  let losses = 0;

  const successor = async (error: unknown): Promise<Backend> => {
    if (error instanceof HewnError && error.cause instanceof DeviceUnfit) {
      const why = `${error.message} (${backend.info.adapter}).`;
      if (choice === 'webgpu') {
        const advice = 'Update its driver or the browser, or use the CPU back end.';
        throw new HewnError('device', `${why} ${advice}`, { cause: error.cause });
      }
      warn(`backend: the CPU is used. ${why}`);
      return openCpu({ reason: 'a faulty GPU' });
    }
    if (!isDeviceLoss(error)) throw error;
    const next = await openBackend(++losses > MOST_NEW_DEVICES ? 'cpu' : choice, gpu).catch(() =>
      openBackend('cpu'),
    );
    const name = next.info.kind === 'cpu' ? 'the CPU' : 'a new device';
    warn(`backend: the GPU device was lost, so ${name} takes over.`);
    return next;
  };

  for (; ; borrowed = undefined) {
    const current = backend;
    try {
      return await checkOnce(current, needs, borrowed)
        .then(() => job(current))
        .finally(() => current.dispose());
    } catch (error) {
      backend = await successor(error);
    }
  }
}
