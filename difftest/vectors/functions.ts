// The operations that a library has and no unit does, each as C23 defines it.

import * as binary from '../../runtime/binary/index.ts';
import * as core from '../../runtime/decimal/core.ts';
import type { Semantics, Shape } from '../../simulator/units/semantics.ts';
import { meaningOfBinary, type ValueType } from './domains.ts';

type Value = core.DecimalNumber;
type Compute = Semantics['compute'];

/** Which families of hard cases suit a function. */
export type FunctionShape =
  | 'remainder'
  | 'integral'
  | 'scale'
  | 'next'
  | 'order'
  | 'single'
  | 'convert'
  | 'parse'
  | 'fromBinary'
  | 'toBinary';

export interface Definition {
  readonly mnemonic: string;
  /** That of a decimal result, or else of the first operand. */
  readonly format: core.Format;
  readonly inputs: readonly ValueType[];
  readonly output: ValueType;
  readonly shape: Shape | FunctionShape;
  readonly compute: Compute;
  readonly decTest: string;
  readonly fpgen?: string;
  readonly subtracts?: boolean;
  /** Whether the result is the first operand's bits, canonical or not, with its own sign. */
  readonly copiesBits?: boolean;
  /** Whether decTest defines another result than C does, given the flags that it raises. */
  readonly departs?: (operands: readonly Value[], flags: number) => boolean;
}

export const orderType: ValueType = { kind: 'code', names: ['0', '-1', '1', 'NaN'] };
const truthType: ValueType = { kind: 'code', names: ['0', '1'] };
/** In the order of IEEE 754-2019, clause 5.7.2. */
const classes = `sNaN NaN -Infinity -Normal -Subnormal -Zero +Zero +Subnormal +Normal
  +Infinity`.split(/\s+/);

const integerTypes = {
  x: { kind: 'integer', bits: 64, isSigned: true },
  ux: { kind: 'integer', bits: 64, isSigned: false },
  i: { kind: 'integer', bits: 32, isSigned: true },
  ui: { kind: 'integer', bits: 32, isSigned: false },
} as const;
export const int64: ValueType = integerTypes.x;

export const formatLetters = { s: core.decimal32, d: core.decimal64, q: core.decimal128 };

const code = (value: number | boolean) => core.exactInteger(BigInt(value));
const codeOfOrder = (order: core.Order) => code(order < 0 ? 1 : 2 * order);

const roundingIn =
  (rounding: core.Rounding): Compute =>
  (context, x) => {
    const fixed = core.newContext(context.format, rounding);
    const result = core.roundToIntegral(fixed, x);
    context.flags |= fixed.flags;
    return result;
  };

/** An invalid conversion is not inexact as well. */
const toLong =
  (round: Compute): Compute =>
  (context, x) => {
    const whole = core.toInteger(context, round(context, x), 64, true);
    if (context.flags & core.Flag.invalid) context.flags = core.Flag.invalid;
    return core.exactInteger(whole);
  };

/** IEEE 754-2019's `maximum` and its kind, for which any NaN gives a NaN. */
const overNumbers =
  (choose: Compute): Compute =>
  (context, a, b) =>
    core.isNan(a) || core.isNan(b) ? core.propagateNan(context, a, b) : choose(context, a, b);

/** Its `maximumNumber` and the like, which prefer a number even to a signalling NaN. */
const overNans =
  (choose: Compute): Compute =>
  (context, a, b) =>
    core.isNan(a) === core.isNan(b)
      ? choose(context, a, b)
      : choose(context, core.convert(context, a), core.convert(context, b));

const nextAfter: Compute = (context, x, goal) =>
  core.compareValues(x, goal) === 0 ? goal : core.nextToward(context, x, goal);

const difference: Compute = (context, a, b) =>
  core.compareValues(a, b) > 0 ? core.subtract(context, a, b) : code(0);

const quantum: Compute = (context, x) => {
  if (core.isNan(x)) return core.propagateNan(context, x);
  return x.kind === 'finite' ? core.finite(false, 1n, x.exponent) : core.abs(x);
};

/** decTest gives up on a long quotient, a large scale and bad syntax. */
const givesUp: Definition['departs'] = (operands, flags) =>
  flags === core.Flag.invalid && operands.every(({ kind }) => kind === 'finite');
