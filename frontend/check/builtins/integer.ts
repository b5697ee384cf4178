// The builtins that count bits, swap bytes and detect overflow.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import { widthOf, withSignedness } from '../../types/arithmetic.ts';
import { sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  bitIntType,
  boolType,
  type CType,
  type IntegerType,
  intType,
  isBool,
  isConst,
  isMultiword,
  longLongType,
  longType,
  pointerTo,
  unsignedInt128Type,
  unsignedIntType,
  unsignedLongType,
  unsignedShortType,
} from '../../types/types.ts';
import { reject } from '../context.ts';
import { fieldWidth } from '../expressions/conversions.ts';
import { assign, dereference, integer } from '../expressions/nodes.ts';
import type { Expression } from '../tree.ts';
import {
  type BuiltinRule,
  builtinNode,
  type Expansion,
  generic,
  nameOf,
  typed,
} from './expansion.ts';

/** Each is given the value in binary, with its leading zeros. */
const counters = {
  clz: (bits: string) => `${bits}1`.indexOf('1'),
  ctz: (bits: string) => bits.length - 1 - bits.lastIndexOf('1'),
  popcount: (bits: string) => bits.replaceAll('0', '').length,
};

function count(x: Expansion, name: keyof typeof counters, value: Expression): Expression {
  if (value.kind !== 'integer') return builtinNode(x.checker, x.at, name, intType, value);
  const bits = value.value.toString(2).padStart(8 * sizeOfType(value.type), '0');
  return integer(x.at, counters[name](bits));
}

function byteSwap(x: Expansion, value: Expression): Expression {
  const { type } = value;
  if (value.kind !== 'integer') return builtinNode(x.checker, x.at, 'bswap', type, value);
  let swapped = 0n;
  for (let byte = 0n; byte < sizeOfType(type); byte++) {
    swapped = (swapped << 8n) | ((value.value >> (8n * byte)) & 0xffn);
  }
  return integer(x.at, swapped, type);
}

type Arithmetic = '+' | '-' | '*';

/**
 * The wrapped result, and whether it differs from the exact one. It does not if it has the exact
 * result's low 64 bits and its sign, and the exact result needs no more than those.
 */
function checked(x: Expansion, operator: Arithmetic, operands: Expression[], type: IntegerType) {
  if (isMultiword(type) || operands.some((each) => isMultiword(each.type))) {
    return checkedWide(x, operator, operands, type);
  }
  const held = operands.map(x.hold);
  const isNegative = (value: Expression) =>
    value.type.kind === 'integer' && value.type.signed
      ? x.test(x.as(longType, value), 'lt', 0)
      : integer(x.at, 0);
  const [a, b] = held.map((value) => x.as(unsignedLongType, value));
  const [signA, signB] = held.map(isNegative);
  const low = x.hold(x.apply(a, operator, b));
  const result = x.hold(x.as(type, low));
  const lowDiffers = x.test(x.as(unsignedLongType, result), 'ne', low);
  if (operator !== '*') {
    // The high half of the exact result is `-borrows`.
    const signs = x.apply(signA, operator, signB);
    const borrows =
      operator === '+'
        ? x.apply(signs, '-', x.test(low, 'lt', a))
        : x.apply(signs, '+', x.test(a, 'lt', b));
    return { result, overflows: x.any(lowDiffers, x.test(borrows, 'ne', isNegative(result))) };
  }
  const zero = integer(x.at, 0, unsignedLongType);
  const sizeA = x.hold(x.choose(signA, x.apply(zero, '-', a), a));
  const sizeB = x.hold(x.choose(signB, x.apply(zero, '-', b), b));
  const isLarge = x.apply(x.apply(sizeA, '|', sizeB), '>>', 32);
  const quotient = x.apply(x.apply(sizeA, '*', sizeB), '/', sizeA);
  const isTooLarge = x.all(isLarge, sizeA, x.test(quotient, 'ne', sizeB));
  const signDiffers = x.test(x.all(x.test(signA, 'ne', signB), low), 'ne', isNegative(result));
  return { result, overflows: x.any(lowDiffers, signDiffers, isTooLarge) };
}

