// What the checker knows of the C library: enough to call a function that the program has not
// declared, to give each one a `__builtin_` name, and to say which header was forgotten.

import {
  type CType,
  charType,
  complexOf,
  doubleType as double,
  type FunctionType,
  floatingType,
  functionReturning,
  intType as int,
  isBinaryType,
  longType as long,
  longLongType,
  voidPointerType as memory,
  pointerTo,
  Qualifier,
  qualified,
  sizeType as size,
  voidType,
} from '../../types/types.ts';
import type { ConstantRounding } from '../tree.ts';

export interface LibraryFunction {
  readonly header: string;
  readonly type: FunctionType;
}

const buffer = pointerTo(charType);
const text = pointerTo(qualified(charType, Qualifier.const));
const source = pointerTo(qualified(voidType, Qualifier.const));

/** Names, then the result and the parameters. A `FILE *` or a `va_list` passes as `memory`. */
type Row = readonly [names: string, result: CType, ...parameters: (CType | '...')[]];

export const floatingSuffixes = [
  ['f', floatingType('f32')],
  ['', double],
  ['l', floatingType('f128')],
  ['d32', floatingType('d32')],
  ['d64', floatingType('d64')],
  ['d128', floatingType('d128')],
] as const;

const exactFunctions = 'fabs ceil floor trunc round';
const roundingFunctions =
  'sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh ' +
  'asinh acosh atanh erf erfc lgamma tgamma rint nearbyint';

function mathRows([suffix, real]: (typeof floatingSuffixes)[number]): Row[] {
  const suffixed = (names: string) => names.replace(/\w+/g, `$&${suffix}`);
  return [
    [suffixed(`${exactFunctions} ${roundingFunctions} logb exp10 roundeven`), real, real],
    [suffixed('ilogb'), int, real],
    [
      suffixed('pow atan2 hypot fmod remainder copysign nextafter fmin fmax fdim'),
      real,
      real,
      real,
    ],
    [suffixed('fma'), real, real, real, real],
    [suffixed('ldexp scalbn'), real, real, int],
    [suffixed('frexp'), real, real, pointerTo(int)],
    [suffixed('modf'), real, real, pointerTo(real)],
    [suffixed('lround lrint'), long, real],
    [suffixed('llround llrint'), longLongType, real],
    suffix[0] === 'd'
      ? [suffixed('quantize'), real, real, real]
      : [suffixed('sincos'), voidType, real, pointerTo(real), pointerTo(real)],
  ];
}

function complexRows([suffix, real]: (typeof floatingSuffixes)[number]): Row[] {
  const suffixed = (names: string) => names.replace(/\w+/g, `$&${suffix}`);
  const complex = complexOf(real);
  return [
    [suffixed('creal cimag cabs carg'), real, complex],
    [suffixed('conj cproj csqrt cexp clog csin ccos ctan csinh ccosh ctanh'), complex, complex],
    [suffixed('casin cacos catan casinh cacosh catanh'), complex, complex],
    [suffixed('cpow'), complex, complex, complex],
  ];
}

const headers = (): Record<string, readonly Row[]> => ({
  'string.h': [
    ['memcpy memmove mempcpy', memory, memory, source, size],
    ['memset', memory, memory, int, size],
    ['memcmp', int, source, source, size],
    ['memchr', memory, source, int, size],
    ['strlen', size, text],
    ['strnlen', size, text, size],
    ['strcmp', int, text, text],
    ['strncmp', int, text, text, size],
    ['strcpy strcat stpcpy', buffer, buffer, text],
    ['strncpy strncat', buffer, buffer, text, size],
    ['strchr strrchr', buffer, text, int],
    ['strstr strpbrk', buffer, text, text],
    ['strspn strcspn', size, text, text],
    ['strdup', buffer, text],
    ['strerror', buffer, int],
    ['strndup', buffer, text, size],
  ],
  'strings.h': [
    ['index rindex', buffer, text, int],
    ['bzero', voidType, memory, size],
    ['bcopy', voidType, source, memory, size],
    ['bcmp', int, source, source, size],
    ['strcasecmp', int, text, text],
    ['strncasecmp', int, text, text, size],
  ],
  'stdlib.h': [
    ['malloc', memory, size],
    ['calloc aligned_alloc', memory, size, size],
    ['realloc', memory, memory, size],
    ['free', voidType, memory],
    ['abort', voidType],
    ['exit _Exit', voidType, int],
    ['abs', int, int],
    ['labs', long, long],
    ['llabs', longLongType, longLongType],
  ],
  'alloca.h': [['alloca', memory, size]],
  'ctype.h': [
    ['isalnum isalpha isblank iscntrl isdigit isgraph islower isprint', int, int],
    ['ispunct isspace isupper isxdigit tolower toupper', int, int],
  ],
  'stdio.h': [
    ['printf scanf', int, text, '...'],
    ['fprintf fscanf', int, memory, text, '...'],
    ['sprintf', int, buffer, text, '...'],
    ['snprintf', int, buffer, size, text, '...'],
    ['sscanf', int, text, text, '...'],
    ['vprintf', int, text, memory],
    ['vfprintf', int, memory, text, memory],
    ['vsprintf', int, buffer, text, memory],
    ['vsnprintf', int, buffer, size, text, memory],
    ['puts', int, text],
    ['putchar', int, int],
    ['fputs', int, text, memory],
    ['fputc putc', int, int, memory],
    ['fwrite', size, source, size, size, memory],
  ],
  'math.h': floatingSuffixes.flatMap(mathRows),
  'complex.h': floatingSuffixes.filter(([, type]) => isBinaryType(type)).flatMap(complexRows),
});

