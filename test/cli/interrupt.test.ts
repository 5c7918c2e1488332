import { describe, expect, test } from 'vitest';
import { readNpy } from '../../src/grid/npy.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { beam2d } from '../problem/fixtures.ts';
import { filesIn, outcomeOf, paced, startThroughNpm, waiting } from './hewn.ts';

// On Windows one process cannot send another a Ctrl-C.
describe.skipIf(process.platform === 'win32')('SIGINT gives the design so far and 130', () => {
  test.each([
    ['from a terminal, to the whole process group', -1],
    ['to npm alone', 1],
  ])('%s', async (_, sign) => {
    const folder = temporaryFolder({ 'beam.json': { ...beam2d, resolution: 48 } });
    const npm = startThroughNpm(
      folder,
      'run beam.json --out out',
      paced({ waitsAt: 'checkpoint.hewn' }),
    );
    const outcome = outcomeOf(npm);
    await waiting(npm);
    process.kill(sign * npm.pid, 'SIGINT');
    const { status, stdout, stderr } = await outcome;
    expect(status, stderr).toBe(130);
    expect(stdout, stderr).toMatch(/^status +interrupted/m);
    const files = filesIn(folder, 'out');
    expect(Object.keys(files).join(' ')).toBe(
      'checkpoint.hewn design.dxf design.inp design.npy design.svg design.vti preview.png report.html result.json',
    );
    const record = JSON.parse(String(files['result.json']));
    expect(record.status).toBe('interrupted');
    const { values } = readNpy(files['design.npy'], 'design.npy');
    expect(record.volumeFraction).toBeCloseTo(values.filter(Boolean).length / (48 * 24), 9);
  });
});
