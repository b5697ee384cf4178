// The builtins that make, classify and compare floating values of either radix.
// Classification reads the encoding, so that not even a signalling NaN raises a flag.

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type { Span } from '../../../diagnostics/source.ts';
import { compatible } from '../../types/compatible.ts';
import { sizeOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  charType,
  complexOf,
  type FloatingType,
  floatNTypes,
  intType,
  isBinaryType,
  isDecimalType,
  isReal,
  pointerTo,
  Qualifier,
  qualified,
  unsignedIntType,
  unsignedLongType,
} from '../../types/types.ts';
import { constantAddress } from '../constants/addresses.ts';
import { infinityBits, nanBits, smallestNormalBits } from '../constants/floating.ts';
import { compare, convert, floatingMode, not, unary } from '../constants/fold.ts';
import { type Checker, invalid, reject } from '../context.ts';
import { type CallSyntax, checkCall } from '../expressions/calls.ts';
import { complex, floating, integer } from '../expressions/nodes.ts';
import { convertToCommonType } from '../expressions/operators.ts';
import type { Comparison, Expression } from '../tree.ts';
import {
  type BuiltinRule,
  builtinNode,
  type Expansion,
  expand,
  generic,
  nameOf,
  typed,
} from './expansion.ts';
import { floatingSuffixes } from './library.ts';

export function magnitude(checker: Checker, at: Span, value: Expression): Expression {
  const { type } = value;
  if (value.kind !== 'floating') return builtinNode(checker, at, 'fabs', type, value);
  return floating(at, BigInt.asUintN(8 * sizeOfType(type) - 1, value.bits), type);
}

function word(x: Expansion, value: Expression, name: 'bits' | 'highBits' | 'lowBits'): Expression {
  const type = sizeOfType(value.type) === 4 ? unsignedIntType : unsignedLongType;
  if (value.kind !== 'floating') return builtinNode(x.checker, x.at, name, type, value);
  return integer(x.at, name === 'highBits' ? value.bits >> 64n : value.bits, type);
}

/** The word of the encoding that has the sign and the exponent. */
function topWord(x: Expansion, value: Expression): Expression {
  return word(x, value, sizeOfType(value.type) === 16 ? 'highBits' : 'bits');
}

function signBit(x: Expansion, value: Expression): Expression {
  const top = topWord(x, value);
  return x.as(intType, x.apply(top, '>>', 8 * sizeOfType(top.type) - 1));
}

export function copySign(x: Expansion, value: Expression, sign: Expression): Expression {
  const size = x.hold(magnitude(x.checker, x.at, value));
  return x.choose(signBit(x, sign), unary(x.checker, x.at, '-', size), size);
}

/** Compares the encoding of `value`, without its sign, to that of infinity. NaNs lie above. */
function versusInfinity(
  x: Expansion,
  value: Expression,
  type: FloatingType,
  relation: 'lt' | 'eq' | 'gt',
) {
  const top = topWord(x, value);
  const width = 8 * sizeOfType(top.type);
  if (isDecimalType(type)) {
    return x.test(x.apply(x.apply(top, '>>', width - 6), '&', 0b11111), relation, 0b11110);
  }
  let unsigned = x.apply(top, '<<', 1);
  let infinity = infinityBits(type.format) << 1n;
  if (type.format === 'f128') {
    const hasLowBits = x.test(word(x, value, 'lowBits'), 'ne', 0);
    unsigned = x.apply(unsigned, '|', x.as(unsignedLongType, hasLowBits));
    infinity >>= 64n;
  }
  return x.test(unsigned, relation, infinity);
}

function reachesNormal(x: Expansion, value: Expression, type: FloatingType): Expression {
  const least = floating(x.at, smallestNormalBits(floatingMode(x.checker), type.format), type);
  return x.test(magnitude(x.checker, x.at, value), 'ge', least);
}

type Classifier = (x: Expansion, value: Expression, type: FloatingType) => Expression;

const isNan: Classifier = (x, value, type) => versusInfinity(x, value, type, 'gt');
const isInfinite: Classifier = (x, value, type) => versusInfinity(x, value, type, 'eq');
const isBounded: Classifier = (x, value, type) => versusInfinity(x, value, type, 'lt');
const signedInfinity: Classifier = (x, value, type) =>
  x.choose(isInfinite(x, value, type), x.choose(signBit(x, value), integer(x.at, -1), 1), 0);

/** The bit that tells the kinds of NaN apart is set in a quiet binary one, and clear in a decimal. */
const isSignalling: Classifier = (x, value, type) => {
  const top = topWord(x, value);
  const infinity = infinityBits(type.format) >> (sizeOfType(type) === 16 ? 64n : 0n);
  const isDecimal = isDecimalType(type);
  const bit = x.apply(top, '&', (infinity & -infinity) >> (isDecimal ? 2n : 1n));
  return x.all(isNan(x, value, type), x.test(bit, isDecimal ? 'ne' : 'eq', 0));
};

const classifiers: Record<string, Classifier> = {
  isnan: isNan,
  isinf: isInfinite,
  isinf_sign: signedInfinity,
  isfinite: isBounded,
  finite: isBounded,
  signbit: signBit,
  isnormal: (x, value, type) => x.all(isBounded(x, value, type), reachesNormal(x, value, type)),
  issubnormal: (x, value, type) =>
    x.all(
      isBounded(x, value, type),
      x.test(value, 'ne', 0),
      not(x.at, reachesNormal(x, value, type)),
    ),
  iszero: (x, value, type) => x.all(isBounded(x, value, type), x.test(value, 'eq', 0)),
  issignaling: isSignalling,
};

