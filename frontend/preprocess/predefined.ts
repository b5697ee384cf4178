// What precedes the main file: GCC's macros for sparc64, the decimal ones, and the options.

import { sourceText } from '../../diagnostics/encoding.ts';
import { limits } from '../limits.ts';
import type { FrontendOptions, MacroOption } from '../options.ts';

/** Values by macro name. `true` is 1, and `false` leaves the macro undefined. */
type Definitions = Record<string, string | number | boolean>;

/** A macro is defined only when its name is met, and a group is worked out only when needed. */
export class Predefinitions {
  private readonly chosen: Group;

  constructor(options: FrontendOptions) {
    this.chosen = groupOf(language(options), machine(options));
  }

  /** The `#define` of the name, if it is predefined. */
  lineFor(name: string): string | undefined {
    const text = this.chosen.get(name) ?? (name[0] === '_' ? fixedText(name) : undefined);
    return text && `#define ${text}\n`;
  }

  names(): string[] {
    const groups = [this.chosen, ...fixedGroups.map(({ make }) => groupOf(make()))];
    return groups.flatMap((group) => [...group.keys()]);
  }
}

/** By name, what follows `#define`. */
type Group = ReadonlyMap<string, string>;

function groupOf(...parts: Definitions[]): Group {
  const group = new Map<string, string>();
  for (const part of parts) {
    for (const head in part) {
      const value = part[head];
      const name = head.endsWith(')') ? head.slice(0, head.indexOf('(')) : head;
      if (value !== false) group.set(name, `${head} ${value === true ? 1 : value}`);
    }
  }
  return group;
}

/** The groups that no option changes. A name can only be in the first whose prefix it has. */
const fixedGroups: { prefixes: string[]; make: () => Definitions; made?: Group }[] = [
  { prefixes: ['__GCC_', '__ATOMIC_'], make: atomics },
  { prefixes: ['__FLT', '__DBL', '__LDBL', '__DECIMAL_DIG'], make: binaryFloats },
  { prefixes: ['__DEC'], make: decimalFloats },
  { prefixes: ['__'], make: integers },
];

function fixedText(name: string): string | undefined {
  if (name[1] !== '_' || name[2] > 'Z') return undefined;
  const group = fixedGroups.find(({ prefixes }) => prefixes.some((each) => name.startsWith(each)));
  if (group) group.made ??= groupOf(group.make());
  return group?.made?.get(name);
}

export function macrosText(macros: readonly MacroOption[]): string {
  const lines = macros.map(({ action, text }) => {
    const [line] = text.split('\n');
    if (action === 'undefine') return `#undef ${line}`;
    return `#define ${line.includes('=') ? line.replace('=', ' ') : `${line} 1`}`;
  });
  // The blank line stops a final backslash from joining two options.
  return sourceText(lines.join('\n\n'));
}

export function includesText(paths: readonly string[]): string {
  return sourceText(paths.map((path) => `#include "${path}"\n`).join(''));
}

const versions = {
  1989: false,
  1999: '199901L',
  2011: '201112L',
  2017: '201710L',
  2023: '202311L',
};

function language({
  standard,
  assembly,
  optimization,
  unsignedChar,
  gnuInline,
  sanitizers,
}: FrontendOptions): Definitions {
  return {
    __dfpcc__: true,
    __GNUC__: 12,
    __GNUC_MINOR__: 2,
    __GNUC_PATCHLEVEL__: 0,
    __VERSION__: '"dfpcc"',
    __GNUC_STDC_INLINE__: !gnuInline && standard.year > 1989,
    __GNUC_GNU_INLINE__: gnuInline || standard.year === 1989,
    __STDC__: true,
    __STDC_HOSTED__: true,
    __STDC_VERSION__: !assembly && versions[standard.year],
    __STDC_IEC_559__: true,
    __STDC_IEC_60559_BFP__: '202311L',
    __STDC_IEC_60559_DFP__: '202311L',
    __STDC_ISO_10646__: '201706L',
    __STDC_EMBED_NOT_FOUND__: 0,
    __STDC_EMBED_FOUND__: 1,
    __STDC_EMBED_EMPTY__: 2,
    __STDC_UTF_16__: true,
    __STDC_UTF_32__: true,
    __STDC_NO_THREADS__: true,
    __STRICT_ANSI__: !standard.gnu,
    __ASSEMBLER__: assembly,
    __SANITIZE_ADDRESS__: sanitizers?.checks.has('address') === true,
    __OPTIMIZE__: optimization > 0,
    __NO_INLINE__: optimization === 0,
    __CHAR_UNSIGNED__: unsignedChar,
    __FINITE_MATH_ONLY__: 0,
  };
}

