import { describe, expect, it } from 'vitest';
import { describeWith } from '../../support/references.ts';
import { runC } from '../../support/toolchain.ts';
import { tryCallsWithGcc, tryOwnCalls } from './signature-trial.ts';
import { generateCalls } from './signatures.ts';

const callsPerSeed = 50;
const firstSeed = Number(process.env.DFPCC_SEED ?? 1);
const seeds = Array.from(
  { length: 2 * Number(process.env.DFPCC_EFFORT ?? 1) },
  (_, n) => firstSeed + n,
);

describe('calls with random signatures', () => {
  it.each(seeds)('work between our own objects, for seed %i', (seed) => {
    expect(tryOwnCalls(generateCalls(seed, callsPerSeed), seed)).toEqual([]);
  });
});

describeWith(['sparcGcc'], 'calls with random signatures', () => {
  it.each(seeds)('work both ways between our code and that of GCC, for seed %i', (seed) => {
    const { faults, agreed } = tryCallsWithGcc(generateCalls(seed, callsPerSeed), seed);
    expect(faults).toEqual([]);
    expect(agreed).toBeGreaterThan(callsPerSeed / 2);
  });
});

const longs = (count: number) => Array.from({ length: count }, (_, n) => `long a${n}, `).join('');
const zeros = (count: number) => '0, '.repeat(count);
const routine = (name: string, ...lines: string[]) =>
  `__asm__(${JSON.stringify(`.text\n.align 4\n.global ${name}\n${name}: ${lines.join('\n')}\n`)});`;

/** Each holds when its expression is true. Assembly stands for what sparc64 GCC 12 compiles. */
const cases: [title: string, declarations: string, truth: string][] = [
  [
    'a packed structure keeps a 4-byte and an 8-byte floating member',
    `#pragma pack(push, 1)
     struct charge { _Decimal32 rate; _Decimal64 amount; };
     #pragma pack(pop)
     APART _Decimal64 fee(struct charge c) { return c.rate * c.amount; }
     APART struct charge make(int n) { return (struct charge){0.25DF, n}; }`,
    'fee((struct charge){0.25DF, 80.00DD}) == 20 && make(1).rate == 0.25DF && make(12).amount == 12',
  ],
  [
    'a packed structure keeps its integer after the sixteenth slot',
    `#pragma pack(push, 4)
     struct entry { int account; double amount; };
     #pragma pack(pop)
     APART int account(${longs(16)} struct entry x) { return x.amount == 19.5 ? x.account : -1; }`,
    `account(${zeros(16)} (struct entry){4711, 19.5}) == 4711`,
  ],
  [
    'a packed 16-byte member starts in an odd slot',
    `#pragma pack(push, 8)
     struct wide { _Decimal128 value; };
     #pragma pack(pop)
     APART _Decimal128 third(long a, struct wide x) { return x.value / a; }`,
    'third(3, (struct wide){7.5DL}) == 2.5DL',
  ],
  [
    'an integer after a misaligned floating member starts its register',
    `#pragma pack(push, 1)
     struct odd { char first; double middle; char last; };
     #pragma pack(pop)
     long last(struct odd);
     ${routine('last', 'retl', 'srlx %o1, 56, %o0')}`,
    'last((struct odd){1, 2.1, 93}) == 93',
  ],
  [
    'an empty structure takes no room on the stack',
    `struct none {};
     long seventh(${longs(6)} struct none, long);
     ${routine('seventh', 'retl', 'ldx [%sp+2047+176], %o0')}`,
    `seventh(${zeros(6)} (struct none){}, 987654) == 987654`,
  ],
  [
    'after an empty structure, the half of a structure that has no register is in the home area',
    `struct pair { long first, second; };
     long second(struct none, ${longs(4)} struct pair);
     ${routine('second', 'retl', 'ldx [%sp+2047+168], %o0')}
     APART long ours(struct none n, ${longs(4)} struct pair p) {
       volatile long spare[6] = {0};
       return p.second + spare[5];
     }`,
    ['second', 'ours']
      .map((name) => `${name}((struct none){}, ${zeros(4)} (struct pair){5, 77}) == 77`)
      .join(' && '),
  ],
  [
    'an over-aligned structure is read where the caller put it, and is aligned in the callee',
    `struct __attribute__((aligned(32))) block { long first; };
     APART long first(struct block b) {
       volatile long address = (long)&b;
       return b.first + address % 32;
     }
     long relay(void *copy);
     ${routine('relay', 'ba first', 'nop')}
     long space[12] __attribute__((aligned(32))) = {0, 0, 55};`,
    'relay(space + 2) == 55',
  ],
  [
    "the parameter's type places an argument whose typedef has another alignment",
    `typedef struct { long value; } plain;
     typedef plain raised __attribute__((aligned(16)));
     plain low = {3};
     raised high = {4};
     APART long ofPlain(long a, plain x) { return x.value; }
     APART long ofRaised(long a, raised x) { return x.value; }`,
    'ofPlain(0, high) == 4 && ofRaised(0, low) == 3',
  ],
];

describe('structures by value', () => {
  const source = `#define APART __attribute__((noinline))
    ${cases.map(([, declarations]) => declarations).join('\n')}
    int puts(const char *);
    int main(void) {
      ${cases.map(([title, , truth]) => `if (!(${truth})) puts("${title}");`).join('\n')}
    }`;
  const targets = ['-mhard-dfp', '-msoft-dfp', '-msoft-dfp -mdfp-encoding=bid'];
  const builds = targets.flatMap((target) => [`-O0 ${target}`, `-O2 ${target}`]);
  it.each(builds)('arrive whole under %s', (flags) => {
    expect(runC(source, flags.split(' '))).toMatchObject({ stdout: '', status: 0 });
  });
});
