import { isDeviceLoss, type Backend } from './backend/backend.ts';
import {
  BACKEND_CHOICES,
  openBackend,
  type BackendChoice,
  type GpuSource,
} from './backend/open.ts';
import { borrowDevice } from './backend/webgpu/open.ts';
import { HewnError } from './errors.ts';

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
  const backend = borrowDevice(device);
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

/** Runs a job on the back end of choice. If that is lost, runs it on a new device, or the CPU. */
export async function onBackend<T>(
  { backend: choice = 'auto', gpu = globalThis.navigator?.gpu, device }: DeviceOptions,
  job: (backend: Backend) => Promise<T>,
  warn: (warning: string) => void,
): Promise<T> {
  let backend =
    device && choice !== 'cpu' ? await borrowAlive(device) : await openBackend(choice, gpu);
  for (let losses = 1; ; losses++) {
    try {
      return await job(backend);
    } catch (error) {
      if (!isDeviceLoss(error)) throw error;
    } finally {
      backend.dispose();
    }
    backend = await openBackend(losses > MOST_NEW_DEVICES ? 'cpu' : choice, gpu).catch(() =>
      openBackend('cpu'),
    );
    const next = backend.info.kind === 'cpu' ? 'the CPU' : 'a new device';
    warn(`backend: the GPU device was lost, so ${next} takes over.`);
  }
}
