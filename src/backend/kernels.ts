import type { Triple } from '../grid/grid.ts';
import type { DeviceArray } from './backend.ts';

type Takes<
  Arrays extends string,
  Numbers extends string = never,
  Shapes extends string = never,
> = Record<Arrays, DeviceArray> & Record<Numbers, number> & Record<Shapes, Triple>;

type CutElements = 'elements' | 'coefficients' | 'slots';
type SpringRows = 'rowNodes' | 'starts' | 'columns' | 'blocks' | 'nodeRanks';
type CutSlots = 'slots' | 'slotStarts' | 'slotList';

/** Each kernel's arguments. Its file in shaders/ says what it computes. */
export interface KernelArguments {
  'body/load': Takes<
    'nodeList' | 'cellRanks' | 'coefficients' | 'pull' | 'result',
    'full',
    'nodes' | 'cells'
  >;
  'body/work': Takes<'rows' | 'x' | 'pull' | 'coefficients' | 'energies', 'weight' | 'full'>;

  'cg/advance': Takes<
    'p' | 'q' | 'scalars' | 'x' | 'r' | 'inverseDiagonal' | 'z',
    'now' | 'curvature' | 'gain' | 'weight'
  >;
  'cg/direction': Takes<'scalars' | 'z' | 'p', 'now' | 'before'>;

  'cut/add-scaled': Takes<'factor' | 'x' | 'sum'>;
  'cut/dense': Takes<'matrix' | 'x' | 'result'>;
  'cut/energy': Takes<CutElements | 'x' | 'energies', 'lame' | 'shear'>;
  'cut/forces': Takes<CutElements | 'springs' | 'x', 'scale' | 'lame' | 'shear'>;
  'cut/invert-diagonal': Takes<CutSlots | 'inverseDiagonal'>;
  'cut/mass-forces': Takes<CutElements | 'weights' | 'x'>;
  'cut/product': Takes<CutSlots | 'result'>;
  'cut/residual': Takes<CutSlots | 'b' | 'result'>;
  'cut/row-sums': Takes<CutElements | 'springs', 'scale' | 'lame' | 'shear'>;
  'cut/smooth': Takes<CutSlots | 'inverseDiagonal' | 'b' | 'x', 'weight'>;
  'cut/stress-forces': Takes<CutElements | 'stresses' | 'x'>;
  'cut/tail': Takes<
    'steps' | 'elements' | 'coefficients' | 'rhs' | 'vectors' | 'correction',
    'stepCount' | 'visits' | 'lame' | 'shear'
  >;
  'cut/transfer': Takes<'starts' | 'entries' | 'x' | 'result', 'keep'>;
  'cut/weighted-forces': Takes<CutElements | 'weights' | 'x', 'lame' | 'shear'>;

  'design/adapt-moves': Takes<'design' | 'trial' | 'moves', 'moveLimit'>;
  'design/bisect': Takes<'values' | 'bracket', 'count' | 'limit' | 'stride'>;
  'design/blur': Takes<'weights' | 'source' | 'result', 'stride' | 'extent' | 'reach'>;
  'design/density-derivative': Takes<
    'design' | 'free' | 'coverage' | 'density' | 'cellRanks' | 'energies' | 'result',
    'factor' | 'price' | 'least' | 'cutoff'
  >;
  'design/find-multiplier': Takes<
    'design' | 'slope' | 'free' | 'bracket' | 'trial' | 'volumes',
    'count' | 'halvings' | 'stride' | 'limit' | 'moveLimit'
  >;
  'design/nudge': Takes<
    'design' | 'slope' | 'free' | 'bracket' | 'moves' | 'trial' | 'volumes',
    'moveLimit' | 'volumeRate'
  >;
  'design/occupancy': Takes<'design' | 'free' | 'kept' | 'result', 'capacity'>;
  'design/refine': Takes<'coarse' | 'fine', never, 'coarseCells' | 'fineCells'>;
  'design/relax': Takes<
    'design' | 'slope' | 'free' | 'bracket' | 'trial' | 'volumes',
    'moveLimit' | 'volumeRate'
  >;
  'design/slope': Takes<'density' | 'slope', 'capacity' | 'price' | 'volumeRate'>;
  'design/stiffness': Takes<
    'design' | 'free' | 'kept' | 'coverage' | 'density' | 'stiffness' | 'interfaces',
    'scale' | 'least' | 'cutoff'
  >;

  'element/energy': Takes<
    'coefficients' | 'rows' | 'x' | 'y' | 'energies',
    'weight' | 'lame' | 'shear'
  >;
  'element/forces': Takes<
    'coefficients' | 'rows' | 'x' | 'slots',
    'nodeCount' | 'corner' | 'lame' | 'shear'
  >;
  'element/row-sums': Takes<
    'coefficients' | 'rows' | 'slots',
    'nodeCount' | 'corner' | 'lame' | 'shear'
  >;

  'film/energy': Takes<'rows' | 'rates' | 'x' | 'energies', 'range'>;
  'film/springs': Takes<
    'nodeList' | 'cellRanks' | 'coefficients' | 'covered' | 'springs' | 'rates',
    'biot' | 'least' | 'range',
    'nodes' | 'cells'
  >;

  'leaves/gather': Takes<
    'sizes' | 'weights' | 'derivatives' | 'measures' | 'slope',
    never,
    'cells'
  >;
  'leaves/limit': Takes<'sizes', 'size'>;
  'leaves/split': Takes<
    'measures' | 'cuts' | 'sizes' | 'keys',
    'cut' | 'allowance' | 'heaviest',
    'cells'
  >;
  'leaves/spread': Takes<'sizes' | 'values', never, 'cells'>;

