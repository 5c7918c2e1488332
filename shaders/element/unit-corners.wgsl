// The corner values that are 1 in one component of one corner. This must stay a function: on
// SwiftShader an array that is declared within a loop keeps its values from the round before.

fn unitCorners(corner: u32, component: u32) -> Corners {
  var u: Corners;
  u[corner] = fromBits(1u << component);
  return u;
}
