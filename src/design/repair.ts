import { HewnError } from '../errors.ts';
import { positionOf } from '../grid/grid.ts';
import { countKept, type Level } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import type { RuledLevel } from '../rules/levels.ts';
import { fieldsOf } from '../rules/names.ts';
import { anchor } from './anchors.ts';
import { fillHinges } from './hinges.ts';
import { fillPinholes, makeOnePiece } from './pieces.ts';
import { meetVolumeByMoves, repairByMoves } from './ruled-repair.ts';
import { meetVolume } from './volume.ts';

/** In cells. */
const PINHOLE = 4;

function tooLittleMaterial({ rules }: DesignSpace): HewnError {
  const under = rules ? `, under ${fieldsOf(rules).join(', ')}` : '';
  return new HewnError(
    'input',
    'volumeFraction: at this resolution it is too little material to join the loads, the ' +
      `supports and the kept regions${under}. Raise either.`,
  );
}

/** Makes a design one piece that can bear its loads. Gives the cells that it hangs on. */
export function makeSound(level: RuledLevel, physics: Physics, solid: Uint8Array): number[] {
  const { ruled, ...plain } = level;
  if (!ruled) {
    makeOnePiece(level, solid);
    return physics.branches ? [] : anchor(level, solid);
  }
  let anchors: number[] = [];
  repairByMoves(plain, ruled, solid, (room, cells) => (anchors = makeSound(room, physics, cells)));
  return anchors;
}

/** Makes a design sound and clean. Gives the cells that it hangs on. */
function tidy({ ruled, ...level }: RuledLevel, physics: Physics, design: Uint8Array): number[] {
  let anchors: number[] = [];
  const repair = (room: Level, solid: Uint8Array): void => {
    anchors = makeSound(room, physics, solid);
    fillPinholes(room, solid, PINHOLE);
    if (physics.flexes) fillHinges(room, solid);
  };
  if (ruled) repairByMoves(level, ruled, design, repair);
  else repair(level, design);
  return anchors;
}

/** Whether the bound leaves material for little more than a few lines of single cells. */
export function isScant(finest: Level, { grid, solidLimit }: DesignSpace): boolean {
  return solidLimit - countKept(finest) <= 4 * grid.cells.reduce((sum, count) => sum + count);
}

/** Refuses, before any solve, a bound that not even lines of single cells would meet. */
export function checkVolume(finest: RuledLevel, space: DesignSpace, physics: Physics): void {
  if (!isScant(finest, space) && !finest.ruled) return;
  const skeleton = new Uint8Array(finest.kept);
  makeSound(finest, physics, skeleton);
  if (skeleton.reduce((sum, cell) => sum + cell, 0) <= space.solidLimit) return;
  if (!finest.ruled) throw tooLittleMaterial(space);
  // The rules fill in below a bridge, which opens lower ways. So it is worn down from the top.
  const { axis, sign } = space.rules?.draw ?? space.rules?.overhang ?? { axis: 0, sign: 0 };
  const { shape } = finest.ruled;
  const heights = new Float32Array(skeleton).map((_, cell) => sign * positionOf(shape, cell)[axis]);
  finishDesign(finest, space, physics, skeleton, heights);
}

/** Makes the final design sound, clean, and of exactly its volume. `slope` ranks its cells. */
export function finishDesign(
  finest: RuledLevel,
  space: DesignSpace,
  physics: Physics,
  design: Uint8Array,
  slope: Float32Array,
): void {
  const finish = (): boolean => {
    const anchors = new Set(tidy(finest, physics, design));
    if (space.volumePrice) return true;
    if (finest.ruled) {
      return meetVolumeByMoves(
        finest.ruled,
        design,
        slope,
        space.solidLimit,
        anchors,
        physics.flexes,
      );
    }
    const free = finest.free.map((count, cell) => (anchors.has(cell) ? 0 : count));
    return meetVolume({ ...finest, free }, design, slope, space.solidLimit, physics.flexes);
  };
  if (finish()) return;
  // Thinned to single cells, its members are still too long. The shortest ones may fit.
  design.set(finest.kept);
  if (!finish()) throw tooLittleMaterial(space);
}
