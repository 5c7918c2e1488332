import { cellsIn, type Grid } from '../grid/grid.ts';
import type { Direction, Rules } from '../grid/model.ts';
import { fieldsOf } from '../rules/names.ts';
import type { Layout } from './layout.ts';
import { AXIS_NAMES, formatNumber, refuse } from './messages.ts';
import type { DesignSpaceFields } from './schema.ts';
import type { Warn } from './shapes.ts';

function memberCellsOf(size: number, grid: Grid, warn: Warn, extrude?: number): number {
  const { cells, cellSize } = grid;
  const across = cellsIn(size, grid);
  const narrowest = Math.min(...cells.filter((_, axis) => axis !== extrude));
  if (across > narrowest) {
    const thickness = formatNumber(narrowest * cellSize);
    refuse('minMemberSize', `is ${size}, more than the part is thick (${thickness})`);
  }
  if (across < 2) {
    const effect = across > 1 ? 'members are two cells thick' : 'it has no effect';
    const cause = `is ${size}, less than two cells (${formatNumber(2 * cellSize)})`;
    warn('minMemberSize', `${cause}, so ${effect}; raise the resolution`);
  }
  return across;
}

/** The problem's manufacturing rules, if it has any, checked against each other and the grid. */
export function readRules(
  problem: DesignSpaceFields,
  { grid, warn, voids }: Layout,
): Rules | undefined {
  const axisOf = (name: string, field: string): number => {
    const axis = AXIS_NAMES.findIndex((each) => name.endsWith(each));
    if (axis >= grid.cells.length) refuse(field, `is "${name}", but a 2D problem has no z axis`);
    return axis;
  };
  const directionOf = (name: string, field: string): Direction => ({
    axis: axisOf(name, field),
    sign: name.startsWith('-') ? -1 : 1,
  });

  const { drawDirection, minMemberSize, overhang } = problem;
  const symmetry = (problem.symmetry ?? []).map((name, i) => axisOf(name, `symmetry[${i}]`));
  const extrude = problem.extrude && axisOf(problem.extrude, 'extrude');
  const draw = drawDirection && {
    ...directionOf(drawDirection, 'drawDirection'),
    ...(drawDirection.length === 1 && { inHalves: true }),
  };
  if (draw && !draw.inHalves && draw.axis !== extrude && symmetry.includes(draw.axis)) {
    const name = AXIS_NAMES[draw.axis];
    refuse(
      'drawDirection',
      `is "${drawDirection}", which contradicts symmetry along ${name}: the mould would have to ` +
        `leave both ways. For that, give "${name}". For a part that is the same throughout, give "extrude": "${name}"`,
    );
  }
  const rules = {
    symmetry: [...new Set(symmetry)],
    extrude,
    draw,
    overhang: overhang && {
      ...directionOf(overhang.direction, 'overhang.direction'),
      angle: overhang.angle,
    },
    memberCells: minMemberSize && memberCellsOf(minMemberSize, grid, warn, extrude),
    voids,
  };
  return fieldsOf(rules).length > 0 ? rules : undefined;
}
