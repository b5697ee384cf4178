// Reads the name of a library routine, to say what it does and why no instruction does it.

import type { DecimalEncoding, Target } from '../../ir/target.ts';
import { isDecimal, isInteger, sizeOf, type ValueType } from '../../ir/types.ts';
import { floatRegister, integerRegister, type Register } from '../assembly/operands.ts';
import { floatPatterns } from '../codegen/select/float-patterns.ts';
import { o0 } from '../isa/registers.ts';
import { isInSet, type Row } from '../isa/row.ts';
import { rowsByMnemonic } from '../isa/table.ts';

/** A routine that the compiler calls in place of a decimal instruction. */
export interface Helper {
  /** The IR operation that it stands for. */
  readonly op: string;
  /** What it computes, with `$1` and so on for its operands. */
  readonly meaning: string;
  /** Such as `divide` or `decimal128 add`. A conversion has none. */
  readonly noun: string | undefined;
  readonly operands: readonly { readonly type: ValueType; readonly register: Register }[];
  readonly result: Register;
  readonly encoding: DecimalEncoding;
  /** It is the variant that takes integer registers, which only software builds call. */
  readonly inIntegers: boolean;
  /** The instruction that would do the same, if any set has one. */
  readonly replacement: Row | undefined;
}

/** By libgcc's name for it, each type and how C spells it. */
const modes: Readonly<Record<string, readonly [ValueType, string]>> = {
  si: ['i32', 'int'],
  di: ['i64', 'long'],
  sf: ['f32', 'float'],
  df: ['f64', 'double'],
  tf: ['f128', 'long double'],
  sd: ['d32', '_Decimal32'],
  dd: ['d64', '_Decimal64'],
  td: ['d128', '_Decimal128'],
};

/** The stems of a helper's name, its operation, and unless it converts, a noun and a meaning. */
const operations: readonly (readonly [string, string, string?, string?])[] = [
  ['add', 'fadd', 'add', '$1 + $2'],
  ['sub', 'fsub', 'subtract', '$1 - $2'],
  ['mul', 'fmul', 'multiply', '$1 * $2'],
  ['div', 'fdiv', 'divide', '$1 / $2'],
  ['fma', 'fma', 'fused multiply-add', '$1 * $2 + $3'],
  ['fms', 'fms', 'fused multiply-subtract', '$1 * $2 - $3'],
  ['fnma', 'fnma', 'negated multiply-add', '-($1 * $2 + $3)'],
  ['fnms', 'fnms', 'negated multiply-subtract', '-($1 * $2 - $3)'],
  ['quantize', 'quantize', 'quantize', 'quantize($1, $2)'],
  ['rescale', 'rescale', 'quantize', 'quantize($1, $2)'],
  ['eq ne unord compare', 'fcompare', 'compare', 'compare($1, $2)'],
  ['lt le gt ge', 'fcompare!', 'compare', 'compare($1, $2)'],
  ['fix', 'tosigned'],
  ['fixuns', 'tounsigned'],
  ['float', 'fromsigned'],
  ['floatuns', 'fromunsigned'],
  ['extend trunc', 'convert'],
];

const stems = operations.flatMap(([names]) => names.split(' ')).join('|');
const mode = `(${Object.keys(modes).join('|')})`;
const helperName = new RegExp(`^__(dpd|bid)_(${stems})${mode}${mode}?\\d?(_bits)?$`);

export function helperNamed(name: string): Helper | undefined {
  const [, prefix, stem, first, second = first, twin] = helperName.exec(name) ?? [];
  const operation = operations.find(([names]) => names.split(' ').includes(stem));
  if (!operation) return undefined;
  const [, op, noun, plainMeaning] = operation;
  const [[from], [to, toName]] = [modes[first], modes[second]];
  const target = op === 'tounsigned' ? `unsigned ${toName}` : toName;
  const meaning = plainMeaning ?? `(${target})$1`;
  const width = from === 'd64' ? '' : `decimal${8 * sizeOf(from)} `;
  const inIntegers = twin !== undefined;
  const isInInteger = (type: ValueType) => isInteger(type) || (inIntegers && isDecimal(type));
  const operands = Array.from(meaning.matchAll(/\$/g), (_, at) => ({
    type: op === 'rescale' && at === 1 ? 'i64' : from,
    register: isInInteger(from) ? integerRegister(o0 + at) : floatArgument(from, at),
  }));
  const pattern = floatPatterns[plainMeaning ? `${op} ${from}` : `${op} ${from} ${to}`];
  return {
    op,
    meaning,
    noun: noun && width + noun,
    operands,
    result: isInInteger(to) || op.startsWith('fcompare') ? integerRegister(o0) : floatRegister(0),
    encoding: prefix === 'bid' ? 'bid' : 'dpd',
    inIntegers,
    replacement: rowsByMnemonic().get(pattern)?.[0],
  };
}

/** A single is passed in the odd half of its pair. */
function floatArgument(type: ValueType, index: number): Register {
  const size = sizeOf(type);
  return floatRegister(size === 16 ? 4 * index : 2 * index + (size === 4 ? 1 : 0));
}

export type Hardware = Pick<Target, 'hardDfp' | 'hardDfma' | 'isa'>;

export function reasonForHelper({ noun, replacement }: Helper, hardware: Hardware): string {
  const { hardDfp, hardDfma, isa } = hardware;
  if (!hardDfp) return '-msoft-dfp uses no decimal instruction';
  if (!replacement) return `no instruction set has ${noun ? `a ${noun}` : 'this conversion'}`;
  const { set, mnemonic, timing } = replacement;
  if (!isInSet(replacement, isa)) {
    return `the ${isa} set has no ${noun ?? 'such conversion'} (-mdfp-isa=${set} has ${mnemonic})`;
  }
  const isTurnedOff = timing === 'decimalFused' && !hardDfma;
  return isTurnedOff ? `-msoft-dfma turns off ${mnemonic}` : `compiled without ${mnemonic}`;
}

const mathFunction = new RegExp(
  `^(?:${[
    'sqrt|cbrt|rsqrt|rootn|hypot|fdim|fmod|remainder|modf|frexp|ldexp|scalbl?n|[il]?l?logb',
    '(?:exp|log)(?:2|10)?(?:m1|p1|1p)?|pow[rn]?|compoundn|a?(?:sin|cos|tan)2?(?:h|pi)?',
    'erfc?|[lt]gamma|ceil|floor|trunc|l{0,2}(?:round|rint)|roundeven|nearbyint|u?fromfpx?',
    '(?:same)?quantum|llquantexp|next(?:up|down|after|toward)|fm(?:ax|in)(?:imum\\w*)?',
    'd(?:32|64)(?:add|sub|mul|div|fma|sqrt)|copysign|canonicalize|totalorder(?:mag)?',
  ].join('|')})d(?:32|64|128)$`,
);

/** For the routines that are not helpers, but that a reader might expect an instruction for. */
export function reasonForFunction(name: string): string | undefined {
  if (name.startsWith('_Qp_')) return 'the T2 has no binary128 arithmetic';
  if (name === '__dfp_saturate') return 'no instruction set converts to so narrow an integer';
  if (/^__(dpd|bid)_\w+bitint/.test(name)) return 'no instruction set converts so wide an integer';
  if (!mathFunction.test(name)) return undefined;
  return `no instruction set has a decimal ${name.replace(/d\d+$/, '')}`;
}
