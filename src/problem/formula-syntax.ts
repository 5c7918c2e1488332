import jsep from 'jsep';
import { LIMITS } from './limits.ts';
import { formatCount, refuse } from './messages.ts';

interface Scanner extends Pick<jsep.HookScope, 'index' | 'expr' | 'gobbleSpaces' | 'throwError'> {
  gobbleToken(): jsep.Expression | undefined;
  parse(): jsep.Expression;
}

// jsep's typings leave out its class. Extending it spares the page's other users of its settings.
const { Jsep } = jsep as unknown as { Jsep: new (text: string) => Scanner };

/** Reads a power as one token, so that it binds tighter than a sign, and from the right. */
class FormulaParser extends Jsep {
  override gobbleToken(): jsep.Expression | undefined {
    const left = super.gobbleToken();
    this.gobbleSpaces();
    const operator = ['^', '**'].find((symbol) => this.expr.startsWith(symbol, this.index));
    if (!left || !operator) return left;
    this.index += operator.length;
    const right = this.gobbleToken() || this.throwError(`Expected expression after ${operator}`);
    return { type: 'BinaryExpression', operator: '^', left, right };
  }
}

export function parseFormula(text: string, where: string): jsep.Expression {
  if (text.trim() === '') refuse(where, 'is empty');
  if (text.length > LIMITS.formulaLength) {
    refuse(where, `is longer than the limit of ${formatCount(LIMITS.formulaLength)} characters`);
  }
  try {
    // Formulas are often pasted from typeset text.
    return new FormulaParser(
      text.replace(/[−–]/g, '-').replace(/\s/g, ' ').replace(/[·×]/g, '*'),
    ).parse();
  } catch (error) {
    if (error instanceof RangeError) refuse(where, 'is nested too deeply');
    const cause = (error as Error).message.replace(
      /^Variable names cannot start with a number/,
      'Expected an operator such as * after the number',
    );
    refuse(where, `is not a formula: ${cause[0].toLowerCase()}${cause.slice(1)}`);
  }
}
