// The unknowns of one node, for a vector field in 2D.

alias Vec = vec2f;

fn total(v: Vec) -> f32 {
  return v.x + v.y;
}

fn fromBits(bits: u32) -> Vec {
  return Vec(vec2u(bits, bits >> 1u) & vec2u(1u));
}
