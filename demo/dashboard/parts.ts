import type { Problem, Region } from '../../src/index.ts';

export interface Requirements {
  /** In percent of the domain. */
  readonly volume: number;
  /** In kN. */
  readonly load: number;
  /** In degrees from straight down, towards +x. */
  readonly angle: number;
}

const ALUMINIUM = {
  physics: 'elasticity',
  units: { length: 'mm' },
  material: 'aluminium',
} as const;
const PLATE_THICKNESS = 10;

const box = (min: number[], max: number[]): Region => ({ box: { min, max } });

function forceOf({ load, angle }: Requirements): [along: number, up: number] {
  const [newtons, radians] = [1000 * load, (angle * Math.PI) / 180];
  return [newtons * Math.sin(radians), -newtons * Math.cos(radians)];
}

export interface Part {
  readonly name: string;
  readonly problem: (requirements: Requirements) => Problem;
}

/** By the ids of their elements. */
export const PARTS: Record<string, Part> = {
  cantilever: {
    name: 'Cantilever',
    problem: (requirements) => ({
      ...ALUMINIUM,
      thickness: PLATE_THICKNESS,
      domain: box([0, 0], [120, 60]),
      resolution: 120,
      supports: [{ region: box([0, 0], [0, 60]), fix: ['x', 'y'] }],
      loads: [{ region: box([120, 28], [120, 32]), force: forceOf(requirements) }],
      volumeFraction: requirements.volume / 100,
      filterRadius: 2.5,
    }),
  },
  bridge: {
    name: 'Bridge',
    problem: (requirements) => ({
      ...ALUMINIUM,
      thickness: PLATE_THICKNESS,
      domain: box([0, 0], [140, 50]),
      resolution: 140,
      supports: [
        { region: box([0, 0], [4, 0]), fix: ['x', 'y'] },
        { region: box([136, 0], [140, 0]), fix: ['y'] },
      ],
      loads: [{ region: box([68, 0], [72, 0]), force: forceOf(requirements) }],
      volumeFraction: requirements.volume / 100,
      filterRadius: 2.5,
    }),
  },
  bracket: {
    name: 'Wall bracket',
    problem: (requirements) => {
      const [along, up] = forceOf(requirements);
      return {
        ...ALUMINIUM,
        domain: box([0, 0, 0], [64, 24, 36]),
        resolution: 32,
        supports: [{ region: box([0, 0, 0], [0, 24, 36]), fix: ['x', 'y', 'z'] }],
        loads: [{ region: box([60, 8, 0], [64, 16, 0]), force: [along, 0, up] }],
        volumeFraction: requirements.volume / 100,
        filterRadius: 4,
      };
    },
  },
};
