/** A small expression language, compiled to closures. Comparisons give 1 or 0. */
import { InputError } from '../util/errors';
import { DEGREE } from '../util/numbers';

export class ExpressionError extends InputError {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
  ) {
    super(message);
  }
}

/** The value for one row. */
export type Expression = (row: number) => number;
/** Finds a variable, or with `isCall` a function of no arguments. */
export type Lookup = (name: string, isCall: boolean) => Expression | undefined;

type Operation = (...values: number[]) => number;

const {
  abs,
  acos,
  asin,
  atan,
  ceil,
  cos,
  exp,
  floor,
  log,
  log10,
  round,
  sign,
  sin,
  sqrt,
  tan,
  atan2,
  hypot,
  max,
  min,
  pow,
} = Math;
const withArity = (arity: number, operations: Record<string, Operation>): [string, [number, Operation]][] =>
  Object.entries(operations).map(([name, run]) => [name, [arity, run]]);

export const FUNCTIONS = new Map([
  ...withArity(1, {
    abs,
    sqrt,
    exp,
    log,
    log10,
    sin,
    cos,
    tan,
    asin,
    acos,
    atan,
    floor,
    ceil,
    round,
    sign,
    rad: (x) => x * DEGREE,
    deg: (x) => x / DEGREE,
  }),
  ...withArity(2, { atan2, hypot, min, max, pow }),
  ...withArity(3, { if: (test, yes, no) => (test ? yes : no) }),
]);

const POWER = 7;
const level = (precedence: number, operations: Record<string, Operation>): [string, [number, Operation]][] =>
  withArity(precedence, operations);
const either: Operation = (a, b) => Number(!!a || !!b);
const both: Operation = (a, b) => Number(!!a && !!b);
const BINARY = new Map([
  ...level(1, { or: either, '||': either }),
  ...level(2, { and: both, '&&': both }),
  ...level(3, {
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
    '==': (a, b) => Number(a === b),
    '!=': (a, b) => Number(a !== b),
  }),
  ...level(4, { '+': (a, b) => a + b, '-': (a, b) => a - b }),
  ...level(5, { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a - b * floor(a / b) }),
  ...level(POWER, { '^': pow, '**': pow }),
]);

/** The commonest operations as closures of their own, which spares a call for each of a gain table's millions of values. */
const ARITHMETIC: Readonly<Record<string, (a: Expression, b: Expression) => Expression>> = {
  '+': (a, b) => (row) => a(row) + b(row),
  '-': (a, b) => (row) => a(row) - b(row),
  '*': (a, b) => (row) => a(row) * b(row),
  '/': (a, b) => (row) => a(row) / b(row),
};

interface Token {
  text: string;
  start: number;
}

export function compileExpression(source: string, lookup: Lookup): Expression {
  if (source.length > 2000)
    throw new ExpressionError('The formula is longer than 2,000 characters.', 2000, source.length);
  const tokens: Token[] = Array.from(
    source.replaceAll('\u2212', '-').matchAll(/(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]\w*|[<>=!]=|&&|\|\||\*\*|\S/gi),
    ({ 0: text, index }) => ({ text, start: index }),
  );
  let at = 0;
  const peek = (): Token => tokens[at] ?? { text: '', start: source.length };
  const fail = (message: string, { text, start }: Token = peek()): never => {
    throw new ExpressionError(message, start, start + text.length);
  };
  const accept = (text: string): boolean => peek().text === text && ++at > 0;

  function call(name: Token): Expression {
    const args: Expression[] = [];
    if (peek().text !== ')')
      do args.push(binary(1));
      while (accept(','));
    if (!accept(')')) fail('A ")" is missing here.');
    const own = lookup(name.text, true);
    const [arity, run] =
      FUNCTIONS.get(name.text) ?? (own ? [0, undefined] : fail(`There is no function "${name.text}".`, name));
    if (args.length !== arity)
      fail(`${name.text} takes ${arity} ${arity === 1 ? 'value' : 'values'}, not ${args.length}.`, name);
    const [a, b, c] = args;
    if (!run) return own!;
    return arity === 1
      ? (row) => run(a(row))
      : arity === 2
        ? (row) => run(a(row), b(row))
        : (row) => run(a(row), b(row), c(row));
  }

  function operand(): Expression {
    const token = peek();
    const { text } = token;
    at++;
    if (text === '-' || text === '+') {
      // As in mathematics, -x^2 is -(x^2).
      const inner = binary(POWER);
      return text === '-' ? (row) => -inner(row) : inner;
    }
    if (text === 'not' || text === '!') {
      const inner = binary(3);
      return (row) => Number(!inner(row));
    }
    if (text === '(') {
      const inner = binary(1);
      return accept(')') ? inner : fail('A ")" is missing here.');
    }
    if (/^\.?\d/.test(text) || text === 'pi') {
      const value = text === 'pi' ? Math.PI : Number(text);
      return () => value;
    }
    if (!/^[a-z_]/i.test(text))
      return fail(text ? `A value is expected here, not "${text}".` : 'A value is missing here.', token);
    return accept('(')
      ? call(token)
      : (lookup(text, false) ??
          fail(
            FUNCTIONS.has(text) ? `${text} needs brackets: ${text}(…).` : `There is no value named "${text}".`,
            token,
          ));
  }

  function binary(lowest: number): Expression {
    let result = operand();
    let wasComparison = false;
    for (let entry = BINARY.get(peek().text); entry && entry[0] >= lowest; entry = BINARY.get(peek().text)) {
      const [precedence, run] = entry;
      if (precedence === 3 && wasComparison) fail('Join two comparisons with "and", as in r > 5 and r < 10.');
      wasComparison = precedence === 3;
      const { text } = tokens[at++];
      const left = result;
      const right = binary(precedence === POWER ? POWER : precedence + 1);
      result = ARITHMETIC[text]?.(left, right) ?? ((row) => run(left(row), right(row)));
    }
    return result;
  }

  const expression = binary(1);
  if (at < tokens.length)
    fail(peek().text === '=' ? 'To compare, write "==".' : `"${peek().text}" is not expected here.`);
  return expression;
}
