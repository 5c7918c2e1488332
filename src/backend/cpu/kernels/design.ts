import { simd, type Kernels } from '../kernel.ts';

/** The stiffness of free material at a filtered density and its derivative: design/material.wgsl. */
class Material {
  private readonly least: number;
  private readonly beta: number;
  private readonly scale: number;

  constructor({ least, sharpness }: { least: number; sharpness: number }) {
    this.least = least;
    this.beta = sharpness;
    this.scale = 0.5 / Math.tanh(0.5 * sharpness);
  }

  stiffness(density: number): number {
    const h = this.project(density);
    return this.least + (1 - this.least) * h * h * h;
  }

  derivative(density: number): number {
    const h = this.project(density);
    const t = (h - 0.5) / this.scale;
    const steepness = this.beta > 0 ? this.scale * this.beta * (1 - t * t) : 1;
    return 3 * (1 - this.least) * h * h * steepness;
  }

  private project(density: number): number {
    if (this.beta <= 0 || density === 0 || density === 1) return density;
    return Math.max(0.5 + this.scale * Math.tanh(this.beta * (density - 0.5)), 0);
  }
}

export const design: Kernels<'design'> = {
  'design/bisect'(_, { bracket: { f32: bracket }, limit, stride }) {
    bracket[0] += bracket[1] > Math.fround(limit) ? -stride : stride;
  },

  'design/blur': simd('blur', 1),

  'design/density-derivative'(threads, args) {
    const { design, free, coverage, density, cellRanks, energies, result, factor, price } = args;
    const [material, cutoff] = [new Material(args), Math.fround(args.cutoff)];
    for (let cell = 0; cell < threads; cell++) {
      let derivative = -price * design.f32[cell];
      const rank = cellRanks.u32[cell];
      if (cellRanks.u32[cell + 1] > rank && density.f32[cell] >= cutoff) {
        derivative += factor * energies.f32[rank] * material.derivative(density.f32[cell]);
      }
      result.f32[cell] = (free.u32[cell] * derivative) / Math.max(coverage.f32[cell], 1e-20);
    }
  },

  'design/occupancy'(threads, { design, free, kept, result, capacity }) {
    for (let cell = 0; cell < threads; cell++) {
      result.f32[cell] = (kept.u32[cell] + free.u32[cell] * design.f32[cell]) / capacity;
    }
  },

  'design/refine'(_, { coarse, fine, coarseCells, fineCells: [width, height, depth] }) {
    for (let row = 0; row < height * depth; row++) {
      const parents =
        coarseCells[0] * (((row % height) >> 1) + coarseCells[1] * ((row / height) >> 1));
      for (let x = 0; x < width; x++) fine.f32[row * width + x] = coarse.f32[parents + (x >> 1)];
    }
  },

  'design/relax'(threads, { design, slope, free, bracket, trial, volumes, moveLimit, volumeRate }) {
    const multiplier = 2 ** bracket.f32[0];
    for (let cell = 0; cell < threads; cell++) {
      const x = design.f32[cell];
      const wanted = x * Math.sqrt(Math.max(volumeRate - slope.f32[cell], 0)) * multiplier;
      trial.f32[cell] = Math.min(Math.max(wanted, x - moveLimit, 1e-3), x + moveLimit, 1);
      volumes.f32[cell] = trial.f32[cell] * free.u32[cell];
    }
  },

  'design/slope'(threads, { density, slope, capacity, price, volumeRate }) {
    for (let cell = 0; cell < threads; cell++) {
      slope.f32[cell] = slope.f32[cell] / capacity + price * (1 - density.f32[cell]) + volumeRate;
    }
  },

  'design/stiffness'(threads, args) {
    const { design, free, kept, coverage, density, stiffness, interfaces, scale } = args;
    const [material, cutoff] = [new Material(args), Math.fround(args.cutoff)];
    for (let cell = 0; cell < threads; cell++) {
      const rho = Math.fround(Math.min(density.f32[cell] / Math.max(coverage.f32[cell], 1e-20), 1));
      const relative = rho >= cutoff ? material.stiffness(rho) : 0;
      density.f32[cell] = rho;
      stiffness.f32[cell] = scale * (kept.u32[cell] + free.u32[cell] * relative);
      interfaces.f32[cell] = free.u32[cell] * design.f32[cell] * (1 - rho);
    }
  },
};
