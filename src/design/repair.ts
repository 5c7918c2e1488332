import { HewnError } from '../errors.ts';
import { countKept, type Level } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import { anchor } from './anchors.ts';
import { fillHinges } from './hinges.ts';
import { fillPinholes, makeOnePiece } from './pieces.ts';
import { meetVolume } from './volume.ts';

/** In cells. */
const PINHOLE = 4;

function tooLittleMaterial(): HewnError {
  return new HewnError(
    'input',
    'volumeFraction: at this resolution it is too little material to join the loads, the ' +
      'supports and the kept regions. Raise either.',
  );
}

/** Makes a design one piece that can bear its loads. Gives the cells that it hangs on. */
export function makeSound(level: Level, { branches }: Physics, solid: Uint8Array): number[] {
  makeOnePiece(level, solid);
  return branches ? [] : anchor(level, solid);
}

/** Whether the bound leaves material for little more than a few lines of single cells. */
export function isScant(finest: Level, { grid, solidLimit }: DesignSpace): boolean {
  return solidLimit - countKept(finest) <= 4 * grid.cells.reduce((sum, count) => sum + count);
}

/** Refuses, before any solve, a bound that not even lines of single cells would meet. */
export function checkVolume(finest: Level, space: DesignSpace, physics: Physics): void {
  if (!isScant(finest, space)) return;
  const skeleton = new Uint8Array(finest.kept);
  makeSound(finest, physics, skeleton);
  if (skeleton.reduce((sum, cell) => sum + cell, 0) > space.solidLimit) throw tooLittleMaterial();
}

/** Makes the final design sound, clean, and of exactly its volume. `slope` ranks its cells. */
export function finishDesign(
  finest: Level,
  space: DesignSpace,
  physics: Physics,
  design: Uint8Array,
  slope: Float32Array,
): void {
  const finish = (): boolean => {
    const free = finest.free.slice();
    for (const cell of makeSound(finest, physics, design)) free[cell] = 0;
    fillPinholes(finest, design, PINHOLE);
    if (physics.flexes) fillHinges(finest, design);
    if (space.volumePrice) return true;
    return meetVolume({ ...finest, free }, design, slope, space.solidLimit, physics.flexes);
  };
  if (finish()) return;
  // Thinned to single cells, its members are still too long. The shortest ones may fit.
  design.set(finest.kept);
  if (!finish()) throw tooLittleMaterial();
}
