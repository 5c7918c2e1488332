/** Each pause is this much longer than the last, so that a long wait costs few submissions. */
const BACK_OFF = 1.1;
const MOST_MILLISECONDS = 100;

/**
 * Firefox looks for finished work only every 100 ms, and at each submission. So this submits empty
 * command buffers until `wait` settles. A browser that answers at once sees few or none.
 */
export async function whilePolling<T>(device: GPUDevice, wait: Promise<T>): Promise<T> {
  let pause = 1;
  let timer = setTimeout(function poll() {
    device.queue.submit([device.createCommandEncoder().finish()]);
    pause *= BACK_OFF;
    if (pause < MOST_MILLISECONDS) timer = setTimeout(poll, pause);
  }, pause);
  try {
    return await wait;
  } finally {
    clearTimeout(timer);
  }
}
