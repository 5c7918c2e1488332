import type { Backend } from '../backend/backend.ts';
import type { Snapshot } from '../record.ts';
import type { RuledLevel } from '../rules/levels.ts';
import type { StepArrays } from './steps.ts';

/** Downloads a design. After a trial step, the trial holds the other side of it, accepted or not. */
export async function takeSnapshot(
  backend: Backend,
  { grid, free, kept, ruled }: RuledLevel,
  { design, trial, slope }: StepArrays,
  afterStep: boolean,
): Promise<Snapshot> {
  const buffers = await Promise.all(
    [design, trial, slope].map((array) => backend.read(array, 0, free.length)),
  );
  const [now, other, slopes] = buffers.map((buffer) => new Float32Array(buffer));
  // These two take the places of what they are made from.
  const [density, gradient] = [now, slopes];
  const [rounded, flipped] = [new Uint8Array(free.length), new Uint8Array(free.length)];
  for (let cell = 0; cell < free.length; cell++) {
    if (afterStep && free[cell] > 0 && now[cell] !== other[cell]) flipped[cell] = 1;
    gradient[cell] = free[cell] ? (1 - 2 * now[cell]) * slopes[cell] : 0;
    density[cell] = (kept[cell] + free[cell] * now[cell]) / (kept[cell] + free[cell] || 1);
    if (kept[cell] > 0 || density[cell] > 0.5) rounded[cell] = 1;
  }
  // A set obeys the rules already, but grey densities do only nearly.
  ruled?.close(
    rounded,
    density.map((rho) => 1.01 - rho),
  );
  return { grid, density, design: ruled?.solid.slice() ?? rounded, gradient, flipped };
}
