// The flags that makefiles carry for GCC and its tools, and that set nothing here. Each is either
// ignored, since it asks for what dfpcc does anyway or for nothing that a program could notice, or
// refused with a reason.

import type { refusedFlag } from '../../diagnostics/catalogue/driver.ts';

/** Patterns, with white space between them, as one group. */
const anyOf = (patterns: string): string => `(${patterns.trim().split(/\s+/).join('|')})`;
const fullMatch = (patterns: string): RegExp => new RegExp(`^${anyOf(patterns)}$`);

/** What may follow either `-f` or `-fno-`. */
const negatable = anyOf(`
  align-.* associative-math caller-saves conserve-stack crossjumping cse-.* defer-pop
  delayed-branch delete-null-pointer-checks expensive-optimizations fat-lto-objects gcse.*
  guess-branch-probability if-conversion2? inline(-.*)? ipa-.* ivopts jump-tables loop-.*
  lto([-=].*)? merge-(all-)?constants move-loop-invariants omit-frame-pointer optimize-.*
  peel-loops peephole2? prefetch-loop-arrays rename-registers reorder-.* sched.*
  strength-reduce thread-jumps toplevel-reorder tracer tree-.* unit-at-a-time
  unroll(-all)?-loops unswitch-loops vect-cost-model(=.*)? web whole-program
  float-store math-errno rounding-math signaling-nans signed-zeros trapping-math
  (function|data)-sections (asynchronous-)?unwind-tables exceptions ident plt
  semantic-interposition zero-initialized-in-bss dwarf2-cfi-asm var-tracking.* verbose-asm
  caret-diagnostics diagnostics-(?!format).* show-column permissive working-directory`);

const ignored = fullMatch(`
  -static -static-libgcc -no-pie -rdynamic -pipe -s -Qunused-arguments --param=.*
  -m64 -mptr64 -mcpu=(v9|ultrasparc3?|niagara[2347]?) -mtune=.* -mcmodel=medlow -mstack-bias
  -m(no-)?(popc|vis2?|app-regs) -mno-(vis3|faster-structs) -msoft-quad-float
  -f(no-)?${negatable}
  -fno-(short-enums|asm|trapv|sanitize-.*(scope|trap.*)|stack-(protector|check|clash-protection))
  -fno-(fast-math|finite-math-only|unsafe-math-optimizations)
  -f(builtin-.*|signed-bitfields|dollars-in-identifiers|(input|exec)-charset=(UTF|utf)-8)
  -f(excess-precision|tls-model|message-length|max-errors|error-limit|random-seed)=.*
  -f(strict-flex-arrays(=.)?|cf-protection=none|debug-prefix-map=.*)`);

export const isIgnored = (flag: string): boolean => ignored.test(flag);

/** Ignored flags whose value is the next argument. */
export const ignoredWithValue: readonly string[] = ['--param', '-z'];

export const ignoredInAssembler = fullMatch('--noexecstack -64 -Av9[ab]? -xarch=v9[ab]?');

/** Most concern shared libraries, of which a static executable has none. */
export const ignoredInLinker = fullMatch(`
  --(no-)?(as-needed|gc-sections|relax) --(start|end)-group -[()] --no-undefined -O\\d
  -[sS] --strip-(all|debug) -B?static -E --?export-dynamic --?rpath(-link)?=.* --hash-style=.*
  --build-id(=.*)? --sort-common --warn-common --fatal-warnings --(no-)?allow-shlib-undefined
  -Bdynamic -Bsymbolic(-functions)? --(dis|en)able-new-dtags`);

export const ignoredInLinkerWithValue = fullMatch('-z --?rpath(-link)?');

type Reason = Parameters<typeof refusedFlag>[1];

const refusals: readonly (readonly [Reason, RegExp])[] = [
  ['shared', fullMatch('-shared -dynamic')],
  ['static', fullMatch('-(static-)?pie -r')],
  ['threads', fullMatch('-fopenmp')],
  [
    'machine',
    fullMatch(`-m32 -mv8.* -m(cpu|arch|cmodel)=.* -mflat -mvis[34].* -mhard-quad-float
      -mlittle-endian -fshort-(enums|wchar) -fpack-struct.* -funsigned-bitfields`),
  ],
  [
    'inexact',
    fullMatch(`-Ofast -ffast-math -funsafe-math-optimizations -ffinite-math-only
      -fsingle-precision-constant`),
  ],
  [
    'instrumentation',
    fullMatch(`-pg? --coverage -fsanitize-(trap|coverage|undefined-trap|address-use).* -fprofile-.* -ftest-coverage -ftrapv
      -fstack-protector-explicit -fcf-protection.* -finstrument-functions`),
  ],
];

export function reasonToRefuse(flag: string): Reason | undefined {
  return refusals.find(([, pattern]) => pattern.test(flag))?.[0];
}
