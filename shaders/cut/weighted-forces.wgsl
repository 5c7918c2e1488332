// Each element's weight·K_e·x into its slots, for any isotropic law. Without the springs.
// #include common/entry
// #include cut/element
// #include element
// #include cut/scatter
// #include element/gather

struct Params {
  first: u32,
  threads: u32,
  lame: f32,
  shear: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(5) var<storage, read> weights: array<f32>;

fn kernel(element: u32) {
  let forces = elementProduct(elementMoments(element), gather(nodesOf(element)));
  scatter(element, weights[element], forces);
}
