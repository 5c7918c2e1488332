import type { Level } from '../grid/levels.ts';
import type { Physics } from '../physics/physics.ts';
import { ventRadiusOf } from '../rules/cavities.ts';
import type { RuledLevel } from '../rules/levels.ts';
import { anchor, dropLoose } from './anchors.ts';
import { fillHinges } from './hinges.ts';
import { fillPinholes, makeOnePiece, ventCavities } from './pieces.ts';
import { repairByMoves } from './ruled-repair.ts';

/** In cells. */
const PINHOLE = 4;

/** Applies a repair under the level's rules. It gives the cells that the design hangs on. */
function underRules(
  { ruled, ...level }: RuledLevel,
  design: Uint8Array,
  repair: (room: Level, solid: Uint8Array) => number[],
): number[] {
  if (!ruled) return repair(level, design);
  let anchors: number[] = [];
  repairByMoves(level, ruled, design, (room, solid) => (anchors = repair(room, solid)));
  return anchors;
}

function join(room: Level, physics: Physics, solid: Uint8Array, anchored: boolean): number[] {
  const components = physics.branches ? 1 : room.grid.cells.length;
  if (room.depth === 0) dropLoose(room, solid, components);
  makeOnePiece(room, solid);
  return anchored ? anchor(room, solid, components) : [];
}

/** Makes a design one piece that can bear its loads. Where void conducts, it needs no anchor. */
export function makeSound(level: RuledLevel, physics: Physics, design: Uint8Array): void {
  underRules(level, design, (room, solid) => join(room, physics, solid, !physics.branches));
}

/** Makes a design sound and clean. Gives the cells that it hangs on. */
export function tidy(
  level: RuledLevel,
  physics: Physics,
  design: Uint8Array,
  anchored: boolean,
): number[] {
  return underRules(level, design, (room, solid) => {
    const anchors = join(room, physics, solid, anchored);
    fillPinholes(room, solid, PINHOLE);
    if (physics.flexes) fillHinges(room, solid);
    if (level.rules?.vented) ventCavities(room, solid, ventRadiusOf(level.rules.toolCells));
    return anchors;
  });
}