const hasLongQuotient: Definition['departs'] = (operands, flags) =>
  !core.isZero(operands[1]) && givesUp(operands, flags);
const hasLoneSignal: Definition['departs'] = ([a, b]) =>
  core.isNan(a) !== core.isNan(b) && (a.kind === 'signalling' || b.kind === 'signalling');

/** A function of every format. `undefined` among its inputs stands for that format. */
type Row = [
  stem: string,
  decTest: string,
  shape: FunctionShape,
  compute: Compute,
  more?: Partial<Omit<Definition, 'inputs'> & { inputs: (ValueType | undefined)[] }>,
];

const { tiesToEven, tiesToAway, towardPositive, towardNegative, towardZero } = core.Rounding;
const string: ValueType = { kind: 'string' };
const two = [undefined, undefined];

const rows: readonly Row[] = [
  ['mod', 'remainder', 'remainder', core.fmod, { departs: hasLongQuotient }],
  ['rem', 'remaindernear', 'remainder', core.ieeeRemainder, { departs: hasLongQuotient }],
  ['rint', 'tointegralx', 'integral', core.roundToIntegralExact],
  ['nearbyint', 'tointegral', 'integral', core.roundToIntegral],
  ['ceil', 'ceil', 'integral', roundingIn(towardPositive)],
  ['floor', 'floor', 'integral', roundingIn(towardNegative)],
  ['trunc', 'trunc', 'integral', roundingIn(towardZero)],
  ['round', 'round', 'integral', roundingIn(tiesToAway)],
  ['roundeven', 'roundeven', 'integral', roundingIn(tiesToEven)],
  ['lrint', 'lrint', 'integral', toLong(core.roundToIntegralExact), { output: int64 }],
  ['lround', 'lround', 'integral', toLong(roundingIn(tiesToAway)), { output: int64 }],
  [
    'scalb',
    'scaleb',
    'scale',
    (context, x, power) => core.scale(context, x, Number(core.truncate(power))),
    {
      inputs: [undefined, integerTypes.i],
      departs: ([x], flags) => flags === core.Flag.invalid && x.kind !== 'signalling',
    },
  ],
  ['logb', 'logb', 'single', core.logB],
  ['quantum', 'quantum', 'single', quantum],
  ['nextup', 'nextplus', 'next', core.nextUp],
  ['nextdown', 'nextminus', 'next', core.nextDown],
  [
    'nextafter',
    'nexttoward',
    'next',
    nextAfter,
    {
      inputs: two,
      departs: ([a, b]) => core.compareValues(a, b) === 0 && a.exponent !== b.exponent,
    },
  ],
  ['max', 'max', 'order', core.max],
  ['min', 'min', 'order', core.min],
  ['maximum', 'maximum', 'order', overNumbers(core.max)],
  ['minimum', 'minimum', 'order', overNumbers(core.min)],
  ['maxnum', 'maximumnum', 'order', overNans(core.max)],
  ['minnum', 'minimumnum', 'order', overNans(core.min)],
  ['maxmag', 'maximummag', 'order', overNumbers(core.maxMagnitude)],
  ['minmag', 'minimummag', 'order', overNumbers(core.minMagnitude)],
  ['maxmagnum', 'maxmag', 'order', overNans(core.maxMagnitude), { departs: hasLoneSignal }],
  ['minmagnum', 'minmag', 'order', overNans(core.minMagnitude), { departs: hasLoneSignal }],
  ['dim', 'dim', 'order', difference],
  [
    'total',
    'comparetotal',
    'order',
    (_, a, b) => codeOfOrder(core.compareTotal(a, b)),
    { output: orderType },
  ],
  [
    'totalmag',
    'comparetotmag',
    'order',
    (_, a, b) => codeOfOrder(core.compareTotalMagnitude(a, b)),
    { output: orderType },
  ],
  [
    'samequant',
    'samequantum',
    'order',
    (_, a, b) => code(core.sameQuantum(a, b)),
    { output: truthType },
  ],
  [
    'class',
    'class',
    'single',
    ({ format }, x) => code(classes.indexOf(core.classify(format, x))),
    { output: { kind: 'code', names: classes } },
  ],
  ['abs', 'copyabs', 'single', (_, x) => core.abs(x), { copiesBits: true }],
  ['neg', 'copynegate', 'single', (_, x) => core.negate(x), { copiesBits: true }],
  [
    'copysign',
    'copysign',
    'order',
    (_, x, y) => core.withSign(x, y.negative),
    { copiesBits: true },
  ],
  [
    'canon',
    'canonical',
    'single',
    core.convert,
    { departs: ([x], flags) => x.kind === 'signalling' && flags === 0 },
  ],
  [
    'parse',
    'tosci',
    'parse',
    core.convert,
    { inputs: [string], departs: (_, flags) => flags === core.Flag.invalid },
  ],
  [
    'print',
    'totext',
    'single',
    (_, x) => (core.isNan(x) ? core.nan('quiet', x.negative) : x),
    { output: string },
  ],
];

