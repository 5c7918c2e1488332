// springs += biot·(√(|G|² + ε²) − ε) at each node, with G the gradient of the share of solid
// m = (coefficient − least) / range over the node's cells. rates is its derivative by G.
// Bit k of `covered` leaves component k out.
// #include common/entry
// #include mesh/cells-around

struct Params {
  first: u32,
  threads: u32,
  biot: f32,
  least: f32,
  range: f32,
  nodes: vec3u,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read> coefficients: array<f32>;
@group(0) @binding(4) var<storage, read> covered: array<u32>;
@group(0) @binding(5) var<storage, read_write> springs: array<f32>;
@group(0) @binding(6) var<storage, read_write> rates: array<vec3f>;

// ε, which makes the length smooth at zero.
const ROUNDING = 0.01;

fn kernel(node: u32) {
  var sum = vec3f();
  for (var corner = 0u; corner < CORNERS; corner++) {
    let cell = cellAround(node, corner);
    if (cell != NO_CELL) {
      sum += (1.0 - 2.0 * vec3f(cornerOffset(corner))) * (coefficients[cell] - params.least);
    }
  }
  let axes = cornerOffset(~covered[nodeList[node]] & (CORNERS - 1u));
  let gradient = vec3f(axes) * sum / (f32(ROWS) * params.range);
  let size = sqrt(dot(gradient, gradient) + ROUNDING * ROUNDING);
  // The same as size − ε, but exactly zero where there is no surface. A unit step has a unit area.
  let scale = params.biot / (1.0 - ROUNDING);
  springs[node] += scale * dot(gradient, gradient) / (size + ROUNDING);
  rates[node] = scale * gradient / size;
}
