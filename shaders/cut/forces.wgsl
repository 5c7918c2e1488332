// The first half of the matrix-free product: each element's (scale·K_e + springs)·x, into its slots.
// #include common/entry
// #include cut/element
// #include element
// #include cut/scatter
// #include element/gather

struct Params {
  first: u32,
  threads: u32,
  scale: f32,
  lame: f32,
  shear: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(5) var<storage, read> springs: array<Vec>;

fn kernel(element: u32) {
  scatter(element, params.scale, elementProduct(elementMoments(element), gather(nodesOf(element))));
  let entry = springsOf(element);
  for (var a = 0u; entry > 0u && a < CORNERS; a++) {
    var force = Vec();
    for (var b = 0u; b < CORNERS; b++) {
      let u = x[elements[RECORD * element + b]];
      for (var k = 0u; k < COMPONENTS; k++) {
        force += springs[blockOf(entry, a, b) + k] * total(u * fromBits(1u << k));
      }
    }
    slots[CORNERS * element + a] += force;
  }
}
