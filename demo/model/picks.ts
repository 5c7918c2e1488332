import { bodyOf, isFlatBox, type Member } from './regions.ts';

// A picked face becomes a region whose depth suits the cells of the moment. These tell which face
// a region stands for, whatever its depth.

function hashOf(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  return hash.toString(16);
}

/** The name of a face's file: first what marks the face at any scale, and then the file's text. */
export function faceFileName(positions: Float32Array, partLength: number, text: string): string {
  const moments = [0, 0, 0, 0];
  positions.forEach((x, i) => {
    moments[i % 3] += x / partLength;
    moments[3] += (x / partLength) ** 2;
  });
  // With an irrational step, no round coordinate lies where rounding could go either way.
  const marks = moments.map((sum) => Math.round((1000 * Math.PI * sum) / positions.length));
  return `faces/${hashOf([positions.length, ...marks].join())}-${hashOf(text)}.obj`;
}

export function isSameFace(first: Member, second: Member, partLength: number): boolean {
  const [a, b] = [bodyOf(first), bodyOf(second)];
  const slack = 1e-5 * partLength;
  const isNear = (p: number[], q: number[], within = 0): boolean =>
    p.every((x, axis) => Math.abs(x - q[axis]) <= within + slack);
  if ('mesh' in a && 'mesh' in b) {
    const faceOf = (name: string): string => /^faces\/\w+(?=-[\da-f]+\b)/.exec(name)?.[0] ?? name;
    return (
      faceOf(a.mesh) === faceOf(b.mesh) && a.body === b.body && a.faces?.join() === b.faces?.join()
    );
  }
  if ('sphere' in a && 'sphere' in b) return isNear(a.sphere.center, b.sphere.center);
  if ('cylinder' in a && 'cylinder' in b) {
    const [p, q] = [a.cylinder, b.cylinder];
    // In 2D a strip for a pressure lies beside its edge, by its own radius.
    const within = p.from.length === 2 ? 1.01 * Math.abs(p.radius - q.radius) : 0;
    return isNear(p.from, q.from, within) && isNear(p.to, q.to, within);
  }
  if (!('box' in a && 'box' in b)) return false;
  // A flat box may have been given a depth on both sides.
  const boxes = [a.box, b.box];
  const [flat, other] = isFlatBox(a) ? boxes : boxes.reverse();
  const hasDepth = isFlatBox(a) !== isFlatBox(b);
  return flat.min.every((low, axis) =>
    hasDepth && low === flat.max[axis]
      ? isNear([2 * low], [other.min[axis] + other.max[axis]])
      : isNear([low, flat.max[axis]], [other.min[axis], other.max[axis]]),
  );
}