function classify(x: Expansion, value: Expression, classifier: Classifier): Expression {
  const { type } = value;
  if (type.kind === 'floating') return classifier(x, x.hold(value), type);
  return reject(x.checker, value, messages.invalidBuiltinOperand(nameOf(x.at), quoteType(type)));
}

/** A call of a function such as `signbitd64`, which GCC expands as it does the builtin. */
export function classifyOperand(checker: Checker, at: CallSyntax, name: string, value: Expression) {
  if (value.type.kind !== 'floating') return undefined;
  return expand(checker, at, (x) => classify(x, value, classifiers[name]), []);
}

const fpclassify = generic(6, (x, ...operands) => {
  const wrong = operands.slice(0, 5).find(({ type }) => type.kind !== 'integer');
  if (wrong)
    return reject(
      x.checker,
      wrong,
      messages.invalidBuiltinOperand(nameOf(x.at), quoteType(wrong.type)),
    );
  const [nan, infinite, normal, subnormal, zero] = operands.map((each) => x.as(intType, each));
  return classify(x, operands[5], (_, value, type) => {
    const tiny = x.choose(x.test(value, 'eq', 0), zero, subnormal);
    const finite = x.choose(reachesNormal(x, value, type), normal, tiny);
    return x.choose(
      isNan(x, value, type),
      nan,
      x.choose(isInfinite(x, value, type), infinite, finite),
    );
  });
});

const makeComplex = generic(2, ({ checker, at }, real, imaginary) => {
  const { type } = real;
  if (type.kind === 'floating' && isBinaryType(type) && compatible(type, imaginary.type)) {
    return complex(at, complexOf(type), real, imaginary);
  }
  const wrong = isBinaryType(type) ? imaginary : real;
  return reject(checker, wrong, messages.invalidBuiltinOperand(nameOf(at), quoteType(wrong.type)));
});

/** 7.12.14 */
function comparison(relation: Comparison['condition'], signalling = false): BuiltinRule {
  return generic(2, (x, ...operands) => {
    const isFloating = operands.some(({ type }) => type.kind === 'floating');
    const wrong = operands.find(({ type }) => !isReal(type) || !isFloating);
    if (wrong)
      return reject(
        x.checker,
        wrong,
        messages.invalidBuiltinOperand(nameOf(x.at), quoteType(wrong.type)),
      );
    const balanced = convertToCommonType(x.checker, x.at, operands[0], operands[1]);
    return balanced ? compare(x.checker, x.at, relation, ...balanced, signalling) : invalid(x.at);
  });
}

function notANumber(type: FloatingType, kind: 'quiet' | 'signalling'): BuiltinRule {
  return typed([pointerTo(qualified(charType, Qualifier.const))], (x, text) => {
    const target = constantAddress(text)?.target;
    const digits = target?.kind === 'string' ? target.bytes.slice(0, -1) : undefined;
    if (digits === undefined || !/^(0x[\da-f]+|0[0-7]*|[1-9]\d*)?$/i.test(digits)) {
      return reject(x.checker, text, messages.invalidPayload());
    }
    const payload = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    return floating(x.at, nanBits(floatingMode(x.checker), type.format, kind, payload), type);
  });
}

function rulesForType([suffix, type]: readonly [string, FloatingType]): [string, BuiltinRule][] {
  const infinity = typed([], ({ at }) => floating(at, infinityBits(type.format), type));
  const rules: Record<string, BuiltinRule> = {
    inf: infinity,
    huge_val: infinity,
    nan: notANumber(type, 'quiet'),
    nans: notANumber(type, 'signalling'),
    fabs: typed([type], (x, value) => magnitude(x.checker, x.at, value)),
    copysign: typed([type, type], copySign),
  };
  for (const name of ['isnan', 'isinf', 'finite', 'signbit']) {
    rules[name] = typed([type], (x, value) => classify(x, value, classifiers[name]));
  }
  return Object.entries(rules).map(([name, rule]) => [name + suffix, rule]);
}

const sharedFunctions = 'ceil floor fma fmax fmin nearbyint rint round roundeven sqrt trunc';

/** A `_FloatN` type borrows the library function of the standard type that has its format. */
function rulesForFloatN([suffix, type]: (typeof floatNTypes)[number]): [string, BuiltinRule][] {
  const [standard] = floatingSuffixes.find(([, { format }]) => format === type.format) ?? [];
  const borrowed = sharedFunctions.split(' ').map((name): [string, BuiltinRule] => [
    name + suffix,
    (checker, at) => {
      const { start, end } = at.callee;
      const text = `__builtin_${name}${standard}`;
      const result = checkCall(checker, {
        ...at,
        callee: { kind: 'identifier', text, start, end },
      });
      return convert(checker, result, type);
    },
  ]);
  return [...rulesForType([suffix, type]), ...borrowed];
}

export const floatingBuiltins = (): Record<string, BuiltinRule> => ({
  ...Object.fromEntries(floatingSuffixes.flatMap(rulesForType)),
  ...Object.fromEntries(floatNTypes.flatMap(rulesForFloatN)),
  // Without a suffix, a classifier takes any floating type.
  ...Object.fromEntries(
    Object.entries(classifiers).map(([name, classifier]) => [
      name,
      generic(1, (x, value) => classify(x, value, classifier)),
    ]),
  ),
  fpclassify,
  complex: makeComplex,
  iseqsig: comparison('eq', true),
  isgreater: comparison('gt'),
  isgreaterequal: comparison('ge'),
  isless: comparison('lt'),
  islessequal: comparison('le'),
  islessgreater: comparison('lg'),
  isunordered: comparison('unordered'),
});
