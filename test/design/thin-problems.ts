// Problems whose best members are thinner than a cell.
import { cantilever } from '../support/problems.ts';

const at = (min, max = min) => ({ box: { min, max } });

export const slenderBeam = (resolution = 64) =>
  cantilever([64, 24], {
    resolution,
    volumeFraction: 0.25,
    material: { youngsModulus: 1, poissonRatio: 0.3, density: 1 },
    loads: [{ region: at([64, 11], [64, 13]), force: [0, -1] }],
  });

/** The beam, when its material weighs `burden` times its load. */
export function heavyBeam(burden, resolution) {
  const beam = slenderBeam(resolution);
  return { ...beam, loads: [...beam.loads, { acceleration: [0, -burden / (0.25 * 64 * 24)] }] };
}

/** A beam with a second load near its root, which is `ratio` times that at its tip. */
export function unevenBeam(ratio, size = [48, 24]) {
  const beam = cantilever(size, { volumeFraction: 0.3, filterRadius: 1.5 });
  const near = { region: at([size[0] / 3 - 1, 0], [size[0] / 3 + 2, 0]), force: [0, -ratio] };
  return { ...beam, loads: [...beam.loads, near] };
}

/** Its volume pays for two lines of cells, and not for the four of the usual truss. */
export const starvedBeam = () => cantilever([32, 16], { volumeFraction: 0.17, filterRadius: 1 });
