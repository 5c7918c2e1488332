import type { AxisOrder } from '../grid/axis-order.ts';
import type { Direction, MaterialModel, NodalVector, Rules } from '../grid/model.ts';
import type { Grid } from '../grid/grid.ts';
import { forEachNonZero } from '../grid/non-zero.ts';

function reorderedRules(order: AxisOrder, grid: Grid, rules: Rules): Rules {
  const { symmetry, extrude, draw, overhang, voids } = rules;
  const turned = <T extends Direction>(way: T): T => ({ ...way, axis: order.axis(way.axis) });
  return {
    ...rules,
    symmetry: symmetry.map((axis) => order.axis(axis)).sort(),
    extrude: extrude === undefined ? undefined : order.axis(extrude),
    draw: draw && turned(draw),
    overhang: overhang && turned(overhang),
    voids: voids && order.cells(grid, voids),
  };
}

/** The same model, with its axes in another order. */
export function reordered(model: MaterialModel, order: AxisOrder): MaterialModel {
  const { grid, rules } = model;
  const sparse = (vector: NodalVector): NodalVector => order.sparse(grid, vector);
  const fixed = order.nodes(grid, model.fixed);
  if (model.physics !== 'heat')
    forEachNonZero(fixed, (node) => (fixed[node] = order.bits(fixed[node])));
  const space = {
    grid: order.grid(grid),
    cells: order.cells(grid, model.cells),
    fixed,
    rules: rules && reorderedRules(order, grid, rules),
    rigid: model.rigid?.map(sparse),
    supports: (model.supports ?? []).map(({ nodes, axes, springs, isMoved }) => ({
      isMoved,
      nodes: order.nodeIndices(grid, nodes).sort(),
      axes: model.physics === 'heat' ? axes : order.bits(axes),
      springs: springs && sparse(springs),
    })),
  };
  if (model.physics === 'heat') {
    const { sources, film } = model;
    const covered = film && order.nodes(grid, film.covered).map((bits) => order.bits(bits));
    return {
      ...model,
      ...space,
      sources: sparse(sources),
      film: film && covered && { ...film, covered },
    };
  }
  if (model.physics === 'mechanism') {
    const [input, output, springs] = [model.input, model.output, model.springs].map(sparse);
    return { ...model, ...space, input, output, springs };
  }
  const { loadCases, limits, singular } = model;
  return {
    ...model,
    ...space,
    loadCases: loadCases.map((each) => ({
      ...each,
      forces: sparse(each.forces),
      moves: each.moves?.map((move) => move && order.vector(move)),
      bodyForce: each.bodyForce && order.vector(each.bodyForce),
    })),
    limits: limits && {
      ...limits,
      displacement: limits.displacement.map((each) => ({ ...each, shares: sparse(each.shares) })),
    },
    singular: singular && order.cells(grid, singular),
  };
}
