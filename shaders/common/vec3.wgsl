// The unknowns of one node, for a vector field in 3D. In an array each takes four words.

alias Vec = vec3f;

fn total(v: Vec) -> f32 {
  return v.x + v.y + v.z;
}

fn fromBits(bits: u32) -> Vec {
  return Vec(vec3u(bits, bits >> 1u, bits >> 2u) & vec3u(1u));
}
