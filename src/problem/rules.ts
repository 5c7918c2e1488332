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

function toolCellsOf(
  { overhang }: DesignSpaceFields,
  radius: number,
  grid: Grid,
  warn: Warn,
): number {
  const inCells = cellsIn(radius, grid);
  if (overhang) {
    const cause = 'a rounded ridge in the roof of a hole would overhang';
    refuse('toolRadius', `contradicts overhang: ${cause}. Give one of the two`);
  }
  const longest = Math.max(...grid.cells);
  if (inCells > longest / 4) {
    const length = formatNumber(longest * grid.cellSize);
    refuse(
      'toolRadius',
      `is ${radius}, so the tool is over half as wide as the part is long (${length})`,
    );
  }
  if (inCells < 1) {
    const cause = `is ${radius}, less than a cell (${formatNumber(grid.cellSize)})`;
    warn('toolRadius', `${cause}, so corners are rounded only roughly; raise the resolution`);
  }
  return inCells;
}

function checkDraft({ draftAngle }: DesignSpaceFields, draw?: Direction, extrude?: number): void {
  if (!draftAngle) return;
  if (!draw) refuse('draftAngle', 'needs a drawDirection, from which the walls lean back');
  if (draw.axis !== extrude) return;
  const cause = `contradicts extrude along ${AXIS_NAMES[extrude]}, whose walls are straight`;
  refuse('draftAngle', `${cause}. Give one of the two`);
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

  const { drawDirection, draftAngle, toolRadius, minMemberSize, overhang } = problem;
  const symmetry = (problem.symmetry ?? []).map((name, i) => axisOf(name, `symmetry[${i}]`));
  const extrude = problem.extrude && axisOf(problem.extrude, 'extrude');
  const draw = drawDirection && {
    ...directionOf(drawDirection, 'drawDirection'),
    ...(drawDirection.length === 1 && { inHalves: true }),
    ...(draftAngle && { draft: draftAngle }),
  };
  checkDraft(problem, draw, extrude);
  if (draw && !draw.inHalves && draw.axis !== extrude && symmetry.includes(draw.axis)) {
    const name = AXIS_NAMES[draw.axis];
    refuse(
      'drawDirection',
      `is "${drawDirection}", which contradicts symmetry along ${name}: the mould would have to ` +
        `leave both ways. For that, give "${name}". For a part that is the same throughout, give "extrude": "${name}"`,
    );
  }
  const vented = problem.sealedCavities === false;
  if (vented && grid.cells.length === 2)
    warn('sealedCavities', 'has no effect in 2D, where every hole goes through the part');
  const rules = {
    symmetry: [...new Set(symmetry)],
    extrude,
    draw,
    overhang: overhang && {
      ...directionOf(overhang.direction, 'overhang.direction'),
      angle: overhang.angle,
    },
    memberCells: minMemberSize && memberCellsOf(minMemberSize, grid, warn, extrude),
    toolCells: toolRadius && toolCellsOf(problem, toolRadius, grid, warn),
    vented: (vented && grid.cells.length === 3) || undefined,
    voids,
  };
  return fieldsOf(rules).length > 0 ? rules : undefined;
}
