import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { random } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';
import { filesIn, hewn, outcomeOf, paced, ROOT, start, waiting } from './hewn.ts';

const KILLS = Number(process.env.HEWN_KILLS ?? 3);
const RUN = 'run beam.json --out out --backend cpu';
const RESUME = `${RUN} --resume`;
const CHECKPOINT = 'checkpoint.hewn';

const material = { youngsModulus: 1000, poissonRatio: 0.3 };
/** Its members are thick enough for any of the grids here, so no run descends on the shape. */
const STOUT = cantilever([40, 20], { material, volumeFraction: 0.7 });

const recordIn = (files) => JSON.parse(String(files['result.json']));

/** The outcome of a run that gets a signal once it has written a checkpoint. */
async function signalled(folder, line, signal) {
  const child = start(folder, line, paced({ waitsAt: CHECKPOINT }));
  const outcome = outcomeOf(child);
  await waiting(child);
  child.kill(signal);
  return outcome;
}

// On Windows one process cannot send another a Ctrl-C, and there is no ulimit.
describe.skipIf(process.platform === 'win32')('hewn run', () => {
  test(
    `killed ${KILLS} times and resumed ends with the design of an unbroken run`,
    async () => {
      const folder = temporaryFolder({
        'beam.json': cantilever([96, 48], { material }),
      });
      expect((await hewn(folder, RUN.replace('out out', 'out whole'), paced())).status).toBe(0);
      const whole = filesIn(folder, 'whole');

      const next = random(2);
      const shares = Array.from({ length: KILLS }, () => next()).sort((a, b) => a - b);
      const kills = shares.map((share) => ({ killAt: 0.9 * share * recordIn(whole).seconds }));
      for (const kill of [...kills, { tears: CHECKPOINT }]) {
        expect((await hewn(folder, RESUME, paced(kill))).status).toBe('SIGKILL');
      }
      expect(await signalled(folder, RESUME, 'SIGINT')).toMatchObject({
        status: 130,
        stderr: expect.stringMatching(/Resuming from.*--resume goes on/s),
      });
      expect((await hewn(folder, RESUME, paced({ tears: 'design.vti' }))).status).toBe('SIGKILL');

      const last = await hewn(folder, RESUME);
      expect(last).toMatchObject({ status: 0, stderr: expect.stringContaining('Resuming from') });
      expect(last.stderr).not.toContain('warning');
      const resumed = filesIn(folder, 'out');
      expect(Object.keys(resumed)).toEqual(Object.keys(whole));
      expect(resumed['design.npy'].equals(whole['design.npy'])).toBe(true);
      expect({ ...recordIn(resumed), seconds: 0 }).toEqual({ ...recordIn(whole), seconds: 0 });
    },
    60_000 * KILLS,
  );

  test('leaves a foreign or damaged checkpoint as it is, and keeps one that it does not resume', async () => {
    const folder = temporaryFolder({ 'beam.json': STOUT });
    await signalled(folder, RUN, 'SIGKILL');
    const path = join(folder, 'out', CHECKPOINT);
    const refusal = async (flags, cause) => {
      const before = readFileSync(path);
      const { status, stderr } = await hewn(folder, RESUME + flags);
      expect(stderr).toMatch(new RegExp(`error: out/checkpoint.hewn: .*${cause}`));
      expect(status).toBe(2);
      expect(readFileSync(path).equals(before)).toBe(true);
    };
    await refusal(' --set resolution=20', 'differs in resolution');
    const cut = readFileSync(path).subarray(0, 400);
    writeFileSync(path, cut);
    await refusal('', 'damaged');

    expect((await hewn(folder, `${RUN} --set resolution=20`)).status).toBe(0);
    expect(filesIn(folder, 'out')['checkpoint.earlier.hewn']).toEqual(cut);
  });

  test('that cannot write its files leaves the earlier ones whole', async () => {
    const folder = temporaryFolder({ 'beam.json': { ...STOUT, resolution: 20 } });
    await hewn(folder, RUN);
    const before = filesIn(folder, 'out');
    // A limit on the size of files stands in for a full disk.
    const line = `ulimit -f 8; exec "$0" "$1" ${RUN} --set resolution=100`;
    const args = ['-c', line, process.execPath, join(ROOT, 'src/checkout/hewn.js')];
    const env = { ...process.env, ...paced() };
    const { status, stderr } = await outcomeOf(spawn('sh', args, { cwd: folder, env }));
    expect(stderr).toMatch(/warning: checkpoint.hewn: cannot be written/);
    expect(stderr).toMatch(/error: --out out: cannot be written/);
    expect(status).toBe(2);
    expect(filesIn(folder, 'out')).toEqual(before);
  });
});
