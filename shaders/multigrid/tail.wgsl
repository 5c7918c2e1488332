// correction ≈ A⁻¹·rhs by the part of a cycle that lies on the small levels, in one workgroup.
// src/solver/tail-program.ts lists its steps, and places the levels' arrays in the pools bound here.
// #include multigrid/tail-steps

struct Params {
  stepCount: u32,
  lame: f32,
  shear: f32,
}

struct Step {
  kind: u32,
  count: u32,
  nodeCount: u32,
  firstCell: u32,
  // Places in `vectors`.
  slots: u32,
  springs: u32,
  inverseDiagonal: u32,
  b: u32,
  x: u32,
  result: u32,
  // Places in `indices`.
  list: u32,
  ranks: u32,
  coarseNodes: vec3u,
  weight: f32,
  fineNodes: vec3u,
  keep: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(3) var<storage, read> steps: array<Step>;
@group(0) @binding(4) var<storage, read> indices: array<u32>;
@group(0) @binding(5) var<storage, read> matrix: array<f32>;
@group(0) @binding(6) var<storage, read> rhs: array<Vec>;
@group(0) @binding(7) var<storage, read_write> vectors: array<Vec>;
@group(0) @binding(8) var<storage, read_write> correction: array<Vec>;

const LOAD = 0u;
const STORE = 1u;
const FORCES = 2u;
const SMOOTH_ZERO = 3u;
const SMOOTH = 4u;
const RESIDUAL = 5u;
const RESTRICT = 6u;
const PROLONG = 7u;
const ACCUMULATE = 8u;
const FORWARD = 9u;
const BACKWARD = 10u;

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
        cellForces(now.firstCell + i);
      }
    }
    case SMOOTH_ZERO: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = now.weight * vectors[now.inverseDiagonal + i] * vectors[now.b + i];
      }
    }
    case SMOOTH: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] += now.weight * vectors[now.inverseDiagonal + i] * residualAt(i);
      }
    }
    case RESIDUAL: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = residualAt(i);
      }
    }
    case RESTRICT: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = restricted(indices[now.list + i], now.coarseNodes, now.fineNodes);
      }
    }
    case PROLONG: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] += interpolated(indices[now.list + i], now.coarseNodes, now.fineNodes);
      }
    }
    case ACCUMULATE: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = now.keep * vectors[now.result + i] + now.weight * vectors[now.x + i];
      }
    }
    case FORWARD: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = Vec(forward(i));
      }
    }
    case BACKWARD, default: {
      for (var i = first; i < now.count; i += TEAM) {
        vectors[now.result + i] = backward(i);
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
