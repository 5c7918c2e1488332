// energies[cell] += weight · yᵀK₁x, with K₁ the matrix of a cell of unit stiffness.
// #include common/entry
// #include element
// #include element/corners
// #include element/gather

struct Params {
  first: u32,
  threads: u32,
  weight: f32,
  lame: f32,
  shear: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read> y: array<Vec>;
@group(0) @binding(5) var<storage, read_write> energies: array<f32>;

fn kernel(cell: u32) {
  let nodes = cornerNodes(cell);
  let forces = elementProduct(uniformMoments(1.0), gather(nodes));
  // The forces sum to zero, so y's translation may go. In f32 it would swamp the strain.
  let origin = y[nodes[0]];
  var energy = Vec();
  for (var corner = 1u; corner < CORNERS; corner++) {
    energy += forces[corner] * (y[nodes[corner]] - origin);
  }
  energies[cell] += params.weight * total(energy);
}
