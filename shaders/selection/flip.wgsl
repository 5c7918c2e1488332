// Flips the cells below the threshold, and those of the band while the budget lasts.
// #include common/entry
// #include selection/cut

struct Params {
  first: u32,
  threads: u32,
  cut: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> keys: array<u32>;
@group(0) @binding(2) var<storage, read> measures: array<u32>;
@group(0) @binding(3) var<storage, read> bandOffsets: array<u32>;
@group(0) @binding(4) var<storage, read_write> cuts: array<atomic<u32>>;
@group(0) @binding(5) var<storage, read_write> trial: array<f32>;

fn kernel(cell: u32) {
  let record = 4u * params.cut;
  let key = keys[cell];
  let threshold = atomicLoad(&cuts[record + THRESHOLD]);
  if (key == NEVER || key > threshold) {
    return;
  }
  let measure = measures[cell];
  if (key < threshold || bandOffsets[cell] + measure <= atomicLoad(&cuts[record + REMAINING])) {
    trial[cell] = 1.0 - trial[cell];
    atomicAdd(&cuts[record + TAKEN], measure);
  }
}
