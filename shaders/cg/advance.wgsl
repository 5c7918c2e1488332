// x += α·p and r −= α·q, with α = rᵀz / pᵀq.
// The step lowers the squared energy norm of the error by α·rᵀz, which goes to scalars[gain].
// It also makes the next cycle's first sweep, z = weight·D⁻¹r.
// #include common/entry
// #include vec

struct Params {
  first: u32,
  threads: u32,
  now: u32,
  curvature: u32,
  gain: u32,
  weight: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> p: array<Vec>;
@group(0) @binding(2) var<storage, read> q: array<Vec>;
@group(0) @binding(3) var<storage, read_write> scalars: array<f32>;
@group(0) @binding(4) var<storage, read_write> x: array<Vec>;
@group(0) @binding(5) var<storage, read_write> r: array<Vec>;
@group(0) @binding(6) var<storage, read> inverseDiagonal: array<Vec>;
@group(0) @binding(7) var<storage, read_write> z: array<Vec>;

fn kernel(node: u32) {
  let curvature = scalars[params.curvature];
  let alpha = select(0.0, scalars[params.now] / curvature, curvature > 0.0);
  x[node] += alpha * p[node];
  let residual = r[node] - alpha * q[node];
  r[node] = residual;
  z[node] = params.weight * inverseDiagonal[node] * residual;
  if (node == 0u) {
    scalars[params.gain] = alpha * scalars[params.now];
  }
}
