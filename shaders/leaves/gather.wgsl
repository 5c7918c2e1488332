// At each anchor, the leaf's measure and its slope: the sum of ∂J/∂χ over the sum of the weights.
// Elsewhere the measure is 0. A cell of weight 0 cannot change, and does not count.
// #include common/entry
// #include common/grid
// #include leaves/leaf

struct Params {
  first: u32,
  threads: u32,
  cells: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> sizes: array<u32>;
@group(0) @binding(2) var<storage, read> weights: array<u32>;
@group(0) @binding(3) var<storage, read> derivatives: array<f32>;
@group(0) @binding(4) var<storage, read_write> measures: array<u32>;
@group(0) @binding(5) var<storage, read_write> slope: array<f32>;

fn kernel(cell: u32) {
  let p = positionOf(params.cells, cell);
  var measure = 0u;
  var sum = 0.0;
  if (all(anchorOf(p, sizes[cell]) == p)) {
    let end = min(p + (1u << sizes[cell]), params.cells);
    for (var z = p.z; z < end.z; z++) {
      for (var y = p.y; y < end.y; y++) {
        let row = indexOf(params.cells, vec3u(0u, y, z));
        for (var i = row + p.x; i < row + end.x; i++) {
          measure += weights[i];
          sum += select(0.0, derivatives[i], weights[i] > 0u);
        }
      }
    }
  }
  measures[cell] = measure;
  slope[cell] = sum / f32(max(measure, 1u));
}
