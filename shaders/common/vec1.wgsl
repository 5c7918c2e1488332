// The unknowns of one node, for a scalar field.

alias Vec = f32;

fn total(v: Vec) -> f32 {
  return v;
}

fn fromBits(bits: u32) -> Vec {
  return f32(bits & 1u);
}