function ofRow([stem, decTest, shape, compute, more]: Row): Definition[] {
  return Object.entries(formatLetters).map(([letter, format]) => {
    const own: ValueType = { kind: 'decimal', format };
    const usual = shape === 'order' || shape === 'remainder' ? two : [undefined];
    const inputs = (more?.inputs ?? usual).map((type) => type ?? own);
    const mnemonic = `df${stem}${letter}`;
    return { mnemonic, format, output: own, shape, compute, decTest, ...more, inputs };
  });
}

/** A binary result rounds in the four modes that binary arithmetic has, and else to nearest. */
export const binaryRoundings: Readonly<Partial<Record<core.Rounding, binary.Rounding>>> = {
  [tiesToEven]: binary.Rounding.tiesToEven,
  [towardPositive]: binary.Rounding.towardPositive,
  [towardNegative]: binary.Rounding.towardNegative,
  [towardZero]: binary.Rounding.towardZero,
};

function convertingTo(type: ValueType): Compute {
  if (type.kind === 'integer') {
    return (context, x) => core.exactInteger(core.toInteger(context, x, type.bits, type.isSigned));
  }
  if (type.kind !== 'binary') return core.convert;
  return (context, x) => {
    const inBinary = binary.newContext(type.format, binaryRoundings[context.rounding]);
    const bits = binary.fromDecimal(inBinary, x);
    for (const name of core.flagNames(-1)) {
      if (inBinary.flags & binary.Flag[name]) context.flags |= core.Flag[name];
    }
    return meaningOfBinary(type.format, bits);
  };
}

/** To and from each other type, and from each other decimal format. */
function conversionsOf([letter, format]: [string, core.Format]): Definition[] {
  const own: ValueType = { kind: 'decimal', format };
  const from = (name: string, type: ValueType, title: string, shape: Definition['shape']) => ({
    ...{ mnemonic: `df${name}to${letter}`, format, inputs: [type], output: own, shape },
    ...{ compute: core.convert, decTest: `from${title}` },
  });
  const to = (name: string, type: ValueType, title: string, shape: Definition['shape']) => ({
    ...{ mnemonic: `df${letter}to${name}`, format, inputs: [own], output: type, shape },
    ...{ compute: convertingTo(type), decTest: `to${title}` },
  });
  return [
    ...Object.entries(formatLetters).flatMap(([name, other]) =>
      other === format
        ? []
        : from(name, { kind: 'decimal', format: other }, `decimal${other.width}`, 'convert'),
    ),
    ...Object.entries(integerTypes).flatMap(([name, type]) => {
      const title = `${type.isSigned ? '' : 'u'}int${type.bits}`;
      return [from(name, type, title, 'convert'), to(name, type, title, 'integral')];
    }),
    ...Object.values(binary.formats).flatMap((other) => {
      const [name, title] = [`b${other.width}`, `binary${other.width}`];
      const type: ValueType = { kind: 'binary', format: other };
      return [from(name, type, title, 'fromBinary'), to(name, type, title, 'toBinary')];
    }),
  ];
}

/** Their order gives their codes in hex vector files, so a new one goes last. */
export const functions: readonly Definition[] = [
  ...Object.entries(formatLetters).flatMap(conversionsOf),
  ...rows.flatMap(ofRow),
];
