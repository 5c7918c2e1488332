const AXES = ['x', 'y', 'z'];
const POINTS = ['min', 'max', 'center', 'from', 'to'];

/**
 * The same problem with lengths times `scale`, moved by `shift`, and with axis `order[k]` as axis k.
 * Forces stay as they are, and the materials are such that the objective scales as a length.
 */
export function restate(problem, { scale = 1, shift = 0, order }) {
  const dimension = [problem.domain].flat()[0].box.min.length;
  const turn = (vector) => (order ? order.map((axis) => vector[axis]) : vector);
  const rename = (name) => name.replace(/[xyz]/, (axis) => AXES[turn(AXES).indexOf(axis)]);
  const swaps = (order ?? []).flatMap((a, i) => order.slice(i).filter((b) => b < a)).length;
  const times = (factor) => (value) =>
    Array.isArray(value) ? turn(value).map((each) => each * factor) : value * factor;
  const per = (power) => times(scale ** -power);
  // A limit's `max` is a length.
  const place = (point) =>
    Array.isArray(point) ? turn(point.map((c, k) => (c + shift * (k + 1)) * scale)) : point * scale;
  const rules = {
    ...Object.fromEntries(POINTS.map((key) => [key, place])),
    radius: per(-1),
    filterRadius: per(-1),
    minMemberSize: per(-1),
    force: per(0),
    bearing: per(0),
    direction: (way) => (Array.isArray(way) ? turn(way) : rename(way)),
    torque: times(scale * (-1) ** swaps),
    acceleration: per(-1),
    density: per(dimension + 1),
    pressure: per(dimension - 1),
    youngsModulus: per(dimension - 1),
    stiffness: per(1),
    conductivity: per(dimension - 1),
    voidConductivity: per(dimension - 1),
    fix: (axes) => axes.map(rename),
    symmetry: (axes) => axes.map(rename),
    extrude: rename,
    drawDirection: rename,
  };
  return JSON.parse(JSON.stringify(problem), (key, value) =>
    rules[key] ? rules[key](value) : value,
  );
}
