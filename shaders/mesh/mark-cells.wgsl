// marks[cell] = 1 where there is any stiffness. Only marked cells are solved for.
// #include common/entry

struct Params {
  first: u32,
  threads: u32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read> stiffness: array<f32>;
@group(0) @binding(2) var<storage, read_write> marks: array<u32>;

fn kernel(cell: u32) {
  marks[cell] = u32(stiffness[cell] > 0.0);
}
