// An element of a cut mesh is its corners' nodes, its entry of the moments, and its entry of the
// springs or 0. Each has a slot of its own for each corner: slots[CORNERS·element + corner].
// #include cell

const RECORD = CORNERS + 2u;
const BLOCKS = 9u * LAYERS;

@group(0) @binding(2) var<storage, read> elements: array<u32>;

fn nodesOf(element: u32) -> array<u32, 8> {
  let a = RECORD * element;
  let b = a + CORNERS - 4u;
  return array(
    elements[a], elements[a + 1u], elements[a + 2u], elements[a + 3u],
    elements[b], elements[b + 1u], elements[b + 2u], elements[b + 3u],
  );
}

fn elementMoments(element: u32) -> Moments {
  return momentsOf(elements[RECORD * element + CORNERS]);
}

fn springsOf(element: u32) -> u32 {
  return elements[RECORD * element + CORNERS + 1u];
}

// The first column of ∫ Nₐ·N_b·D. Along each axis the product is (1 − x)², x(1 − x) or x².
fn blockOf(entry: u32, a: u32, b: u32) -> u32 {
  let term = (a & 1u) + (b & 1u) + 3u * (((a & 2u) + (b & 2u)) >> 1u) + 9u * ((a >> 2u) + (b >> 2u));
  return COMPONENTS * (BLOCKS * entry + term);
}
