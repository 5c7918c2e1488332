import type { Vector3 } from 'three';
import type { NodalVector, Support } from '../grid/model.ts';
import { unit } from '../grid/restraint.ts';
import { heldDirections, SEAT_DIRECTIONS, type Hold, type Seat } from '../grid/seats.ts';
import { TIE_PENALTY } from '../grid/springs.ts';
import type { Layout } from './layout.ts';
import { nodePoint } from './load-kinds/nodes.ts';
import { selectShared, spread } from './loads.ts';
import { AXIS_NAMES, refuse } from './messages.ts';
import { refuseOverlaps, requireHeld } from './moves.ts';
import type { RegionReader } from './regions.ts';
import type { SupportFields } from './schema/supports.ts';
import { findWall } from './seats/find.ts';
import { nodeAreas } from './seats/wall.ts';
import { select } from './selection.ts';
import type { Shape } from './shapes.ts';

/** The axis that all the members are faces across, if there is one. */
function commonFlatAxis(shapes: readonly Shape[]): number | undefined {
  const [axis] = shapes.at(0)?.flatAxes ?? [];
  return shapes.every(({ flatAxes }) => flatAxes.length === 1 && flatAxes[0] === axis)
    ? axis
    : undefined;
}

/** What `fix` holds. A direction of the seat that lies along an axis everywhere counts as that axis. */
export function holdOf({ fix = [] }: SupportFields, dimension: number, seat?: Seat): Hold {
  let axes = AXIS_NAMES.reduce((bits, name, k) => bits | (Number(fix.includes(name)) << k), 0);
  const along = SEAT_DIRECTIONS.filter((name) => {
    if (!seat || !fix.includes(name)) return false;
    const constant = 'normal' in seat ? seat.normal : name === 'axial' ? seat.axis : undefined;
    if (constant?.filter(Boolean).length !== 1) return true;
    axes |= 1 << constant.findIndex(Boolean);
    return false;
  });
  return { axes: axes & (2 ** dimension - 1), seat, along };
}

function springsAt(
  entries: readonly [node: number, vector: Vector3][],
  dimension: number,
): NodalVector | undefined {
  if (entries.length === 0) return undefined;
  return {
    nodes: Uint32Array.from(entries, ([node]) => node),
    values: Float64Array.from(
      entries.flatMap(([, vector]) => vector.toArray().slice(0, dimension)),
    ),
  };
}

/** `stiffness` is in units of a cell's. */
function laySpring(
  shapes: readonly Shape[],
  stiffness: number[],
  path: string,
  layout: Layout,
): Support {
  const selection = selectShared(shapes, `${path}.region`, layout);
  const { nodes, values } = spread(selection, stiffness);
  const { length } = stiffness;
  layout.keep(selection.cells);
  const entries = [...values].flatMap((value, i): [number, Vector3][] =>
    value > 0
      ? [[nodes[Math.floor(i / length)], unit(i % length).setLength(Math.sqrt(value))]]
      : [],
  );
  return { nodes, axes: 0, springs: springsAt(entries, length) };
}

/** A support or a sink that holds its axes by springs, whose other ends can be moved. */
export function layMoved(
  shapes: readonly Shape[],
  axes: number,
  components: number,
  path: string,
  layout: Layout,
): Support {
  const { nodes, weights, cells, heldCells } = layout.select(shapes, path, 'touching');
  const most = weights.reduce((a, b) => Math.max(a, b));
  // Void conducts, so a sink need not keep its face.
  layout.keep(components === 1 ? heldCells : cells);
  const entries = [...nodes].flatMap((node, i) =>
    heldDirections({ axes }, []).map((way): [number, Vector3] => [
      node,
      way.setLength(Math.sqrt((TIE_PENALTY * weights[i]) / most)),
    ]),
  );
  return { nodes, axes, springs: springsAt(entries, components), isMoved: true };
}

async function laySeated(
  shapes: readonly Shape[],
  given: SupportFields,
  path: string,
  layout: Layout,
): Promise<Support> {
  const { grid } = layout;
  const sought = given.fix?.includes('normal') ? 'face' : 'round';
  const wall = await findWall(sought, shapes, `${path}.region`, layout);
  const hold = holdOf(given, grid.cells.length, wall.seat);
  const { axes, along = [] } = hold;
  if ('radius' in wall.seat && !wall.seat.axis && along.some((name) => /^[at]/.test(name))) {
    refuse(`${path}.fix`, 'names a direction that a ball does not have; fix "radial" alone');
  }
  if (axes === 0 && along.length === 0) {
    refuse(`${path}.fix`, 'holds nothing, as "axial" is out of the plane of a 2D part');
  }
  const areas = nodeAreas(wall, layout);
  const isMoved = given.displacement !== undefined;
  const fixedCount = isMoved ? 0 : heldDirections({ axes }, []).length;
  const entries = [...areas].flatMap(([node, area]) =>
    heldDirections(hold, nodePoint(grid, node).toArray())
      .slice(fixedCount)
      .map((way): [number, Vector3] => [node, way.multiplyScalar(Math.sqrt(TIE_PENALTY * area))]),
  );
  for (const node of isMoved ? [] : areas.keys()) layout.fixed[node] |= axes;
  layout.keep(select(shapes, grid, layout.cells, 'inside').heldCells);
  if (entries.length > 0) layout.keep(Uint32Array.from(wall.points, ({ face }) => face.cell));
  return {
    nodes: Uint32Array.from(areas.keys()),
    axes,
    springs: springsAt(entries, grid.cells.length),
    isMoved,
  };
}

/** Adds the supports to the layout's, and gives their members. `cellStiffness` is that of the material. */
export async function laySupports(
  supports: readonly SupportFields[],
  cellStiffness: number,
  layout: Layout,
  regions: RegionReader,
): Promise<Shape[]> {
  const dimension = layout.grid.cells.length;
  const all: Shape[] = [];
  for (const [i, given] of supports.entries()) {
    const [path, { region, fix = [], stiffness, displacement }] = [`supports[${i}]`, given];
    if (fix.includes('z') && dimension === 2)
      refuse(`${path}.fix`, 'has "z", but the problem is 2D');
    if (stiffness) regions.checkVector(stiffness, `${path}.stiffness`);
    if (displacement) regions.checkVector(displacement, `${path}.displacement`);
    const shapes = await regions.shapesOf(region, `${path}.region`);
    const across = fix.includes('normal') ? commonFlatAxis(shapes) : undefined;
    all.push(...shapes);
    if (stiffness) {
      const relative = stiffness.map((part) => part / cellStiffness);
      layout.supports.push(laySpring(shapes, relative, path, layout));
    } else if (across === undefined && SEAT_DIRECTIONS.some((name) => fix.includes(name))) {
      layout.supports.push(await laySeated(shapes, given, path, layout));
    } else {
      const axes = holdOf(given, dimension).axes | (across === undefined ? 0 : 1 << across);
      layout.supports.push(
        displacement
          ? layMoved(shapes, axes, dimension, `${path}.region`, layout)
          : { nodes: layout.hold(shapes, `${path}.region`, axes).nodes, axes },
      );
    }
    if (displacement) requireHeld(layout, layout.supports[i], displacement, path);
  }
  refuseOverlaps(
    layout,
    'supports',
    [...supports.keys()].filter((i) => supports[i].fix),
  );
  return all;
}
