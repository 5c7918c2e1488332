// Each element's K_G·x into its slots, with K_G = ∫ ∇Nₐ·σ·∇N_b over its material.
// An element has six stresses: xx, yy, zz, xy, xz and yz.
// #include common/entry
// #include cut/element
// #include cut/scatter
// #include element/gather
// #include product

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(5) var<storage, read> stresses: array<f32>;

var<private> stress: Gradient;

fn flux(g: Gradient) -> Gradient {
  return g * stress;
}

fn kernel(element: u32) {
  const LAST = DIMENSION - 1u;
  let first = 6u * element;
  stress[0][0] = stresses[first];
  stress[1][1] = stresses[first + 1u];
  stress[0][1] = stresses[first + 3u];
  stress[1][0] = stresses[first + 3u];
  if (DIMENSION == 3u) {
    stress[LAST][LAST] = stresses[first + 2u];
    stress[0][LAST] = stresses[first + 4u];
    stress[LAST][0] = stresses[first + 4u];
    stress[1][LAST] = stresses[first + 5u];
    stress[LAST][1] = stresses[first + 5u];
  }
  scatter(element, 1.0, elementProduct(elementMoments(element), gather(nodesOf(element))));
}
