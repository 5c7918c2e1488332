import type { BackendInfo } from '../src/backend/backend.ts';

/** In the order in which they run. */
export const SECTION_NAMES = [
  'operator',
  'solve',
  'selection',
  'optimize',
  'sparsity',
  'baseline',
  'scaling',
  'verification',
  'projection',
  'capacity',
] as const;

export type SectionName = (typeof SECTION_NAMES)[number];

export interface Settings {
  readonly backend: BackendInfo['kind'];
  readonly sections: readonly SectionName[];
  readonly repeats: number;
  /** Tiny sizes, which show that the harness works and nothing else. */
  readonly quick: boolean;
  /** Adds resolution 256 to the runs for scaling and verification. */
  readonly large: boolean;
}

export const DEFAULT_REPEATS = 3;
