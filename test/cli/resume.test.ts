import { spawn } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { random } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';
import { filesIn, hewn, outcomeOf, ROOT, start } from './hewn.ts';

const KILLS = Number(process.env.HEWN_KILLS ?? 3);
const RUN = 'run beam.json --out out --backend cpu';

/** Starts a run, and waits until it has a device. */
async function begun(folder, line) {
  const child = start(folder, line);
  const outcome = outcomeOf(child);
  const opened = new Promise((resolve) =>
    child.stderr.on('data', (text) => /Adapter/.test(text) && resolve(text)),
  );
  await Promise.race([opened, outcome]);
  return { child, outcome };
}

// On Windows one process cannot send another a Ctrl-C, and there is no ulimit.
describe.skipIf(process.platform === 'win32')('hewn run', () => {
  test(
    `killed ${KILLS} times and resumed ends with the design of an unbroken run`,
    async () => {
      // Long enough to outlast its kills on a fast machine.
      const beam = cantilever([96, 48], { resolution: 32 * Math.ceil(10 * Math.sqrt(KILLS)) });
      const folder = temporaryFolder({ 'beam.json': beam });
      const next = random(2);
      for (let kill = 0; kill < KILLS; kill++) {
        const { child, outcome } = await begun(folder, `${RUN} --resume`);
        await sleep(1000 * next());
        child.kill('SIGKILL');
        expect((await outcome).status).toBe('SIGKILL');
      }
      const { child, outcome } = await begun(folder, `${RUN} --resume`);
      while (!existsSync(join(folder, 'out/checkpoint.hewn')) && child.exitCode === null)
        await sleep(20);
      child.kill('SIGINT');
      expect(await outcome).toMatchObject({
        status: 130,
        stderr: expect.stringContaining('--resume goes on'),
      });

      const last = await hewn(folder, `${RUN} --resume`);
      expect(last).toMatchObject({ status: 0, stderr: expect.stringContaining('Resuming from') });
      expect(last.stderr).not.toContain('warning');
      expect((await hewn(folder, RUN.replace('out out', 'out whole'))).status).toBe(0);
      const [resumed, whole] = [filesIn(folder, 'out'), filesIn(folder, 'whole')];
      expect(Object.keys(resumed)).toEqual(Object.keys(whole));
      expect(resumed['design.npy'].equals(whole['design.npy'])).toBe(true);
      const [a, b] = [resumed, whole].map((files) => JSON.parse(String(files['result.json'])));
      expect({ ...a, seconds: 0 }).toEqual({ ...b, seconds: 0 });
    },
    60_000 * KILLS,
  );

  test('leaves a foreign or damaged checkpoint as it is, and keeps one that it does not resume', async () => {
    const folder = temporaryFolder({ 'beam.json': cantilever([300, 150]) });
    const { child, outcome } = await begun(folder, RUN);
    while (!existsSync(join(folder, 'out/checkpoint.hewn')) && child.exitCode === null)
      await sleep(20);
    child.kill('SIGKILL');
    await outcome;
    const path = join(folder, 'out/checkpoint.hewn');
    const refusal = async (flags, cause) => {
      const before = filesIn(folder, 'out');
      const { status, stderr } = await hewn(folder, `${RUN} --resume${flags}`);
      expect(stderr).toMatch(new RegExp(`error: out/checkpoint.hewn: .*${cause}`));
      expect(status).toBe(2);
      expect(filesIn(folder, 'out')['checkpoint.hewn'].equals(before['checkpoint.hewn'])).toBe(
        true,
      );
    };
    await refusal(' --set resolution=20', 'differs in resolution');
    const cut = filesIn(folder, 'out')['checkpoint.hewn'].subarray(0, 400);
    writeFileSync(path, cut);
    await refusal('', 'damaged');

    expect((await hewn(folder, `${RUN} --set resolution=20`)).status).toBe(0);
    expect(filesIn(folder, 'out')['checkpoint.earlier.hewn']).toEqual(cut);
  });

  test('that cannot write its files leaves the earlier ones whole', async () => {
    const folder = temporaryFolder({ 'beam.json': cantilever([20, 10]) });
    await hewn(folder, RUN);
    const before = filesIn(folder, 'out');
    // A limit on the size of files stands in for a full disk.
    const line = `ulimit -f 8; exec "$0" "$1" ${RUN} --set resolution=100`;
    const args = ['-c', line, process.execPath, join(ROOT, 'src/checkout/hewn.js')];
    const { status, stderr } = await outcomeOf(spawn('sh', args, { cwd: folder }));
    expect(stderr).toMatch(/error: --out out: cannot be written/);
    expect(status).toBe(2);
    expect(filesIn(folder, 'out')).toEqual(before);
  });
});
