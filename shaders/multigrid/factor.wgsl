// Gaussian elimination of [A | I] to [D·Lᵀ | L⁻¹], so that A⁻¹ = L⁻ᵀD⁻¹L⁻¹. One workgroup.
// A pivot that rounding has eaten is set to zero, and its unknown is left out of the solve.

struct Params {
  size: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> matrix: array<f32>;

@compute @workgroup_size(TEAM)
fn main(@builtin(local_invocation_index) thread: u32) {
  let n = params.size;
  for (var k = 0u; k < n; k++) {
    let pivotRow = 2u * n * k;
    let pivot = matrix[pivotRow + k];
    // A thread takes a column, so that neighbours read neighbouring words.
    for (var j = k + 1u + thread; j <= n + k && pivot > 0.0; j += TEAM) {
      let above = matrix[pivotRow + j];
      // By symmetry only the upper triangle of A is kept up.
      for (var i = k + 1u; i < min(j + 1u, n) && above != 0.0; i++) {
        let factor = matrix[pivotRow + i] / pivot;
        if (factor != 0.0) {
          let before = matrix[2u * n * i + j];
          let after = before - factor * above;
          matrix[2u * n * i + j] = select(0.0, after, i != j || after > 1e-7 * before);
        }
      }
    }
    storageBarrier();
  }
}
