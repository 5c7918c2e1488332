// inverseDiagonal = 1 / (row sums + springs), and 0 for a fixed unknown.
// A fixed unknown also gets a spring about as stiff as itself. It does nothing on this level, where
// the unknown stays zero, but restricted it is how coarser levels feel the support.
// #include common/entry
// #include vec
// #include multigrid/collect

struct Params {
  first: u32,
  threads: u32,
  hasFixed: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(2) var<storage, read> nodeList: array<u32>;
@group(0) @binding(3) var<storage, read> fixedBits: array<u32>;
@group(0) @binding(4) var<storage, read_write> springs: array<Vec>;
@group(0) @binding(5) var<storage, read_write> inverseDiagonal: array<Vec>;

// About the share of a row sum that lies on the diagonal.
const GRIP = 0.2;

fn kernel(node: u32) {
  let diagonal = collect(node) + springs[node];
  var held = Vec();
  if (params.hasFixed == 1u) {
    held = fromBits(fixedBits[nodeList[node]]);
    springs[node] += GRIP * held * diagonal;
  }
  inverseDiagonal[node] = (Vec(1.0) - held) / max(diagonal, Vec(1e-20));
}
