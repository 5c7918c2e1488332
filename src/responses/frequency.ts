import { dot } from '../fem/analysis.ts';
import { interpolate } from '../fem/mesh.ts';
import type { Conditions } from '../grid/conditions.ts';
import { vibration } from '../modes/eigenproblem.ts';
import { LowestModes, type Posed } from './lowest-modes.ts';
import { limitOn, type Constraint, type Response } from './response.ts';
import type { ShapeState } from './state.ts';

const MODES = 3;

/** Added material brings ρ·|φ|² of mass. A carried mass stays as it is. */
function pose({ assembly, mesh, surface, cellVolume }: ShapeState): Posed {
  const problem = vibration(assembly);
  const densityOf: Posed['densityOf'] = (modes) => {
    const density = new Float32Array(surface.count);
    for (const { shape, weight } of modes) {
      const value = new Float64Array(shape.length / mesh.nodeCount);
      surface.elements.forEach((element, point) => {
        interpolate(mesh, shape, element, surface.locals.subarray(3 * point), value);
        density[point] += weight * cellVolume * problem.coefficients[element] * dot(value, value);
      });
    }
    return Promise.resolve(density);
  };
  return { problem, densityOf };
}

/** log(least / the lowest natural frequency), both in Hz. */
export function frequency(least = 1): Response {
  const bound = (2 * Math.PI * least) ** 2;
  return new LowestModes((state) => Promise.resolve([pose(state)]), {
    count: MODES,
    scale: 0.5,
    bound,
  });
}

export function frequencyLimits({ leastFrequency }: Conditions): Constraint[] {
  return leastFrequency ? [limitOn(frequency(leastFrequency), 0.005, 'limits.frequency', '')] : [];
}
