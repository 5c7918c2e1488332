/** Takes the values of the variables, in the order in which they were named. */
export type Formula = (values: ArrayLike<number>) => number;

export interface Operation {
  /** `Infinity` stands for two or more, taken in pairs from the left. */
  readonly operands: number;
  readonly build: (...operands: Formula[]) => Formula;
}

function table(
  operands: number,
  builders: Record<string, Operation['build']>,
): [string, Operation][] {
  return Object.entries(builders).map(([name, build]) => [name, { operands, build }]);
}

// Each operation has a closure of its own: V8 cannot inline what a shared one would call.

export const PREFIX_OPERATORS = new Map(
  table(1, { '+': (a) => a, '-': (a) => (v) => -a(v), '!': (a) => (v) => Number(a(v) === 0) }),
);

export const INFIX_OPERATORS = new Map(
  table(2, {
    '+': (a, b) => (v) => a(v) + b(v),
    '-': (a, b) => (v) => a(v) - b(v),
    '*': (a, b) => (v) => a(v) * b(v),
    '/': (a, b) => (v) => a(v) / b(v),
    '^': (a, b) => (v) => power(a(v), b(v)),
    '<': (a, b) => (v) => Number(a(v) < b(v)),
    '>': (a, b) => (v) => Number(a(v) > b(v)),
    '<=': (a, b) => (v) => Number(a(v) <= b(v)),
    '>=': (a, b) => (v) => Number(a(v) >= b(v)),
    '==': (a, b) => (v) => Number(a(v) === b(v)),
    '!=': (a, b) => (v) => Number(a(v) !== b(v)),
    '&&': (a, b) => (v) => Number(a(v) !== 0 && b(v) !== 0),
    '||': (a, b) => (v) => Number(a(v) !== 0 || b(v) !== 0),
  }),
);

export const CHOICE: Operation = {
  operands: 3,
  build: (test, yes, no) => (v) => (test(v) !== 0 ? yes(v) : no(v)),
};

export const FUNCTIONS = new Map([
  ...table(1, {
    sin: (a) => (v) => Math.sin(a(v)),
    cos: (a) => (v) => Math.cos(a(v)),
    tan: (a) => (v) => Math.tan(a(v)),
    asin: (a) => (v) => Math.asin(a(v)),
    acos: (a) => (v) => Math.acos(a(v)),
    atan: (a) => (v) => Math.atan(a(v)),
    sinh: (a) => (v) => Math.sinh(a(v)),
    cosh: (a) => (v) => Math.cosh(a(v)),
    tanh: (a) => (v) => Math.tanh(a(v)),
    exp: (a) => (v) => Math.exp(a(v)),
    log: (a) => (v) => Math.log(a(v)),
    ln: (a) => (v) => Math.log(a(v)),
    log2: (a) => (v) => Math.log2(a(v)),
    log10: (a) => (v) => Math.log10(a(v)),
    sqrt: (a) => (v) => Math.sqrt(a(v)),
    cbrt: (a) => (v) => Math.cbrt(a(v)),
    abs: (a) => (v) => Math.abs(a(v)),
    sign: (a) => (v) => Math.sign(a(v)),
    floor: (a) => (v) => Math.floor(a(v)),
    ceil: (a) => (v) => Math.ceil(a(v)),
    round: (a) => (v) => Math.round(a(v)),
  }),
  ...table(2, {
    atan2: (a, b) => (v) => Math.atan2(a(v), b(v)),
    pow: (a, b) => (v) => power(a(v), b(v)),
    mod: (a, b) => (v) => modulo(a(v), b(v)),
  }),
  ...table(Infinity, {
    min: (a, b) => (v) => Math.min(a(v), b(v)),
    max: (a, b) => (v) => Math.max(a(v), b(v)),
    hypot: (a, b) => (v) => Math.hypot(a(v), b(v)),
  }),
]);

/** Most powers are squares, and a product is several times as fast. */
function power(base: number, exponent: number): number {
  return exponent === 2 ? base * base : base ** exponent;
}

/** With the divisor's sign, so that a periodic pattern goes on below zero. */
function modulo(dividend: number, divisor: number): number {
  return dividend - divisor * Math.floor(dividend / divisor);
}
