// The rules as docs/manufacturing.md words them, by brute force. Nothing here comes from src/.
// Each checker lists the cells that break its rule.

const AXES = ['x', 'y', 'z'];
const range = (count) => [...Array(count).keys()];
const pointsIn = (size) =>
  size.reduce((points, n) => points.flatMap((p) => range(n).map((i) => [...p, i])), [[]]);
const moved = (point, axis, by) => point.with(axis, point[axis] + by);
const parse = (direction) => [AXES.indexOf(direction[1]), direction[0] === '+' ? 1 : -1];

function lookUp(size, values) {
  return (point) =>
    point.every((at, axis) => at >= 0 && at < size[axis])
      ? values[point.reduceRight((index, at, axis) => index * size[axis] + at, 0)]
      : 0;
}

/** A design on any of a model's nested grids. A coarse cell is inside, or kept, if any part of it is. */
export function voxelsOf(model, grid, design) {
  const scale = Math.round(grid.cellSize / model.grid.cellSize);
  const kind = lookUp(model.grid.cells, model.cells);
  const kinds = new Uint8Array(design.length);
  for (const point of pointsIn(model.grid.cells)) {
    const index = point.reduceRight((i, at, a) => i * grid.cells[a] + Math.floor(at / scale), 0);
    kinds[index] = Math.max(kinds[index], kind(point));
  }
  const [solid, coarseKind] = [design, kinds].map((values) => lookUp(grid.cells, values));
  const all = pointsIn(grid.cells);
  return {
    size: grid.cells,
    cellSize: grid.cellSize,
    all,
    solids: all.filter(solid),
    solid,
    inside: (point) => coarseKind(point) > 0,
    kept: (point) => coarseKind(point) === 2,
  };
}

const mirrored = (size, point, axis) => point.with(axis, size[axis] - 1 - point[axis]);

function symmetry({ size, solids, solid }, problem) {
  const axes = problem.symmetry.map((name) => AXES.indexOf(name));
  return solids.filter((point) => axes.some((axis) => !solid(mirrored(size, point, axis))));
}

function extrude({ size, solids, solid, inside }, problem) {
  const axis = AXES.indexOf(problem.extrude);
  const lineOf = (point) => range(size[axis]).map((at) => point.with(axis, at));
  return solids.filter((point) => lineOf(point).some((other) => inside(other) && !solid(other)));
}

function drawDirection({ size, solids, solid, inside }, problem) {
  const [axis, sign] = parse(problem.drawDirection);
  const below = (point) => range(size[axis]).map((depth) => moved(point, axis, -sign * depth));
  return solids.filter((point) => below(point).some((other) => inside(other) && !solid(other)));
}

function overhang({ size, solids, solid }, problem) {
  const [axis, sign] = parse(problem.overhang.direction);
  const slope = Math.tan(((problem.overhang.angle ?? 45) * Math.PI) / 180) + 1e-12;
  const stands = (point) => solid(moved(point, axis, -sign));
  return solids.filter((point) => {
    const layer = sign > 0 ? point[axis] : size[axis] - 1 - point[axis];
    if (layer === 0 || stands(point)) return false;
    const reach = Math.floor(layer * slope) - Math.floor((layer - 1) * slope);
    for (const side of range(size.length).filter((other) => other !== axis)) {
      for (const way of [-1, 1]) {
        for (let far = 1; far <= reach && solid(moved(point, side, way * far)); far++) {
          if (stands(moved(point, side, way * far))) return false;
        }
      }
    }
    return true;
  });
}

