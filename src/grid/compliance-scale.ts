/**
 * With moved supports the compliance C is the loads' work less the reactions', and may have either
 * sign. This is its logarithm, continued through zero. Where the two works are s·x and s/x it is log x
 * and a constant, so it has no unit, and falls at the same rate whichever is the larger.
 */
export function signedLogarithm(
  compliance: number,
  s: number,
): { value: number; derivative: number } {
  const derivative = 1 / Math.hypot(compliance, 2 * s);
  if (s > 0) return { value: Math.asinh(compliance / (2 * s)), derivative };
  return { value: Math.sign(compliance) * Math.log(Math.abs(compliance)), derivative };
}
