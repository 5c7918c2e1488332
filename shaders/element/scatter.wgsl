// There are no float atomics, so each node has a slot for each cell around it:
// slots[corner·nodeCount + node]. The slots of inactive cells stay zero.
// Where those would not fit one binding, a node has ONE_SLOT, and a dispatch adds one corner to it.

@group(0) @binding(4) var<storage, read_write> slots: array<Vec>;

fn scatter(n: array<u32, 8>, f: Corners) {
  if (ONE_SLOT) {
    slots[n[params.corner]] += f[params.corner];
    return;
  }
  let stride = params.nodeCount;
  slots[n[0]] = f[0];
  slots[n[1] + stride] = f[1];
  slots[n[2] + 2u * stride] = f[2];
  slots[n[3] + 3u * stride] = f[3];
  if (DIMENSION == 3u) {
    slots[n[4] + 4u * stride] = f[4];
    slots[n[5] + 5u * stride] = f[5];
    slots[n[6] + 6u * stride] = f[6];
    slots[n[7] + 7u * stride] = f[7];
  }
}
