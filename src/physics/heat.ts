import type { Field } from '../grid/grid.ts';
import type { HeatModel } from '../grid/model.ts';
import { Compliance, logarithm } from './compliance.ts';
import type { Physics } from './physics.ts';

/** Least thermal compliance ∫ q·T, where −∇·(k∇T) = q and T = 0 at the sinks. */
export function heat({
  grid,
  thickness,
  conductivity,
  voidConductivity,
  sources,
}: HeatModel): Physics {
  return {
    voidStiffness: voidConductivity / conductivity,
    // Heat arises in the void too, and has to get out.
    branches: true,
    flexes: false,
    valueOf: logarithm,
    analyse(arena, level) {
      const problem = {
        grid,
        thickness,
        components: 1,
        modulus: conductivity,
        loads: [{ forces: sources }],
      } as const;
      const compliance = new Compliance(arena, level, problem);
      const fields = async (): Promise<Field[]> => {
        const values = await compliance.states[0].download(compliance.stateUnit);
        return [{ name: 'temperature', location: 'node', components: 1, values }];
      };
      return Object.assign(compliance, { fields });
    },
  };
}
