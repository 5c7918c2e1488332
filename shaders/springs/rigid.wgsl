// result += weight·(I − Π)ᵀM(I − Π)·x, where Π·x is the rigid motion that fits x best on a region.
// The last factor takes off the net force that rounding leaves. One workgroup.
// indices: the region's `count` nodes, the starts of M's rows, and their columns as places in that list.
// geometry: the inverse inertia by columns, with 1/mass in w. Then for each node its place r from the
// centroid, and Σ M_ab·(r_b, 1).
// #include vec

struct Params {
  count: u32,
  hasRanks: u32,
  weight: f32,
}

// A force and its moment, or a shift and a turn.
struct Rigid {
  linear: vec3f,
  angular: vec3f,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> indices: array<u32>;
@group(0) @binding(2) var<storage, read> weights: array<f32>;
@group(0) @binding(3) var<storage, read> geometry: array<vec4f>;
@group(0) @binding(4) var<storage, read> nodeRanks: array<u32>;
@group(0) @binding(5) var<storage, read> x: array<Vec>;
@group(0) @binding(6) var<storage, read_write> scratch: array<vec3f>;
@group(0) @binding(7) var<storage, read_write> result: array<Vec>;

var<workgroup> partial: array<Rigid, WORKGROUP>;

fn rankOf(a: u32) -> u32 {
  if (params.hasRanks == 1u) {
    return nodeRanks[indices[a]];
  }
  return indices[a];
}

fn xAt(a: u32) -> vec3f {
  let v = x[rankOf(a)];
  return vec3f(total(v * fromBits(1u)), total(v * fromBits(2u)), total(v * fromBits(4u)));
}

// The motion that the threads' momenta add up to.
fn motionOf(thread: u32, own: Rigid) -> Rigid {
  workgroupBarrier();
  partial[thread] = own;
  workgroupBarrier();
  var sum = Rigid();
  for (var i = 0u; i < WORKGROUP; i++) {
    sum = Rigid(sum.linear + partial[i].linear, sum.angular + partial[i].angular);
  }
  let inverse = mat3x3f(geometry[0].xyz, geometry[1].xyz, geometry[2].xyz);
  return Rigid(geometry[0].w * sum.linear, inverse * sum.angular);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(local_invocation_index) thread: u32) {
  let n = params.count;
  var sum = Rigid();
  for (var a = thread; a < n; a += WORKGROUP) {
    let moment = geometry[4u + 2u * a];
    let u = xAt(a);
    sum = Rigid(sum.linear + moment.w * u, sum.angular + cross(moment.xyz, u));
  }
  let fit = motionOf(thread, sum);
  for (var a = thread; a < n; a += WORKGROUP) {
    scratch[a] = xAt(a) - fit.linear - cross(fit.angular, geometry[3u + 2u * a].xyz);
  }
  storageBarrier();

  sum = Rigid();
  for (var a = thread; a < n; a += WORKGROUP) {
    var force = vec3f();
    for (var entry = indices[n + a]; entry < indices[n + a + 1u]; entry++) {
      force += weights[entry] * scratch[indices[2u * n + 1u + entry]];
    }
    scratch[n + a] = force;
    sum = Rigid(sum.linear + force, sum.angular + cross(geometry[3u + 2u * a].xyz, force));
  }
  let net = motionOf(thread, sum);
  for (var a = thread; a < n; a += WORKGROUP) {
    let moment = geometry[4u + 2u * a];
    let f = params.weight * (scratch[n + a] - moment.w * net.linear - cross(net.angular, moment.xyz));
    result[rankOf(a)] += f.x * fromBits(1u) + f.y * fromBits(2u) + f.z * fromBits(4u);
  }
}
