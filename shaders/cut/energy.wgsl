// energies[element] = xᵀK_e·x, for any isotropic law. Without the springs.
// #include common/entry
// #include cut/element
// #include element
// #include element/gather

struct Params {
  first: u32,
  threads: u32,
  lame: f32,
  shear: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(4) var<storage, read_write> energies: array<f32>;

fn kernel(element: u32) {
  var u = gather(nodesOf(element));
  var forces = elementProduct(elementMoments(element), u);
  // The forces sum to zero, so the translation may go. In f32 it would swamp the strain.
  var energy = Vec();
  for (var corner = 1u; corner < CORNERS; corner++) {
    energy += forces[corner] * (u[corner] - u[0]);
  }
  energies[element] = total(energy);
}
