// A cell's move limit grows while it keeps its direction, and shrinks when it turns round.
// The sign of `moves` is the last direction.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
  moveLimit: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> design: array<f32>;
@group(0) @binding(2) var<storage, read> trial: array<f32>;
@group(0) @binding(3) var<storage, read_write> moves: array<f32>;

fn kernel(cell: u32) {
  let direction = sign(trial[cell] - design[cell]);
  if (direction == 0.0) {
    return;
  }
  let last = moves[cell];
  let limit = select(abs(last) * select(0.6, 1.2, direction * last > 0.0), params.moveLimit, last == 0.0);
  moves[cell] = direction * clamp(limit, 0.005, 0.1);
}
