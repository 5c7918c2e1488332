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

/** Refuses, before any solve, a bound that not even lines of single cells would meet. */
export function checkVolume(finest: Level, space: DesignSpace, physics: Physics): void {
  const span = space.grid.cells.reduce((sum, count) => sum + count);
  if (space.solidLimit - countKept(finest) > 4 * span) return;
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
  const anchors = makeSound(finest, physics, design);
  fillPinholes(finest, design, PINHOLE);
  if (physics.flexes) fillHinges(finest, design);
  if (space.volumePrice) return;
  const free = finest.free.slice();
  for (const cell of anchors) free[cell] = 0;
  if (!meetVolume({ ...finest, free }, design, slope, space.solidLimit, physics.flexes))
    throw tooLittleMaterial();
}