/** Filled when it is first needed, which most programs never come to. */
const functions = new Map<string, LibraryFunction>();

function listFunctions(): void {
  for (const [header, rows] of Object.entries(headers())) {
    for (const [names, result, ...rest] of rows) {
      const parameters = rest.filter((parameter) => parameter !== '...');
      const type = functionReturning(result, parameters, rest.includes('...'));
      for (const name of names.split(' ')) functions.set(name, { header, type });
    }
  }
}

export function libraryFunction(name: string): LibraryFunction | undefined {
  if (functions.size === 0) listFunctions();
  return functions.get(name);
}

/** Names that are often used without their header, and whose types the checker need not know. */
const otherNames: Record<string, RegExp> = {
  'stddef.h': /^(NULL|offsetof)$/,
  'stdbool.h': /^(true|false)$/,
  'stdio.h': /^(stdin|stdout|stderr|EOF|f(open|close|gets|read|flush)|getchar|perror)$/,
  'stdlib.h': /^(EXIT_(SUCCESS|FAILURE)|ato[fil]|strto(u?ll?|d(32|64|128)?)|qsort|s?rand|getenv)$/,
  'stdarg.h': /^va_(start|arg|copy|end)$/,
  'assert.h': /^assert$/,
  'errno.h': /^(errno|EDOM|ERANGE)$/,
  'limits.h': /^(CHAR_BIT|U?(CHAR|SHRT|INT|L?LONG)_M(IN|AX))$/,
  'float.h': /^(FLT|L?DBL|DEC(32|64|128))_(MAX|MIN|EPSILON|MANT_DIG)$/,
  'fenv.h': /^(FE_[A-Z_]+|fe(test|clear|raise)except|fe_dec_[gs]etround)$/,
};

export function headerDeclaring(name: string): string | undefined {
  const known = libraryFunction(name)?.header;
  return known ?? Object.keys(otherNames).find((header) => otherNames[header].test(name));
}

const exits = new Set('abort exit _exit _Exit quick_exit longjmp _longjmp siglongjmp'.split(' '));

export function neverReturns(name: string): boolean {
  return exits.has(name);
}

const savers = new Set(
  ['setjmp', 'sigsetjmp', 'vfork', 'getcontext'].flatMap((name) => [name, `_${name}`, `__${name}`]),
);

export function returnsTwice(name: string): boolean {
  return savers.has(name);
}

const roundingStems =
  `${roundingFunctions.replaceAll(' ', '|')}|(a?(sin|cos|tan)|atan2)pi|atan2|exp(10|(2|10)m1)|` +
  'log(p1|(2|10)p1)|ldexp|scalbl?n|compoundn|hypot|pow[nr]?|rootn|rsqrt|l?lrint|fdim|fma';
const narrowing = 'add|sub|mul|div|fma|sqrt';
const formatted = 'v?(f|s|sn)?w?(printf|scanf)';
const decimalFunctions =
  `^((${roundingStems}|quantize|d(32|64)(${narrowing})|strto|wcsto|strfrom)d(32|64|128)|` +
  `${formatted})$`;
const binaryFunctions =
  `^((${roundingStems}|[fd](${narrowing}))([fl]|f\\d+x?)?|atof|` +
  `(strto|wcsto|strfrom)([dfl]|ld|f\\d+x?)|${formatted})$`;

/** C23 7.6.2, 7.6.3: those of the constant modes that a direct call of a function obeys. */
export function roundingOfCall(name: string, modes: ConstantRounding): ConstantRounding {
  const { decimalRounding, binaryRounding } = modes;
  return {
    ...(decimalRounding !== undefined && name.match(decimalFunctions) && { decimalRounding }),
    ...(binaryRounding !== undefined && name.match(binaryFunctions) && { binaryRounding }),
  };
}
