// The longer steps of cut/tail, each for one element or node.
// #include cut/element
// #include element

// Unrolled, as software adapters do not.
fn elementForces(own: u32) {
  let element = now.records + own;
  let n = nodesOf(element);
  var u: Corners;
  u[0] = vectors[now.x + n[0]];
  u[1] = vectors[now.x + n[1]];
  u[2] = vectors[now.x + n[2]];
  u[3] = vectors[now.x + n[3]];
  if (DIMENSION == 3u) {
    u[4] = vectors[now.x + n[4]];
    u[5] = vectors[now.x + n[5]];
    u[6] = vectors[now.x + n[6]];
    u[7] = vectors[now.x + n[7]];
  }
  let f = elementProduct(momentsOf(now.moments + elements[RECORD * element + CORNERS]), u);
  let first = now.slots + CORNERS * own;
  vectors[first] = now.weight * f[0];
  vectors[first + 1u] = now.weight * f[1];
  vectors[first + 2u] = now.weight * f[2];
  vectors[first + 3u] = now.weight * f[3];
  if (DIMENSION == 3u) {
    vectors[first + 4u] = now.weight * f[4];
    vectors[first + 5u] = now.weight * f[5];
    vectors[first + 6u] = now.weight * f[6];
    vectors[first + 7u] = now.weight * f[7];
  }
  let entry = springsOf(element);
  for (var a = 0u; entry > 0u && a < CORNERS; a++) {
    var force = Vec();
    for (var b = 0u; b < CORNERS; b++) {
      let value = vectors[now.x + elements[RECORD * element + b]];
      for (var k = 0u; k < COMPONENTS; k++) {
        force += vectors[now.springs + blockOf(entry, a, b) + k] * total(value * fromBits(1u << k));
      }
    }
    vectors[first + a] += force;
  }
}

// b − A·x, once the slots are filled.
fn residualAt(node: u32) -> Vec {
  var sum = Vec();
  let end = elements[now.starts + node + 1u];
  for (var i = elements[now.starts + node]; i < end; i++) {
    sum += vectors[now.slots + elements[now.list + i]];
  }
  return vectors[now.b + node] - sum;
}

fn transferred(node: u32) -> Vec {
  var sum = now.keep * vectors[now.result + node];
  let end = elements[now.starts + node + 1u];
  for (var i = elements[now.starts + node]; i < end; i++) {
    let entry = elements[now.list + i];
    sum += vectors[now.x + (entry >> 2u)] / f32(1u << (entry & 3u));
  }
  return sum;
}

// A node's rows of a matrix with `count` words along each side, times x.
fn denseRows(node: u32) -> Vec {
  let width = now.count / STRIDE;
  var result = Vec();
  for (var k = 0u; k < COMPONENTS; k++) {
    let row = now.matrix + (STRIDE * node + k) * width;
    var sum = Vec();
    for (var j = 0u; j < width; j++) {
      sum += vectors[row + j] * vectors[now.x + j];
    }
    result += total(sum) * fromBits(1u << k);
  }
  return result;
}
