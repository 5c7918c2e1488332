import { Matrix3, Quaternion, Vector3 } from 'three';
import type { Grid } from '../../grid/grid.ts';
import { cellAcross, type Face } from '../contact.ts';
import type { Round } from '../shapes.ts';
import { cornersOf, nodePoint } from './nodes.ts';

interface Fit extends Round {
  readonly axis: Vector3;
  readonly radius: number;
  /** The root mean square of the points' distances from the cylinder. */
  readonly misfit: number;
}

const AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];
const MOST_POINTS = 2000;

/** The misfit of a round bore: in cells for the steps, and as a share of its radius. */
const MOST_MISFIT = { cells: 0.5, share: 0.03 };

/** The faces that look across void at another of them. The ends and outside of a bushing do not. */
function facingEachOther(faces: readonly Face[], grid: Grid, domain: Uint8Array): Face[] {
  const keyOf = (cell: number, axis: number, side: number): number =>
    6 * cell + 2 * axis + Number(side > 0);
  const keys = new Set(faces.map(({ cell, axis, side }) => keyOf(cell, axis, side)));
  return faces.filter(({ cell, axis, side }) => {
    do cell = cellAcross(grid, { cell, axis, side });
    while (cell >= 0 && !domain[cell]);
    return keys.has(keyOf(cell, axis, -side));
  });
}

/** Seen along the axis, the least-squares circle u² + v² = 2au + 2bv + c. */
function fitAlong(axis: Vector3, points: readonly Vector3[]): Fit {
  const turn = new Quaternion().setFromUnitVectors(axis, AXES[2]);
  const flat = points.map((point) => point.clone().sub(points[0]).applyQuaternion(turn).setZ(0));
  const normal = new Matrix3().multiplyScalar(0);
  const right = new Vector3();
  for (const point of flat) {
    const row = [2 * point.x, 2 * point.y, 1];
    for (let k = 0; k < 9; k++) normal.elements[k] += row[k % 3] * row[Math.floor(k / 3)];
    right.addScaledVector(new Vector3(...row), point.lengthSq());
  }
  const middle = right.applyMatrix3(normal.invert()).setZ(0);
  const radii = flat.map((point) => point.distanceTo(middle));
  const radius = radii.reduce((sum, each) => sum + each) / radii.length;
  const misfit = Math.hypot(...radii.map((each) => each - radius)) / Math.sqrt(radii.length);
  return { axis, radius, misfit, centre: middle.applyQuaternion(turn.invert()).add(points[0]) };
}

function bestFit(axes: readonly Vector3[], points: readonly Vector3[]): Fit {
  return axes.map((axis) => fitAlong(axis, points)).reduce((a, b) => (b.misfit < a.misfit ? b : a));
}

/** Searches a lattice of directions, and then ever nearer the best. */
function searchAxis(points: readonly Vector3[]): Fit {
  const lattice = Array.from({ length: 9 * 9 * 4 }, (_, i) =>
    new Vector3((i % 9) - 4, (Math.floor(i / 9) % 9) - 4, Math.floor(i / 81) + 0.5).normalize(),
  );
  let best = bestFit(lattice, points);
  for (let step = 0.2; step > 1e-3; step *= 0.8) {
    const { axis } = best;
    const near = AXES.flatMap((nudge) =>
      [-step, step].map((by) => axis.clone().addScaledVector(nudge, by).normalize()),
    );
    best = bestFit([axis, ...near], points);
  }
  return best;
}

/** The cylinder that the hollow part of these faces lies on, if they lie on one. */
export function fitBore(faces: readonly Face[], grid: Grid, domain: Uint8Array): Round | undefined {
  const facing = facingEachOther(faces, grid, domain);
  const wall = facing.length > 0 ? facing : faces;
  const nodes = [...new Set(wall.flatMap((face) => cornersOf(grid, face)))];
  // The golden ratio takes an even sample, whatever the period of the rows.
  const points = nodes
    .filter((_, i) => (i * 0.6180339887) % 1 < MOST_POINTS / nodes.length)
    .map((node) => nodePoint(grid, node));
  // A bore along an axis of the grid has no face across that axis.
  const aligned = AXES.filter((_, k) =>
    grid.cells.length === 2 ? k === 2 : wall.every(({ axis }) => axis !== k),
  );
  const fit = aligned.length > 0 ? bestFit(aligned, points) : searchAxis(points);
  const allowed = MOST_MISFIT.cells * grid.cellSize + MOST_MISFIT.share * fit.radius;
  return fit.misfit <= allowed ? fit : undefined;
}
