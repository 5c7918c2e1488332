import { simd, type Kernels } from '../kernel.ts';
import { body } from './body.ts';
import { design } from './design.ts';
import { film } from './film.ts';
import { leaves } from './leaves.ts';
import { mesh } from './mesh.ts';
import { selection } from './selection.ts';
import { source } from './source.ts';
import { springs } from './springs.ts';

export const KERNELS: Kernels = {
  ...body,
  ...design,
  ...film,
  ...leaves,
  ...mesh,
  ...selection,
  ...source,
  ...springs,

  'cg/advance': simd('advance', 1),
  'cg/direction': simd('direction', 1),

  'cut/add-scaled': simd('cutAddScaled', 1),
  'cut/dense': simd('cutDense'),
  'cut/energy': simd('cutEnergy', 10),
  'cut/forces': simd('cutForces', 8),
  'cut/invert-diagonal': simd('cutInvertDiagonal', 2),
  'cut/mass-forces': simd('cutMassForces', 12),
  'cut/product': simd('cutProduct', 2),
  'cut/residual': simd('cutResidual', 2),
  'cut/row-sums': simd('cutRowSums', 60),
  'cut/smooth': simd('cutSmooth', 2),
  'cut/stress-forces': simd('cutStressForces', 12),
  'cut/tail': simd('cutTail'),
  'cut/transfer': simd('cutTransfer', 2),
  'cut/weighted-forces': simd('cutWeightedForces', 8),
  'element/energy': simd('energy', 20),
  'element/forces': simd('forces', 10),
  'element/row-sums': simd('rowSums', 20),

  'multigrid/accumulate': simd('accumulate', 1),
  'multigrid/assemble-dense': simd('assembleDense'),
  'multigrid/assemble-moments': simd('assembleMoments', 80),
  'multigrid/factor': simd('factor'),
  'multigrid/invert-diagonal': simd('invertDiagonal', 3),
  'multigrid/product': simd('product', 2),
  'multigrid/prolong': simd('prolong', 3),
  'multigrid/residual': simd('residual', 2),
  'multigrid/restrict': simd('restrict', 20),
  'multigrid/smooth-zero': simd('smoothZero', 1),
  'multigrid/smooth': simd('smooth', 2),
  'multigrid/tail': simd('tail'),

  'primitives/dot': simd('dot', 60),
  'primitives/fill': (threads, { result, value }) => void result.f32.fill(value, 0, threads),
  'primitives/scan-runs': simd('scanRuns', 40),
  'primitives/scan-totals': simd('scanTotals', 30),
  'primitives/sum': simd('sum', 10),

  'state/guess': simd('guess', 3),
  'state/refine': simd('refineState', 15),
  'state/store': simd('storeState', 1),
};
