import { AXES } from './format.ts';
import type { ElasticProblem } from './loads.ts';

export type Support = ElasticProblem['supports'][number];

export const SUPPORT_KINDS = {
  fixed: 'Fixed along axes',
  pin: 'Pin in a bore',
  sliding: 'Sliding face',
  spring: 'Spring',
} as const;

export type SupportKind = keyof typeof SUPPORT_KINDS;

export const BORE_DIRECTIONS = ['radial', 'axial', 'tangential'];

export function supportKindOf({ fix = [], stiffness }: Support): SupportKind {
  if (stiffness) return 'spring';
  if (fix.includes('normal')) return 'sliding';
  return fix.some((name) => BORE_DIRECTIONS.includes(name)) ? 'pin' : 'fixed';
}

/** How a new support of this kind holds its region. */
export function freshHold(kind: SupportKind, dimension: number, stiffness = 1): object {
  return {
    fixed: { fix: AXES.slice(0, dimension) },
    pin: { fix: ['radial', 'axial'].slice(0, dimension - 1) },
    sliding: { fix: ['normal'] },
    spring: { stiffness: Array<number>(dimension).fill(stiffness) },
  }[kind];
}

/** What a support holds, in a word or two. Empty for a plain clamp. */
export function holdOf(support: Support, dimension: number): string {
  const { fix = [] } = support;
  if (support.displacement) return 'Moved';
  return {
    fixed: fix.length < dimension ? `Holds ${fix.join(', ').toLowerCase()}` : '',
    pin: fix.includes('tangential') ? 'Keyed' : 'Pin',
    sliding: 'Slides',
    spring: 'Spring',
  }[supportKindOf(support)];
}
