// Moves values between a cell's corners and its nodes. Unrolled, as software adapters do not.
// #include element/unit-corners

@group(0) @binding(2) var<storage, read> rows: array<u32>;

fn cornerNodes(cell: u32) -> array<u32, 8> {
  let a = rows[cell * ROWS];
  let b = rows[cell * ROWS + 1u];
  let c = rows[cell * ROWS + ROWS - 2u];
  let d = rows[cell * ROWS + ROWS - 1u];
  return array(a, a + 1u, b, b + 1u, c, c + 1u, d, d + 1u);
}