function minMemberSize({ size, cellSize, all, solids, solid, inside, kept }, problem) {
  const across = Math.ceil(problem.minMemberSize / cellSize - 1e-9);
  const box = size.map((_, axis) => (AXES[axis] === problem.extrude ? 1 : across));
  const [build, up] = problem.overhang ? parse(problem.overhang.direction) : [];
  const ball = pointsIn(box).filter((point) => {
    const radii = point.map((at, axis) => at + 0.5 - box[axis] / 2);
    const squares = radii.map((r, axis) => (axis === build && r * up < 0 ? 0 : r * r));
    return squares.reduce((a, b) => a + b) <= (across / 2) ** 2;
  });
  const coveredIn = (set) => {
    const covered = new Set();
    for (const corner of all) {
      const place = (offset) => offset.map((at, axis) => corner[axis] + at);
      if (!ball.every((offset) => set(place(offset)))) continue;
      for (const offset of ball) covered.add(`${place(offset)}`);
    }
    return (point) => covered.has(`${point}`);
  };
  const [thick, roomy] = [coveredIn(solid), coveredIn(inside)];
  const imagesOf = (point) =>
    (problem.symmetry ?? []).reduce(
      (points, name) => points.flatMap((p) => [p, mirrored(size, p, AXES.indexOf(name))]),
      [point],
    );
  const [pull, out] = problem.drawDirection ? parse(problem.drawDirection) : [];
  const shaded = (point) =>
    out && range(size[pull]).some((rise) => solid(moved(point, pull, out * (rise + 1))));
  return solids.filter(
    (point) => !thick(point) && roomy(point) && !imagesOf(point).some(kept) && !shaded(point),
  );
}

/** For a draw one way. What is outside the domain is not judged. */
function draftAngle({ size, solids, solid, inside }, problem) {
  const [axis, sign] = parse(problem.drawDirection);
  const setBack = (layer) => Math.round(layer * Math.tan((problem.draftAngle * Math.PI) / 180));
  const around = pointsIn(size.map((_, other) => (other === axis ? 1 : 3)));
  return solids.filter((point) => {
    const layer = sign > 0 ? point[axis] : size[axis] - 1 - point[axis];
    if (layer === 0 || setBack(layer) === setBack(layer - 1)) return false;
    return around.some((offset) => {
      const steps = offset.map((at, other) => (other === axis ? 0 : at - 1));
      if (setBack(layer) % 2 === 1 && Math.hypot(...steps) > 1) return false;
      const below = moved(point, axis, -sign).map((at, other) => at + steps[other]);
      return inside(below) && !solid(below);
    });
  });
}

function toolRadius({ size, cellSize, all, solid, inside, kept }, problem) {
  const across = Math.ceil((2 * problem.toolRadius) / cellSize - 1e-9);
  const box = size.map((_, axis) => (AXES[axis] === problem.extrude ? 1 : across));
  const ball = pointsIn(box).filter(
    (point) => Math.hypot(...point.map((at, axis) => at + 0.5 - box[axis] / 2)) <= across / 2,
  );
  const isReached = (point, blocks) =>
    ball.some((own) =>
      ball.every((offset) => !blocks(point.map((at, k) => at - own[k] + offset[k]))),
    );
  // A draft keeps the part off the domain's walls, whatever the tool reaches.
  const rim = Math.round(Math.max(...size) * Math.tan(((problem.draftAngle ?? 0) * Math.PI) / 360));
  const isFree = (point) =>
    inside(point) && point.every((at, k) => at >= rim && at < size[k] - rim);
  return all.filter(
    (point) => isFree(point) && !solid(point) && !isReached(point, solid) && isReached(point, kept),
  );
}

const CHECKERS = {
  symmetry,
  extrude,
  drawDirection,
  draftAngle,
  toolRadius,
  overhang,
  minMemberSize,
};

/** For each rule of the problem that the design breaks, the cells that do. */
export function breaches(voxels, problem) {
  const found = Object.entries(CHECKERS)
    .filter(([rule]) => problem[rule] !== undefined)
    .map(([rule, checker]) => [rule, checker(voxels, problem)]);
  return Object.fromEntries(found.filter(([, cells]) => cells.length > 0));
}

/** How many pieces the design is in, with cells joined by faces. */
export function countPieces({ size, solids, solid }) {
  const seen = new Set();
  let count = 0;
  for (const seed of solids) {
    if (seen.has(`${seed}`)) continue;
    count++;
    for (const pending = [seed]; pending.length > 0;) {
      const point = pending.pop();
      if (!solid(point) || seen.has(`${point}`)) continue;
      seen.add(`${point}`);
      for (const axis of size.keys()) pending.push(moved(point, axis, 1), moved(point, axis, -1));
    }
  }
  return count;
}
