import type jsep from 'jsep';
import { CHOICE, FUNCTIONS, INFIX_OPERATORS, PREFIX_OPERATORS } from './formula-operations.ts';
import type { Formula, Operation } from './formula-operations.ts';
import { parseFormula } from './formula-syntax.ts';
import { LIMITS } from './limits.ts';
import { formatList, refuse } from './messages.ts';
import { didYouMean } from './schema-errors.ts';

/** A number where the term is constant, so that it is worked out once. */
type Term = Formula | number;

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, π: Math.PI, e: Math.E }));
/** That of the longest sum. Only a run of signs is deeper, and could overflow the stack. */
const MOST_DEPTH = LIMITS.formulaLength / 2 + 1;
const ORDERINGS: unknown[] = ['<', '>', '<=', '>='];

function asFormula(term: Term): Formula {
  return typeof term === 'number' ? () => term : term;
}

function apply({ build }: Operation, terms: readonly Term[]): Term {
  const formula = build(...terms.map(asFormula));
  return terms.every((term) => typeof term === 'number') ? formula([]) : formula;
}

/**
 * Compiles to closures, since pages may forbid eval. The result takes the values of `variables` in
 * their order. A variable hides a constant of its name. `where` is the field that messages name.
 */
export function compileFormula(
  text: string,
  variables: readonly string[],
  where: string,
): (values: ArrayLike<number>) => number {
  const named = (name: string): Term => {
    const index = variables.indexOf(name);
    if (index >= 0) return (values) => values[index];
    const hint = FUNCTIONS.has(name)
      ? `call it as ${name}(…)`
      : `expected ${formatList([...new Set([...variables, 'pi', 'e'])], 'or')}`;
    return CONSTANTS.get(name) ?? refuse(where, `unknown name "${name}"; ${hint}`);
  };

  const operate = (table: Map<string, Operation>, symbol: string, ...on: jsep.Expression[]): Term =>
    apply(table.get(symbol) ?? refuse(where, `unknown operator "${symbol}"`), on.map(compile));

  const call = ({ callee, arguments: given }: jsep.CallExpression): Term => {
    const { name } = callee;
    if (typeof name !== 'string' || variables.includes(name) || CONSTANTS.has(name)) {
      refuse(where, 'has no operator before a "("; write a product with *');
    }
    const operation = FUNCTIONS.get(name);
    if (!operation) {
      const known = [...FUNCTIONS.keys()];
      const hint = didYouMean(name, known) ?? `expected ${formatList(known, 'or')}`;
      refuse(where, `unknown function "${name}"; ${hint}`);
    }
    const terms = given.map(compile);
    const { operands } = operation;
    if (terms.length === operands) return apply(operation, terms);
    if (operands === Infinity && terms.length >= 2) {
      return terms.reduce((a, b) => apply(operation, [a, b]));
    }
    const needed = operands === Infinity ? '2 or more' : operands;
    refuse(
      where,
      `${name} takes ${needed} argument${needed === 1 ? '' : 's'}, not ${terms.length}`,
    );
  };

  let depth = 0;
  const compile = (expression: jsep.Expression): Term => {
    if (++depth > MOST_DEPTH) refuse(where, 'is nested too deeply');
    const term = compileNode(expression);
    depth--;
    return term;
  };

  const compileNode = (expression: jsep.Expression): Term => {
    const node = expression as jsep.CoreExpression;
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'number' ? node.value : named(node.raw);
      case 'Identifier':
        return named(node.name);
      case 'UnaryExpression':
        return operate(PREFIX_OPERATORS, node.operator, node.argument);
      case 'BinaryExpression':
        if (ORDERINGS.includes(node.operator) && ORDERINGS.includes(node.left.operator)) {
          refuse(where, 'chains comparisons; write a < b < c as a < b && b < c');
        }
        return operate(INFIX_OPERATORS, node.operator, node.left, node.right);
      case 'ConditionalExpression':
        return apply(CHOICE, [node.test, node.consequent, node.alternate].map(compile));
      case 'CallExpression':
        return call(node);
      case 'Compound':
      case 'SequenceExpression':
        return refuse(where, 'is not one expression; write products with * and decimals with "."');
      default:
        return refuse(where, 'may hold only numbers, names, operators and calls of functions');
    }
  };

  return asFormula(compile(parseFormula(text, where)));
}
