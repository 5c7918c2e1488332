// Gaussian elimination of [A | I] to [D·Lᵀ | L⁻¹], so that A⁻¹ = L⁻ᵀD⁻¹L⁻¹. One workgroup.
// A pivot that rounding has eaten is set to zero, and its unknown is left out of the solve.

struct Params {
  size: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> matrix: array<f32>;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(local_invocation_index) thread: u32) {
  let n = params.size;
  for (var k = 0u; k < n; k++) {
    let pivotRow = 2u * n * k;
    let pivot = matrix[pivotRow + k];
    for (var i = k + 1u + thread; i < n && pivot > 0.0; i += WORKGROUP) {
      let row = 2u * n * i;
      // By symmetry only the upper triangle of A is kept up.
      let factor = matrix[pivotRow + i] / pivot;
      if (factor != 0.0) {
        let before = matrix[row + i];
        let after = before - factor * matrix[pivotRow + i];
        matrix[row + i] = select(0.0, after, after > 1e-7 * before);
        for (var j = i + 1u; j <= n + k; j++) {
          matrix[row + j] -= factor * matrix[pivotRow + j];
        }
      }
    }
    storageBarrier();
  }
}
