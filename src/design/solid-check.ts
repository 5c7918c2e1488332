import { HewnError } from '../errors.ts';
import type { Field } from '../grid/grid.ts';
import { Cell, type ElasticityModel } from '../grid/model.ts';
import { fieldsOfCase } from '../physics/stress.ts';
import type { LimitCheck } from '../record.ts';

/** A notch can be rounded off if it has at most this many times the limit… */
const NOTCH_RATIO = 2.5;
/** …and at most this share of the part is over it. */
const NOTCH_SHARE = 0.02;

const round = (value: number): number => Number(value.toPrecision(4));

/** How a design breaks a limit, as a phrase that follows its name. */
function breach({ value, max, case: name }: LimitCheck, { loadCases }: ElasticityModel): string {
  return `reaches ${round(value)}${loadCases.length > 1 ? ` in case "${name}"` : ''}, against a limit of ${round(max)}`;
}

/** Why less material might do better than the solid, if it might. */
function hope(
  check: LimitCheck,
  model: ElasticityModel,
  fields: readonly Field[],
): string | undefined {
  const index = model.loadCases.findIndex(({ name }) => name === check.case);
  if (model.loadCases[index].bodyForce) return 'A lighter part has less of its own weight to bear';
  if (check.limit !== model.limits?.stress?.path || check.value > NOTCH_RATIO * check.max)
    return undefined;
  let [domain, over] = [0, 0];
  fieldsOfCase(fields, index).stress.forEach((stress, cell) => {
    domain += Number(model.cells[cell] !== Cell.outside);
    over += Number(stress > check.max && !model.singular?.[cell]);
  });
  return over <= NOTCH_SHARE * domain
    ? 'That is at a notch, which the design may round off'
    : undefined;
}

/** Refuses limits that the solid part breaks, or warns of them where there is hope all the same. */
export function checkSolid(
  checks: readonly LimitCheck[],
  model: ElasticityModel,
  fields: readonly Field[],
): string[] {
  return checks
    .filter(({ met }) => !met)
    .map((check) => {
      const fault = `${check.limit}: even the solid part ${breach(check, model)}`;
      const reason = hope(check, model, fields);
      if (reason) return `${fault}. ${reason}, so the run goes on.`;
      const advice = 'Raise the limit, enlarge the domain or choose another material.';
      throw new HewnError('input', `${fault}. ${advice}`, { where: check.limit });
    });
}
