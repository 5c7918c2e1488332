import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import { dimensionOf } from '../grid/grid.ts';
import { restrictVector, type Level } from '../grid/levels.ts';
import type { MechanismModel, NodalVector } from '../grid/model.ts';
import { cellStiffness } from '../grid/springs.ts';
import { System } from '../solver/system.ts';
import type { Analysis, Physics } from './physics.ts';
import { elasticFields, moduliOf } from './stress.ts';
import { sizeOf } from './units.ts';

/** Travel below this share of what the springs alone would allow counts as small. */
const SMALL_TRAVEL = 0.1;

/** K·u = f and K·λ = l, with the springs in K. The travel is lᵀu, and ∂travel/∂E = −λᵀK₁u. */
function analyse(model: MechanismModel, arena: Arena, level: Level): Analysis {
  const { grid } = model;
  const stiffness = cellStiffness(model, model.youngsModulus);
  const unit = sizeOf(model.input) / stiffness;
  const restricted = (vector: NodalVector): NodalVector =>
    restrictVector(grid, vector, level.depth);
  const springs = restricted({
    ...model.springs,
    values: model.springs.values.map((k) => k / stiffness),
  });
  const system = new System(arena, {
    ...level,
    components: dimensionOf(grid),
    moduli: moduliOf(model),
    springs,
  });
  const { operator, primitives } = system;
  const input = system.load(restricted(model.input), 1 / sizeOf(model.input));
  const output = system.load(restricted(model.output), 1);
  const [state, adjoint] = [system.state(), system.state()];
  const scalars = arena.allocate(2);
  const energies = (): DeviceArray => operator.cellValues('energies');
  return {
    system,
    states: [state, adjoint],
    energies,
    async respond({ tolerance, signal }) {
      const first = await system.solve(input, state, { tolerance, signal });
      const second = await system.solve(output, adjoint, { tolerance, signal });
      const { counts, variant, storage } = operator;
      arena.backend.clear(energies());
      system.addEnergies(state, adjoint, 1, energies());
      // lᵀu + λᵀ(f − Ku), whose error is the product of the two solves' errors.
      primitives.dot([operator.pack(output), state.x], counts.nodes, scalars, 0, variant);
      operator.residual(operator.pack(input), state.x, storage.rhs);
      primitives.dot([storage.rhs, adjoint.x], counts.nodes, scalars, 1, variant);
      const [travel, correction] = new Float32Array(await arena.backend.read(scalars));
      const iterations = first.iterations + second.iterations;
      return { objective: -unit * (travel + correction), factor: unit, solves: 2, iterations };
    },
    fields: async (design) => elasticFields(model, design, await state.download(unit)),
  };
}

/** A compliant mechanism. The objective is minus the output's travel in the wanted direction. */
export function mechanism(model: MechanismModel): Physics {
  const small = (SMALL_TRAVEL * sizeOf(model.input)) / sizeOf(model.springs);
  return {
    voidStiffness: 1e-6,
    branches: false,
    flexes: true,
    // Like a logarithm for a good mechanism, but it passes through zero, as the travel must.
    valueOf: (cost) => ({
      value: Math.asinh(cost / small),
      derivative: 1 / Math.hypot(cost, small),
    }),
    analyse: (arena, level) => analyse(model, arena, level),
  };
}
