// Each element's weight·M_e·x into its slots, with M_e = ∫ Nₐ·N_b over its material.
// #include common/entry
// #include cut/element
// #include cut/scatter
// #include element/gather
// #include mass

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(5) var<storage, read> weights: array<f32>;

fn kernel(element: u32) {
  let forces = massProduct(elementMoments(element), gather(nodesOf(element)));
  scatter(element, weights[element], forces);
}