function machine({ standard, target, positionIndependence }: FrontendOptions): Definitions {
  const pic = positionIndependence !== undefined && (positionIndependence[0] === 'P' ? 2 : 1);
  const pie = positionIndependence?.toLowerCase() === 'pie' && pic;
  const always = `__sparc __sparc__ __sparc_v9__ __arch64__ __LP64__ _LP64 _LONGLONG __ELF__
    __linux __linux__ __gnu_linux__ __unix __unix__`;
  return {
    ...Object.fromEntries(always.split(/\s+/).map((name) => [name, true])),
    sparc: standard.gnu,
    linux: standard.gnu,
    unix: standard.gnu,
    __ORDER_LITTLE_ENDIAN__: 1234,
    __ORDER_BIG_ENDIAN__: 4321,
    __ORDER_PDP_ENDIAN__: 3412,
    __BYTE_ORDER__: '__ORDER_BIG_ENDIAN__',
    __FLOAT_WORD_ORDER__: '__ORDER_BIG_ENDIAN__',
    __BIGGEST_ALIGNMENT__: 16,
    __REGISTER_PREFIX__: '',
    __USER_LABEL_PREFIX__: '',
    __pic__: pic,
    __PIC__: pic,
    __pie__: pie,
    __PIE__: pie,
    __DFP_HARD__: target.hardDfp,
    __DFP_FMA__: target.hardDfma,
    __DFP_ISA_FULL__: target.hardDfp && !target.isa.startsWith('base'),
    __DFP_ISA_EXT__: target.hardDfp && target.isa.startsWith('ext'),
    __DECIMAL_BID_FORMAT__: target.encoding === 'bid',
  };
}

function atomics(): Definitions {
  const orders = 'RELAXED CONSUME ACQUIRE RELEASE ACQ_REL SEQ_CST'.split(' ');
  const lockFree = 'BOOL CHAR CHAR16_T CHAR32_T WCHAR_T SHORT INT LONG LLONG POINTER'.split(' ');
  return Object.fromEntries([
    ...orders.map((name, number) => [`__ATOMIC_${name}`, number]),
    ...lockFree.map((name) => [`__GCC_ATOMIC_${name}_LOCK_FREE`, 2]),
    ...[1, 2, 4, 8].map((size) => [`__GCC_HAVE_SYNC_COMPARE_AND_SWAP_${size}`, true]),
    ['__GCC_ATOMIC_TEST_AND_SET_TRUEVAL', 255],
  ]);
}

const integerTypes: Record<number, readonly [signed: string, unsigned: string]> = {
  8: ['signed char', 'unsigned char'],
  16: ['short int', 'short unsigned int'],
  32: ['int', 'unsigned int'],
  64: ['long int', 'long unsigned int'],
};

function integers(): Definitions {
  const result: Definitions = {
    __CHAR_BIT__: 8,
    __LONG_LONG_MAX__: '0x7fffffffffffffffLL',
    __LONG_LONG_WIDTH__: 64,
    __BITINT_MAXWIDTH__: limits.bitIntWidth,
    __CHAR16_TYPE__: integerTypes[16][1],
    __CHAR32_TYPE__: integerTypes[32][1],
    __WCHAR_MIN__: '(-__WCHAR_MAX__ - 1)',
    __SIG_ATOMIC_MIN__: '(-__SIG_ATOMIC_MAX__ - 1)',
    __WINT_MIN__: '0U',
  };
  const describe = (name: string, bits: number, unsigned: boolean, facts: string) => {
    const suffix = (unsigned && bits >= 32 ? 'U' : '') + (bits === 64 ? 'L' : '');
    const digits = (unsigned ? 'f' : '7') + 'f'.repeat(bits / 4 - 1);
    result[`__${name}_MAX__`] = `0x${digits}${suffix}`;
    if (facts.includes('type')) result[`__${name}_TYPE__`] = integerTypes[bits][Number(unsigned)];
    if (facts.includes('width')) result[`__${name}_WIDTH__`] = bits;
    if (facts.includes('constant')) result[`__${name}_C(c)`] = suffix ? `c ## ${suffix}` : 'c';
  };
  const describePair = (name: string, bits: number, facts: string) => {
    describe(name, bits, false, `type ${facts}`);
    describe(`U${name}`, bits, true, `type ${facts.replace('width', '')}`);
  };
  for (const [index, name] of ['SCHAR', 'SHRT', 'INT', 'LONG'].entries()) {
    const bits = 8 << index;
    describe(name, bits, false, 'width');
    describePair(`INT${bits}`, bits, 'constant');
    describePair(`INT_LEAST${bits}`, bits, 'width');
    describePair(`INT_FAST${bits}`, bits === 8 ? 8 : 64, 'width');
  }
  describePair('INTMAX', 64, 'width constant');
  describePair('INTPTR', 64, 'width');
  describe('PTRDIFF', 64, false, 'type width');
  describe('SIZE', 64, true, 'type width');
  describe('WCHAR', 32, false, 'type width');
  describe('WINT', 32, true, 'type width');
  describe('SIG_ATOMIC', 32, false, 'type width');
  const bySize = {
    2: 'SHORT',
    4: 'INT FLOAT WCHAR_T WINT_T',
    8: 'LONG LONG_LONG DOUBLE POINTER SIZE_T PTRDIFF_T',
    16: 'LONG_DOUBLE INT128',
  };
  for (const [size, names] of Object.entries(bySize)) {
    for (const name of names.split(' ')) result[`__SIZEOF_${name}__`] = size;
  }
  return result;
}

