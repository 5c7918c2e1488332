import { join } from 'node:path';
import { temporaryFolder } from '../../node/temporary-folder.ts';
import { box } from '../../problem/fixtures.ts';
import { visit } from './visit.ts';

/** Small enough to run in a moment. */
export const BEAM = {
  name: 'Beam',
  physics: 'elasticity',
  units: { length: 'mm' },
  material: { youngsModulus: 210_000, poissonRatio: 0.3, density: 7850 },
  domain: box([0, 0], [48, 24]),
  resolution: 16,
  supports: [{ region: box([0, 0], [0, 24]), fix: ['x', 'y'] }],
  loads: [{ region: box([48, 9], [48, 15]), force: [0, -100] }],
  volumeFraction: 0.6,
};

export async function openBeam(studio, problem = BEAM) {
  await studio.open(join(temporaryFolder({ 'beam.json': problem }), 'beam.json'));
  await studio.page.waitForFunction(
    (name) => document.querySelector('.top-bar input').value === name,
    {},
    problem.name,
  );
  await studio.settle();
}

export async function visitBeam(problem = BEAM, options = {}) {
  const studio = await visit('backend=cpu&example=fishing', options);
  await openBeam(studio, problem);
  return studio;
}