  'mesh/add-sparse': Takes<'nodes' | 'values' | 'nodeRanks' | 'result'>;
  'mesh/connect': Takes<
    'cellRanks' | 'nodeRanks' | 'cellList' | 'nodeList' | 'rows',
    never,
    'cells' | 'nodes'
  >;
  'mesh/mark-around': Takes<'cellRanks' | 'marks', 'scale' | 'below', 'shape' | 'cells'>;
  'mesh/mark-cells': Takes<'stiffness' | 'marks'>;
  'mesh/pack': Takes<'list' | 'dense' | 'packed'>;

  'multigrid/accumulate': Takes<'x' | 'sum', 'keep' | 'weight'>;
  'multigrid/assemble-dense': Takes<
    'coefficients' | 'rows' | 'springs' | 'inverseDiagonal' | 'matrix',
    'cellCount' | 'lame' | 'shear'
  >;
  'multigrid/assemble-moments': Takes<
    'coefficients' | 'coarseList' | 'fineRanks' | 'coarseMoments',
    never,
    'coarseCells' | 'fineCells'
  >;
  'multigrid/factor': Takes<'matrix', 'size'>;
  'multigrid/invert-diagonal': Takes<
    'slots' | 'nodeList' | 'fixedBits' | 'springs' | 'inverseDiagonal',
    'hasFixed'
  >;
  'multigrid/product': Takes<'slots' | 'springs' | 'x' | 'result'>;
  'multigrid/prolong': Takes<
    'fineList' | 'coarseRanks' | 'inverseDiagonal' | 'coarse' | 'fine',
    never,
    'coarseNodes' | 'fineNodes'
  >;
  'multigrid/residual': Takes<'slots' | 'springs' | 'inverseDiagonal' | 'b' | 'x' | 'result'>;
  'multigrid/restrict': Takes<
    'coarseList' | 'fineRanks' | 'fine' | 'coarse',
    never,
    'coarseNodes' | 'fineNodes'
  >;
  'multigrid/smooth-zero': Takes<'inverseDiagonal' | 'b' | 'x', 'weight'>;
  'multigrid/smooth': Takes<'slots' | 'springs' | 'inverseDiagonal' | 'b' | 'x', 'weight'>;
  'multigrid/tail': Takes<
    'steps' | 'coefficients' | 'rows' | 'indices' | 'matrix' | 'rhs' | 'vectors' | 'correction',
    'stepCount' | 'visits' | 'lame' | 'shear'
  >;

  'primitives/dot': Takes<'a' | 'b' | 'result', 'count' | 'offset'>;
  'primitives/fill': Takes<'result', 'value'>;
  'primitives/scan-runs': Takes<'starts' | 'values', 'count' | 'run'>;
  'primitives/scan-totals': Takes<'values' | 'totals', 'count' | 'run'>;
  'primitives/sum': Takes<'values' | 'result', 'count' | 'offset'>;

  'selection/band': Takes<'keys' | 'measures' | 'cuts' | 'band', 'cut'>;
  'selection/begin': Takes<'cuts', 'cut' | 'source' | 'offset' | 'least' | 'most'>;
  'selection/bracket': Takes<'keys' | 'measures' | 'cuts' | 'histogram', 'count' | 'cut'>;
  'selection/change': Takes<'slope' | 'design' | 'trial' | 'measures' | 'cuts' | 'result', 'cut'>;
  'selection/flip': Takes<'keys' | 'measures' | 'bandOffsets' | 'cuts' | 'trial', 'cut'>;
  'selection/histogram': Takes<
    'keys' | 'measures' | 'cuts' | 'histogram',
    'count' | 'cut' | 'shift'
  >;
  'selection/keys': Takes<
    'values' | 'design' | 'measures' | 'keys',
    'voidSign' | 'solidSign' | 'ceiling'
  >;
  'selection/misplaced': Takes<
    'slope' | 'design' | 'measures' | 'cuts' | 'result',
    'cut' | 'bounded'
  >;
  'selection/narrow': Takes<'histogram' | 'cuts', 'cut' | 'shift'>;

  'source/load': Takes<'nodeList' | 'source' | 'result', 'scale' | 'span', 'nodes' | 'cells'>;
  'source/mass': Takes<
    'coverage' | 'field' | 'goal' | 'product' | 'squares',
    'scale' | 'share',
    'nodes' | 'cells'
  >;
  'source/sample': Takes<'field' | 'result', 'offset' | 'span', 'nodes' | 'cells'>;

  'springs/assemble-dense': Takes<SpringRows | 'matrix', 'size'>;
  'springs/product': Takes<SpringRows | 'x' | 'result', 'weight'>;
  'springs/rigid': Takes<
    'indices' | 'weights' | 'geometry' | 'nodeRanks' | 'x' | 'scratch' | 'result',
    'count' | 'hasRanks' | 'weight'
  >;
  'springs/stiffen': Takes<'nodes' | 'values' | 'inverseDiagonal'>;
  'springs/stretch': Takes<'corners' | 'vectors' | 'offsets' | 'nodeRanks' | 'x' | 'squares'>;

  'state/guess': Takes<'nodeList' | 'dense' | 'known' | 'inverseDiagonal' | 'x', never, 'nodes'>;
  'state/refine': Takes<
    'coarse' | 'coarseKnown' | 'dense' | 'known',
    never,
    'coarseNodes' | 'fineNodes'
  >;
  'state/store': Takes<'nodeRanks' | 'x' | 'dense' | 'known'>;
}

export type KernelName = keyof KernelArguments;