function prefixed(prefix: string, facts: Definitions): Definitions {
  const entries = Object.entries(facts).map(([name, value]) => [`__${prefix}_${name}__`, value]);
  return Object.fromEntries(entries);
}

/** The formulas are those of C23 5.2.5.3.3. Hexadecimal constants are exact. */
function binaryFormat(prefix: string, precision: number, maxExponent: number, suffix: string) {
  const minExponent = 3 - maxExponent;
  const decades = (bits: number) => bits * Math.log10(2);
  const greatest = `0x${(2n ** BigInt(precision) - 1n).toString(16)}p${maxExponent - precision}`;
  return prefixed(prefix, {
    MANT_DIG: precision,
    DIG: Math.floor(decades(precision - 1)),
    DECIMAL_DIG: Math.ceil(1 + decades(precision)),
    MIN_EXP: `(${minExponent})`,
    MAX_EXP: maxExponent,
    MIN_10_EXP: `(${Math.ceil(decades(minExponent - 1))})`,
    MAX_10_EXP: Math.floor(decades(maxExponent)),
    MAX: greatest + suffix,
    NORM_MAX: greatest + suffix,
    MIN: `0x1p${minExponent - 1}${suffix}`,
    DENORM_MIN: `0x1p${minExponent - precision}${suffix}`,
    EPSILON: `0x1p${1 - precision}${suffix}`,
    HAS_DENORM: true,
    HAS_INFINITY: true,
    HAS_QUIET_NAN: true,
    IS_IEC_60559: 2,
  });
}

function binaryFloats(): Definitions {
  return {
    __FLT_RADIX__: 2,
    __FLT_EVAL_METHOD__: 0,
    __FLT_EVAL_METHOD_TS_18661_3__: 0,
    __DECIMAL_DIG__: 36,
    ...binaryFormat('FLT', 24, 128, 'F'),
    ...binaryFormat('DBL', 53, 1024, ''),
    ...binaryFormat('LDBL', 113, 16384, 'L'),
    ...binaryFormat('FLT32', 24, 128, 'F32'),
    ...binaryFormat('FLT64', 53, 1024, 'F64'),
    ...binaryFormat('FLT128', 113, 16384, 'F128'),
    ...binaryFormat('FLT32X', 53, 1024, 'F32x'),
    ...binaryFormat('FLT64X', 113, 16384, 'F64x'),
  };
}

function decimalFormat(prefix: string, precision: number, emax: number, suffix: string) {
  return prefixed(prefix, {
    MANT_DIG: precision,
    MIN_EXP: `(${2 - emax})`,
    MAX_EXP: emax + 1,
    MAX: `9.${'9'.repeat(precision - 1)}E${emax}${suffix}`,
    MIN: `1E${1 - emax}${suffix}`,
    SUBNORMAL_MIN: `0.${'0'.repeat(precision - 2)}1E${1 - emax}${suffix}`,
    EPSILON: `1E${1 - precision}${suffix}`,
  });
}

function decimalFloats(): Definitions {
  return {
    __DEC_EVAL_METHOD__: 0,
    ...decimalFormat('DEC32', 7, 96, 'DF'),
    ...decimalFormat('DEC64', 16, 384, 'DD'),
    ...decimalFormat('DEC128', 34, 6144, 'DL'),
  };
}
