import { NUMERAL, readNumeral } from './numerals.ts';
import { meaningsOf, type Quantity } from './unit-symbols.ts';
import { POWERS, tidy, type Kind, type Powers, type Unit } from './units.ts';

const LONGEST = 200;
const SYMBOL = /[\p{L}°%"]+/uy;

const isAlike = (a: Powers, b: Powers): boolean => a.every((power, i) => power === b[i]);
const plain = (value: number): Quantity => ({ value, powers: POWERS.number });

function times(a: Quantity, b: Quantity): Quantity {
  return { value: a.value * b.value, powers: a.powers.map((power, i) => power + b.powers[i]) };
}

function raised({ value, powers }: Quantity, exponent: number): Quantity {
  return { value: value ** exponent, powers: powers.map((power) => power * exponent) };
}

/** Sums, products and powers of numbers with units. A unit binds to the number before it. */
class Expression {
  readonly #text: string;
  readonly #numeral: (text: string) => number;
  readonly #symbol: (text: string) => Quantity;
  #at = 0;

  constructor(text: string, numeral: (text: string) => number, symbol: (text: string) => Quantity) {
    [this.#text, this.#numeral, this.#symbol] = [text, numeral, symbol];
  }

  whole(): Quantity {
    const quantity = this.#sum();
    return this.#take(/$/y) === undefined ? this.#refuse() : quantity;
  }

  #take(pattern: RegExp): string | undefined {
    while (this.#text[this.#at] === ' ') this.#at++;
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #refuse(): never {
    const rest = this.#text.slice(this.#at);
    throw new Error(rest ? `Cannot read “${rest}”` : 'Something is missing at the end');
  }

  #sum(): Quantity {
    let sum = this.#product();
    for (let sign; (sign = this.#take(/[-+]/y));) {
      const { value, powers } = this.#product();
      if (!isAlike(powers, sum.powers)) throw new Error('Give each term a unit of the same kind');
      sum = { value: sum.value + (sign === '-' ? -value : value), powers };
    }
    return sum;
  }

  #product(): Quantity {
    let product = this.#signed();
    for (let operator; (operator = this.#take(/[*/]/y));)
      product = times(product, raised(this.#signed(), operator === '/' ? -1 : 1));
    return product;
  }

  #signed(): Quantity {
    const sign = this.#take(/[-+]/y);
    if (sign) return times(plain(sign === '-' ? -1 : 1), this.#signed());
    let quantity = this.#power();
    while (this.#take(/(?=[\p{L}°%"])/uy) !== undefined) quantity = times(quantity, this.#power());
    return quantity;
  }

  #power(): Quantity {
    const base = this.#atom();
    if (!this.#take(/\^/y)) return base;
    const sign = this.#take(/-/y) ? -1 : 1;
    const { value, powers } = this.#power();
    if (!isAlike(powers, POWERS.number)) throw new Error('An exponent has no unit');
    return raised(base, sign * value);
  }

  #atom(): Quantity {
    const numeral = this.#take(NUMERAL);
    if (numeral) return plain(this.#numeral(numeral));
    const symbol = this.#take(SYMBOL);
    if (symbol) return this.#symbol(symbol);
    if (!this.#take(/\(/y)) this.#refuse();
    const inner = this.#sum();
    return this.#take(/\)/y) ? inner : this.#refuse();
  }
}

/** Typeset signs become those of the keyboard, and 1/2 in becomes (1/2) in. */
function normalized(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/[·×⋅]/g, '*')
    .replace(/[″”]|\binch(es)?\b/g, '"')
    .replaceAll('μ', 'µ')
    .replaceAll('**', '^')
    .replaceAll('²', '^2')
    .replaceAll('³', '^3')
    .replace(/(?<=^|[-+(] ?)(?<!e[-+])([\d.,]+ ?\/ ?[\d.,]+)(?= ?[a-df-z"µ°%])/gi, '($1)');
}

function nameOf(powers: Powers): string {
  const kind = (Object.keys(POWERS) as Kind[]).find((each) => isAlike(POWERS[each], powers));
  if (kind === 'number') return 'a plain number';
  return kind ? `${/^a/.test(kind) ? 'an' : 'a'} ${kind}` : 'of another kind';
}

/** What was typed, as a number of the field's unit. Throws with the reason if it is in doubt. */
export function readQuantity(typed: string, unit: Unit, decimalComma = false): number {
  if (typed.length > LONGEST) throw new Error('This is too long');
  const text = normalized(typed);
  const symbols = new Set<string>();
  const readings = [0, 1, 2, 3].flatMap((choice) => {
    const meaningOf = (symbol: string): Quantity => {
      const meanings = meaningsOf(symbol);
      if (meanings.length === 0) throw new Error(`“${symbol}” is not a unit that the studio knows`);
      symbols.add(symbol);
      return meanings[(/^g$/i.test(symbol) ? choice : choice >> 1) % meanings.length];
    };
    try {
      return new Expression(text, (each) => readNumeral(each, decimalComma), meaningOf).whole();
    } catch (error) {
      return error as Error;
    }
  });
  const quantities = readings.filter((reading): reading is Quantity => !(reading instanceof Error));
  if (quantities.length === 0) throw readings[0] as Error;

  const wanted = POWERS[unit.kind];
  const isBare = [...symbols].every((symbol) => /^(pi|π)$/i.test(symbol));
  if (!isBare && !unit.size) throw new Error('This problem states no units. Choose them first');
  const fit = isBare ? quantities[0] : quantities.find(({ powers }) => isAlike(powers, wanted));
  if (!fit) {
    const [{ powers }] = quantities;
    const isWeight = unit.kind === 'force' && isAlike(powers, POWERS.mass);
    const hint = isWeight ? '. For its weight, add * g' : '';
    throw new Error(`This is ${nameOf(powers)}, and the field takes ${nameOf(wanted)}${hint}`);
  }
  const value = isBare ? fit.value : fit.value / (unit.size ?? 1);
  if (!Number.isFinite(value)) throw new Error('This is not a finite number');
  return tidy(value);
}
