// The start of a solve: the stored solution, or at a newly active node its neighbours' mean.
// #include common/entry
// #include common/grid
// #include vec

struct Params {
  first: u32,
  threads: u32,
  nodes: vec3u,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> nodeList: array<u32>;
@group(0) @binding(2) var<storage, read> dense: array<Vec>;
@group(0) @binding(3) var<storage, read> known: array<u32>;
@group(0) @binding(4) var<storage, read> inverseDiagonal: array<Vec>;
@group(0) @binding(5) var<storage, read_write> x: array<Vec>;

fn meanAround(index: u32) -> Vec {
  let p = positionOf(params.nodes, index);
  let low = lowNeighbour(p);
  let high = highNeighbour(params.nodes, p);
  var sum = Vec();
  var count = 0.0;
  for (var z = low.z; z <= high.z; z++) {
    for (var y = low.y; y <= high.y; y++) {
      let row = indexOf(params.nodes, vec3u(0u, y, z));
      for (var i = row + low.x; i <= row + high.x; i++) {
        sum += f32(known[i]) * dense[i];
        count += f32(known[i]);
      }
    }
  }
  return select(dense[index], sum / count, count > 0.0);
}

fn kernel(node: u32) {
  let index = nodeList[node];
  var value = dense[index];
  if (known[index] == 0u) {
    value = meanAround(index);
  }
  x[node] = select(Vec(), value, inverseDiagonal[node] > Vec());
}
