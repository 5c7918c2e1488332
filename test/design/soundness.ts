// What every design must be, read from a problem in units of a cell. Nothing here comes from src/.

const lattice = (size) =>
  size.reduce(
    (points, n) => points.flatMap((p) => [...Array(n).keys()].map((i) => [...p, i])),
    [[]],
  );
const members = (region) => [region ?? []].flat(Infinity);
const isFlat = ({ box }) => box?.min.some((low, axis) => low === box.max[axis]);

/** Whether a member holds the centre of a cell or, if it is flat, lies on the cell's boundary. */
function takes({ box, sphere }, cell) {
  const centre = cell.map((at) => at + 0.5);
  if (sphere) return Math.hypot(...centre.map((at, k) => at - sphere.center[k])) <= sphere.radius;
  return centre.every((at, k) =>
    box.min[k] === box.max[k] ? Math.abs(at - box.min[k]) < 1 : box.min[k] < at && at < box.max[k],
  );
}

const within = (region, cell) => members(region).some((member) => takes(member, cell));

/** A solid that holds no cell takes the faces that it touches. */
function heldNodes({ box }, inside) {
  const steps = lattice(box.min.map(() => 2));
  const cornersIn = (cell) =>
    steps
      .map((corner) => corner.map((step, k) => cell[k] + step))
      .filter((node) => node.every((at, k) => box.min[k] <= at && at <= box.max[k]));
  const taken = inside.filter((cell) => takes({ box }, cell));
  if (taken.length > 0) return taken.flatMap(cornersIn);
  return inside.map(cornersIn).flatMap((nodes) => (2 * nodes.length === steps.length ? nodes : []));
}

function rankOf(rows) {
  const basis = [];
  for (let row of rows) {
    for (const unit of basis) {
      const along = row.reduce((sum, value, k) => sum + value * unit[k], 0);
      row = row.map((value, k) => value - along * unit[k]);
    }
    const length = Math.hypot(...row);
    if (length > 1e-6) basis.push(row.map((value) => value / length));
  }
  return basis.length;
}

/** Whether the supports leave a piece no rigid motion. Each row is what one fixed axis sees of them. */
function isHeld(piece, supports, inside) {
  const dimension = piece[0].length;
  const steps = lattice(piece[0].map(() => 2));
  const nodes = new Set(
    piece.flatMap((cell) => steps.map((s) => `${s.map((v, k) => v + cell[k])}`)),
  );
  const rows = supports.flatMap(({ region, fix }) =>
    heldNodes(region, inside)
      .filter((node) => nodes.has(`${node}`))
      .flatMap(([x, y, z = 0]) => {
        const seen = { x: [1, 0, 0, 0, z, -y], y: [0, 1, 0, -z, 0, x], z: [0, 0, 1, y, -x, 0] };
        return fix ? fix.map((axis) => seen[axis]) : [[1]];
      }),
  );
  return rankOf(rows) === (supports[0].fix ? 3 * (dimension - 1) : 1);
}

function piecesOf(cells) {
  const left = new Map(cells.map((cell) => [`${cell}`, cell]));
  const pieces = [];
  for (const [key, seed] of left) {
    left.delete(key);
    const piece = [seed];
    for (const cell of piece) {
      const beside = cell.flatMap((at, k) => [cell.with(k, at - 1), cell.with(k, at + 1)]);
      piece.push(...beside.filter((next) => left.delete(`${next}`)));
    }
    pieces.push(piece);
  }
  return pieces;
}

/** What is wrong with a design, as a list of phrases. */
export function flawsOf(problem, design) {
  const { domain, keepVoid, keepSolid, loads = [], input, output, volumeFraction } = problem;
  const size = members(domain).reduce(
    (most, { box }) => box.max.map((high, k) => Math.max(high, most[k] ?? 0)),
    [],
  );
  const isSolid = (cell) => design[cell.reduceRight((i, at, k) => i * size[k] + at, 0)] === 1;
  const inside = lattice(size).filter((cell) => within(domain, cell) && !within(keepVoid, cell));
  const solid = inside.filter(isSolid);
  const supports = problem.supports ?? problem.sinks;
  const kept = [
    keepSolid ?? [],
    [...loads, input, output].map((load) => load?.region ?? []),
    supports.map(({ region }) => region).filter((region) => !isFlat(region)),
  ];
  const pieces = piecesOf(solid);
  const limit = Math.floor(volumeFraction * inside.length + 1e-9);
  // Weight may make less material better, and a mechanism takes no cell that would be a hinge.
  const mayFallShort = input || loads.some((load) => load.acceleration);
  const rooms = piecesOf(inside);
  const flaws = {
    'solid outside the domain': solid.length !== design.reduce((sum, cell) => sum + cell, 0),
    'kept cell missing': inside.some((cell) => within(kept, cell) && !isSolid(cell)),
    'too much material': solid.length > limit,
    'too little material': solid.length < limit && !mayFallShort && rooms.length === 1,
    'in pieces': pieces.length > rooms.filter((room) => room.some(isSolid)).length,
    'not held': pieces.some((piece) => !isHeld(piece, supports, inside)),
  };
  return Object.keys(flaws).filter((flaw) => flaws[flaw]);
}
