// One row of the coarsest level's matrix, into the left half of the zeroed [A | I].
// #include common/entry
// #include element
// #include element/corners

struct Params {
  first: u32,
  threads: u32,
  cellCount: u32,
  lame: f32,
  shear: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read> springs: array<Vec>;
@group(0) @binding(4) var<storage, read> inverseDiagonal: array<Vec>;
@group(0) @binding(5) var<storage, read_write> matrix: array<f32>;

// Keeps the matrix definite in f32 when a loose piece or a sliver leaves a motion free.
const SHIFT = 2e-7;

fn kernel(unknown: u32) {
  let node = unknown / COMPONENTS;
  let component = unknown % COMPONENTS;
  let row = unknown * 2u * params.threads;
  for (var cell = 0u; cell < params.cellCount; cell++) {
    let nodes = cornerNodes(cell);
    var corner = 0u;
    while (corner < CORNERS && nodes[corner] != node) {
      corner++;
    }
    if (corner < CORNERS) {
      let forces = elementProduct(momentsOf(cell), unitCorners(corner, component));
      for (var j = 0u; j < CORNERS * COMPONENTS; j++) {
        let force = total(forces[j % CORNERS] * fromBits(1u << (j / CORNERS)));
        matrix[row + nodes[j % CORNERS] * COMPONENTS + j / CORNERS] += force;
      }
    }
  }
  let extra = springs[node] + SHIFT / inverseDiagonal[node];
  matrix[row + unknown] += total(extra * fromBits(1u << component));
  matrix[row + params.threads + unknown] = 1.0;
}
