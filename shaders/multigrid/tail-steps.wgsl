// The steps of multigrid/tail. Each is the kernel of its name, for one cell, node or unknown.
// #include element
// #include element/corners
// #include multigrid/interpolation
// #include multigrid/restriction

fn fineRank(index: u32) -> u32 {
  return indices[now.ranks + index];
}

fn fineValue(rank: u32) -> Vec {
  return vectors[now.x + rank];
}

fn coarseRank(index: u32) -> u32 {
  return fineRank(index);
}

fn coarseValue(rank: u32) -> Vec {
  return fineValue(rank);
}

fn slotOf(corner: u32, node: u32) -> u32 {
  return now.slots + corner * now.nodeCount + node;
}

// Unrolled, as software adapters do not.
fn cellForces(cell: u32) {
  let n = cornerNodes(cell);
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
  let f = elementProduct(momentsOf(cell), u);
  vectors[slotOf(0u, n[0])] = f[0];
  vectors[slotOf(1u, n[1])] = f[1];
  vectors[slotOf(2u, n[2])] = f[2];
  vectors[slotOf(3u, n[3])] = f[3];
  if (DIMENSION == 3u) {
    vectors[slotOf(4u, n[4])] = f[4];
    vectors[slotOf(5u, n[5])] = f[5];
    vectors[slotOf(6u, n[6])] = f[6];
    vectors[slotOf(7u, n[7])] = f[7];
  }
}

// b − A·x, once the slots are filled. A coarse level has no fixed unknowns.
fn residualAt(node: u32) -> Vec {
  var sum = vectors[now.springs + node] * vectors[now.x + node];
  for (var corner = 0u; corner < CORNERS; corner++) {
    sum += vectors[slotOf(corner, node)];
  }
  return vectors[now.b + node] - sum;
}

// An entry of y = D⁻¹L⁻¹b, with the factors of multigrid/factor.
fn forward(i: u32) -> f32 {
  let size = COMPONENTS * now.nodeCount;
  let row = 2u * size * i;
  var sum = Vec();
  for (var node = 0u; node <= i / COMPONENTS; node++) {
    sum += entriesAt(row + size + COMPONENTS * node) * vectors[now.b + node];
  }
  let pivot = matrix[row + i];
  return select(0.0, total(sum) / pivot, pivot > 0.0);
}

// A node's entries of L⁻ᵀy. Each entry of y fills a vector.
fn backward(node: u32) -> Vec {
  let size = COMPONENTS * now.nodeCount;
  var sum = Vec();
  for (var i = COMPONENTS * node; i < size; i++) {
    sum += entriesAt(2u * size * i + size + COMPONENTS * node) * vectors[now.b + i];
  }
  return sum;
}

fn entriesAt(first: u32) -> Vec {
  var entries = matrix[first] * fromBits(1u);
  if (COMPONENTS > 1u) {
    entries += matrix[first + 1u] * fromBits(2u);
  }
  if (COMPONENTS > 2u) {
    entries += matrix[first + 2u] * fromBits(4u);
  }
  return entries;
}
