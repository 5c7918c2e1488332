// correction ≈ A⁻¹·rhs by the part of a cycle that lies on a cut mesh's small levels, in one workgroup.
// Each step is the kernel of its name. src/fem/tail.ts lists them, and places their arrays in pools.
// #include cut/tail-steps

struct Params {
  stepCount: u32,
  lame: f32,
  shear: f32,
}

struct Step {
  kind: u32,
  count: u32,
  // Places in `elements`, the first in records and the others in words.
  records: u32,
  starts: u32,
  list: u32,
  // In cells of `coefficients`.
  moments: u32,
  // Places in `vectors`.
  springs: u32,
  slots: u32,
  inverseDiagonal: u32,
  matrix: u32,
  b: u32,
  x: u32,
  result: u32,
  weight: f32,
  keep: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read> steps: array<Step>;
@group(0) @binding(4) var<storage, read> rhs: array<Vec>;
@group(0) @binding(5) var<storage, read_write> vectors: array<Vec>;
@group(0) @binding(6) var<storage, read_write> correction: array<Vec>;

const LOAD = 0u;
const STORE = 1u;
const FORCES = 2u;
const SMOOTH_ZERO = 3u;
const SMOOTH = 4u;
const RESIDUAL = 5u;
const TRANSFER = 6u;
const ACCUMULATE = 7u;
const DENSE = 8u;

var<private> now: Step;

// The loops are inside the switch, because a software adapter runs every case, masked.
fn perform(first: u32) {
  switch now.kind {
    case LOAD: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = rhs[i];
      }
    }
    case STORE: {
      for (var i = first; i < now.count; i += TEAM) {
        correction[i] = vectors[now.x + i];
      }
    }
    case FORCES: {
      for (var i = first; i < now.count; i += TEAM) {
        elementForces(i);
      }
    }
    case SMOOTH_ZERO: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.x + i] = now.weight * vectors[now.inverseDiagonal + i] * vectors[now.b + i];
      }
    }
    case SMOOTH: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.x + i] += now.weight * vectors[now.inverseDiagonal + i] * residualAt(i);
      }
    }
    case RESIDUAL: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = residualAt(i);
      }
    }
    case TRANSFER: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = transferred(i);
      }
    }
    case ACCUMULATE: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = now.keep * vectors[now.result + i] + now.weight * vectors[now.x + i];
      }
    }
    case DENSE, default: {
      for (var i = first; i < now.count / STRIDE; i += TEAM) {
        vectors[now.result + i] = denseRows(i);
      }
    }
  }
}

@compute @workgroup_size(TEAM)
fn main(@builtin(local_invocation_index) thread: u32) {
  for (var s = 0u; s < params.stepCount; s++) {
    now = steps[s];
    perform(thread);
    storageBarrier();
  }
}