/** The same, by computing in a `_BitInt` that holds the exact result and every value of `type`. */
function checkedWide(
  x: Expansion,
  operator: Arithmetic,
  operands: Expression[],
  type: IntegerType,
) {
  const [a, b] = operands.map(({ type }) => (type.kind === 'integer' ? widthOf(type) : 0));
  const needed = operator === '*' ? a + b : Math.max(a, b) + 1;
  const roomy = bitIntType(Math.max(needed, widthOf(type)) + 1, true);
  const exact = x.hold(x.apply(x.as(roomy, operands[0]), operator, x.as(roomy, operands[1])));
  const result = x.hold(x.as(type, exact));
  return { result, overflows: x.test(x.as(roomy, result), 'ne', exact) };
}

function rejectOperand(x: Expansion, operand: Expression): Expression {
  return reject(
    x.checker,
    operand,
    messages.invalidBuiltinOperand(nameOf(x.at), quoteType(operand.type)),
  );
}

function isResultType(type: CType): type is IntegerType {
  return type.kind === 'integer' && !isBool(type);
}

function overflowRules(name: string, operator: Arithmetic): [string, BuiltinRule][] {
  const store = (x: Expansion, a: Expression, b: Expression, pointer: Expression) => {
    const wrong = [a, b].find(({ type }) => type.kind !== 'integer');
    const type = pointer.type.kind === 'pointer' ? pointer.type.target : undefined;
    if (wrong || !type || !isResultType(type) || isConst(type))
      return rejectOperand(x, wrong ?? pointer);
    const { result, overflows } = checked(x, operator, [a, b], withSignedness(type, type.signed));
    x.effects.push(assign(x.at, dereference(pointer, pointer, type), x.as(type, result)));
    return x.as(boolType, overflows);
  };
  const predict = (x: Expansion, a: Expression, b: Expression, model: Expression) => {
    const wrong = [a, b].find(({ type }) => type.kind !== 'integer');
    if (wrong || !isResultType(model.type) || fieldWidth(model))
      return rejectOperand(x, wrong ?? model);
    x.hold(model);
    return x.as(boolType, checked(x, operator, [a, b], model.type).overflows);
  };
  const fixed = widths.flatMap(([suffix, signed]) =>
    [signed, withSignedness(signed, false)].map((type): [string, BuiltinRule] => [
      `${type.signed ? 's' : 'u'}${name}${suffix}_overflow`,
      typed([type, type, pointerTo(type)], store),
    ]),
  );
  return [
    [`${name}_overflow`, generic(3, store)],
    [`${name}_overflow_p`, generic(3, predict)],
    ...fixed,
  ];
}

const widths = [
  ['', intType],
  ['l', longType],
  ['ll', longLongType],
] as const;

function countingRules([suffix, signed]: (typeof widths)[number]): [string, BuiltinRule][] {
  const unsigned = withSignedness(signed, false);
  const rules = {
    clz: typed([unsigned], (x, value) => count(x, 'clz', value)),
    ctz: typed([unsigned], (x, value) => count(x, 'ctz', value)),
    popcount: typed([unsigned], (x, value) => count(x, 'popcount', value)),
    parity: typed([unsigned], (x, value) => x.apply(count(x, 'popcount', value), '&', 1)),
    ffs: typed([signed], (x, value) => {
      const bits = x.hold(x.as(unsigned, value));
      return x.choose(bits, x.apply(count(x, 'ctz', bits), '+', 1), 0);
    }),
    // The leading bits that repeat the sign become zeros, and a final one stops the count.
    clrsb: typed([signed], (x, operand) => {
      const value = x.hold(operand);
      const changes = x.apply(value, '^', x.apply(value, '>>', 8 * signed.size - 1));
      return count(x, 'clz', x.apply(x.apply(x.as(unsigned, changes), '<<', 1), '|', 1));
    }),
  };
  return Object.entries(rules).map(([name, rule]) => [name + suffix, rule]);
}

export const integerBuiltins = (): Record<string, BuiltinRule> => ({
  bswap16: typed([unsignedShortType], byteSwap),
  bswap32: typed([unsignedIntType], byteSwap),
  bswap64: typed([unsignedLongType], byteSwap),
  bswap128: typed([unsignedInt128Type], (x, operand) => {
    const value = x.hold(operand);
    const swapped = (half: Expression) =>
      x.as(unsignedInt128Type, byteSwap(x, x.as(unsignedLongType, half)));
    const shift = integer(x.at, 64);
    return x.apply(x.apply(swapped(value), '<<', shift), '|', swapped(x.apply(value, '>>', shift)));
  }),
  ...Object.fromEntries([
    ...widths.flatMap(countingRules),
    ...overflowRules('add', '+'),
    ...overflowRules('sub', '-'),
    ...overflowRules('mul', '*'),
  ]),
});
