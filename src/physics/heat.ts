import type { Field } from '../grid/grid.ts';
import type { HeatModel } from '../grid/model.ts';
import { Compliance, valueOfCompliance } from './compliance.ts';
import type { Physics } from './physics.ts';

/** Least thermal compliance, where −∇·(k∇T) = q. With all sinks and air at T₀ it is ∫ q·(T − T₀). */
export function heat(model: HeatModel): Physics {
  const { grid, thickness, supports, conductivity, sources, moves, film, reference = 0 } = model;
  const voidShare = model.voidConductivity / conductivity;
  return {
    voidStiffness: voidShare,
    // Heat arises in the void too, and has to get out.
    branches: true,
    flexes: false,
    valueOf: valueOfCompliance(model),
    analyse(arena, level) {
      const problem = {
        grid,
        thickness,
        supports,
        components: 1,
        modulus: conductivity,
        loads: [{ forces: sources, moves }],
        film: film && { ...film, voidShare },
      } as const;
      const compliance = new Compliance(arena, level, problem);
      const fields = async (): Promise<Field[]> => {
        const rises = await compliance.states[0].download(compliance.stateUnit);
        const values = rises.map((rise) => reference + rise);
        return [{ name: 'temperature', location: 'node', components: 1, values }];
      };
      return Object.assign(compliance, { fields });
    },
  };
}
