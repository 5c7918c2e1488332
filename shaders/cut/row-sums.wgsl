// Each element's absolute row sums, into its slots. As a diagonal matrix they bound its own.
// #include common/entry
// #include cut/element
// #include element
// #include cut/scatter
// #include element/unit-corners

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
  let moments = elementMoments(element);
  var s: Corners;
  for (var j = 0u; j < CORNERS * COMPONENTS; j++) {
    let f = elementProduct(moments, unitCorners(j % CORNERS, j / CORNERS));
    s = array<Vec, 8>(
      s[0] + abs(f[0]), s[1] + abs(f[1]), s[2] + abs(f[2]), s[3] + abs(f[3]),
      s[4] + abs(f[4]), s[5] + abs(f[5]), s[6] + abs(f[6]), s[7] + abs(f[7]),
    );
  }
  scatter(element, params.scale, s);
  let entry = springsOf(element);
  for (var a = 0u; entry > 0u && a < CORNERS; a++) {
    var sum = Vec();
    for (var j = 0u; j < CORNERS * COMPONENTS; j++) {
      sum += abs(springs[blockOf(entry, a, j % CORNERS) + j / CORNERS]);
    }
    slots[CORNERS * element + a] += sum;
  }
}
