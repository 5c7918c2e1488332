import { AXIS_NAMES } from '../../problem/messages.ts';
import type { Place } from '../../problem/schema.ts';
import { html, type Content } from './html.ts';
import { given } from './words.ts';

const MOST_MEMBERS = 6;

function describeBox(min: readonly number[], max: readonly number[]): string {
  const flat = [...min.keys()].filter((axis) => min[axis] === max[axis]);
  if (flat.length === min.length) return `point ${given(min)}`;
  const span = `from ${given(min)} to ${given(max)}`;
  if (flat.length === 0) return `box ${span}`;
  if (flat.length === min.length - 1) return `edge ${span}`;
  return `face at ${AXIS_NAMES[flat[0]]} = ${given(min[flat[0]])}, ${span}`;
}

/** A region of the problem file, in words, with a line for each member. */
export function describe(region: Place): Content {
  if (Array.isArray(region)) {
    const more = region.length - MOST_MEMBERS;
    const members = region.slice(0, MOST_MEMBERS).map(describe);
    const lines = [...members, ...(more > 0 ? [`and ${more} more`] : [])];
    return lines.map((line, i) => [i > 0 && html`<br />`, line]);
  }
  if ('box' in region) return describeBox(region.box.min, region.box.max);
  if ('mesh' in region) return `mesh ${region.mesh}`;
  if ('surface' in region) return ['the surface at ', describe(region.surface)];
  if ('sphere' in region) {
    const { center, radius } = region.sphere;
    return `${center.length === 2 ? 'disc' : 'sphere'} of radius ${given(radius)} at ${given(center)}`;
  }
  const { from, to, radius } = region.cylinder;
  return `cylinder of radius ${given(radius)} from ${given(from)} to ${given(to)}`;
}
