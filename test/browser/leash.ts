/** Runs in the page. After each update a run waits for the word to proceed, which this can keep back. */
export function installLeash(isHeld: boolean) {
  const leash = (globalThis.leash = {
    isHeld,
    kept: [],
    updates: 0,
    pass: () => leash.kept.splice(0).forEach((send) => send()),
  });
  // A pause does not hold an update that brings a checkpoint.
  const count = ({ data: { update } }) => (leash.updates += Number(!!update && !update.checkpoint));
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...args) {
    this.addEventListener('message', count);
    const send = () => postMessage.apply(this, args);
    if (leash.isHeld && args[0].type === 'proceed') leash.kept.push(send);
    else send();
  };
}

/** Keeps a run from ending while a test works the page, however fast the machine is. */
export function leashOf(page) {
  const taut = () => page.waitForFunction(() => leash.kept.length > 0, { polling: 10 });
  return {
    /** From now on a run stops at its next update. */
    hold: () => page.evaluate(() => void (leash.isHeld = true)),
    /** Waits until it has. */
    taut,
    /** How many the page has had. */
    updates: () => page.evaluate(() => leash.updates),
    /** Lets the run go on by one update at a time, until `holds` gives true in the page. */
    async leadUntil(holds, ...args) {
      while ((await taut()) && !(await page.evaluate(holds, ...args)))
        await page.evaluate(() => leash.pass());
    },
    letGo: () => page.evaluate(() => ((leash.isHeld = false), leash.pass())),
  };
}
