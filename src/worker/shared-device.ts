import { openDevice } from '../backend/webgpu/open.ts';
import type { OptimizeOptions } from '../index.ts';

let opening: ReturnType<typeof openDevice> | undefined;

function open(): ReturnType<typeof openDevice> {
  const opened = openDevice(navigator.gpu);
  const forget = (): void => (opening = undefined);
  void opened.then(({ device }) => device.lost).then(forget, forget);
  return opened;
}

/** The thread's one device, if `backend` would take it. Without one, `optimize` says why. */
export async function sharedDevice(
  backend: OptimizeOptions['backend'],
): Promise<GPUDevice | undefined> {
  if (backend === 'cpu') return undefined;
  const opened = await (opening ??= open()).catch(() => undefined);
  return backend === 'webgpu' || !opened?.info.software ? opened?.device : undefined;
}
