import { dimensionOf, type Field } from '../grid/grid.ts';
import type { ElasticityModel } from '../grid/model.ts';
import { Compliance, valueOfCompliance } from './compliance.ts';
import { selfWeightRatioOf } from './own-weight.ts';
import type { Physics } from './physics.ts';
import { elasticFields, moduliOf } from './stress.ts';

/** Least compliance in linear elasticity. 2D is plane stress of unit thickness. */
export function elasticity(model: ElasticityModel): Physics {
  const { grid, thickness, youngsModulus, loadCases } = model;
  const components = dimensionOf(grid);
  const moduli = moduliOf(model);
  return {
    voidStiffness: 1e-6,
    branches: false,
    flexes: false,
    ...(loadCases.some(({ bodyForce }) => bodyForce) && {
      selfWeightRatio: selfWeightRatioOf(model),
    }),
    valueOf: valueOfCompliance(model),
    analyse(arena, level) {
      const problem = {
        grid,
        thickness,
        supports: model.supports,
        components,
        moduli,
        modulus: youngsModulus,
        loads: loadCases,
      };
      const compliance = new Compliance(arena, level, problem);
      const fields = async (design: Uint8Array): Promise<Field[]> => {
        const all: Field[] = [];
        for (const [index, { name }] of loadCases.entries()) {
          const suffix = loadCases.length > 1 ? ` (${name})` : '';
          const values = await compliance.states[index].download(compliance.stateUnit);
          all.push(...elasticFields(model, design, values, suffix));
        }
        return all;
      };
      return Object.assign(compliance, { fields });
    },
  };
}
