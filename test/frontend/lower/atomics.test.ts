// Random atomic operations on the members of one structure, in two files that call each other.
// Whichever compiler takes each file, the program must print what it does under GCC and libatomic.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Random } from '../../../difftest/vectors/random.ts';
import { describeWith, runTool } from '../../support/references.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { runC } from '../../support/toolchain.ts';

const integers = ['char', 'short', 'int', 'long'].flatMap((type) => [
  `signed ${type}`,
  `unsigned ${type}`,
]);
integers.push('__int128', 'unsigned __int128');
const reals = ['float', 'double', 'long double'];
const records = [1, 2, 3, 4, 8, 12, 16, 24, 40].map((size) => `struct { char bytes[${size}]; }`);
const types = [
  ...integers,
  ...reals,
  '_Complex float',
  '_Complex double',
  ...records,
  'struct { long a, b; }',
  'struct { float a, b; }',
];
const stepCount = 120;

/** Statements over the object `*p`, the operand `v` and the result `r`. */
function operation(random: Random, type: string): string {
  const order = random.pick(['__ATOMIC_RELAXED', '__ATOMIC_SEQ_CST']);
  const name = random.pick(['add', 'sub', 'and', 'or', 'xor', 'nand']);
  const expected = random.pick(['r = *p', 'r = v']);
  const ofAny = [
    'r = *p',
    'r = *p = v',
    `__atomic_load(p, &r, ${order})`,
    `__atomic_exchange(p, &v, &r, ${order})`,
    `${expected}; note(__atomic_compare_exchange(p, &r, &v, 0, ${order}, __ATOMIC_RELAXED))`,
  ];
  const ofNumbers = [
    'r = (*p)++',
    'r = --*p',
    `r = *p ${random.pick([...'+-*'])}= v`,
    'r = *p /= 3',
  ];
  const ofIntegers = [
    `r = *p ${random.pick([...'&|^'])}= v`,
    'r = *p >>= v & 7',
    `r = __atomic_fetch_${name}(p, v, ${order})`,
    `r = __atomic_${name}_fetch(p, v, ${order})`,
    `r = __sync_fetch_and_${name}(p, v)`,
    `r = __sync_${name}_and_fetch(p, v)`,
    `${expected}; r = __sync_val_compare_and_swap(p, r, v)`,
    `${expected}; note(__sync_bool_compare_and_swap(p, r, v))`,
    'r = __sync_lock_test_and_set(p, v)',
  ];
  // GCC has no `__sync` builtins of 16 bytes.
  if (type.includes('128')) ofIntegers.length = 4;
  if (integers.includes(type))
    return random.pick([...ofAny, ...ofNumbers, ...ofIntegers, ...ofIntegers]);
  return random.pick(reals.includes(type) ? [...ofAny, ...ofNumbers] : ofAny);
}

function literal(random: Random, type: string): string {
  if (type.includes('_Complex')) return `${random.below(99)} + 2.5i`;
  if (integers.includes(type)) return `${random.word()} * 0x100000001ul`;
  if (reals.includes(type)) return `${random.between(1, 999)}.3`;
  return `{${type.includes('bytes') ? `{${random.below(128)}}` : `${random.below(99)}, 5`}}`;
}

function generate(seed: number) {
  const random = new Random(seed);
  const members = Array.from({ length: 24 }, () => random.pick(types));
  const steps = Array.from({ length: stepCount }, () => random.below(members.length));
  const head = (step) =>
    `t${steps[step]} step${step}(int, _Atomic t${steps[step]} *p, _Atomic t${steps[step]} given)`;
  const shared = `
    ${members.map((type, index) => `typedef ${type} t${index};`).join('\n')}
    extern struct world { ${members.map((_, index) => `_Atomic t${index} m${index};`).join(' ')} } world;
    void note(long), show(const void *, long);
    ${steps.map((_, step) => `${head(step)};`).join('\n')}`;
  const call = (step) => {
    const member = steps[step];
    if (member === undefined) return '';
    const operand = `(t${member} [1]){${literal(random, members[member])}}[0]`;
    return `t${member} next = step${step}(0, &world.m${member}, ${operand}); show(&next, sizeof next);`;
  };
  const halves = [shared, shared];
  for (const [step, member] of steps.entries()) {
    halves[step % 2] += `
      ${head(step)} {
        t${member} v = given, r;
        ${operation(random, members[member])};
        show(&world, sizeof world);
        ${call(step + 1)}
        return r;
      }`;
  }
  halves[1] += `
    int printf(const char *, ...);
    struct world world;
    void note(long n) { printf("%ld\\n", n); }
    void show(const void *bytes, long size) {
      unsigned long hash = size;
      while (size--) hash = hash * 31 + ((const unsigned char *)bytes)[size];
      note(hash);
    }
    int main(void) { ${call(0)} }`;
  return { 'a.c': halves[0], 'b.c': halves[1] };
}

const first = Number(process.env.DFPCC_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.DFPCC_EFFORT ?? 1) }, (_, at) => first + at);

describeWith(['sparcGcc', 'qemu'], 'random atomic operations', () => {
  it.each(seeds)("agree with GCC's for seed %i", (seed) => {
    const sources = generate(seed);
    const cwd = scratchFolder(sources);
    const gcc = (line) => runTool('sparc64-linux-gnu-gcc', line.split(' '), { cwd });
    gcc('-w -O0 -fwrapv -mcpu=niagara2 -c a.c b.c');
    gcc('a.o b.o -latomic');
    const args = ['-L', '/usr/sparc64-linux-gnu', 'a.out'];
    const { stdout } = spawnSync('qemu-sparc64', args, { cwd, encoding: 'utf8', timeout: 60_000 });
    expect(stdout.split('\n').length).toBeGreaterThan(2 * stepCount);
    for (const [ours, theirs, level] of [
      ['a.c', 'b.o', seed % 2 ? '-O2' : '-O0'],
      ['b.c', 'a.o', seed % 2 ? '-O0' : '-O2'],
    ]) {
      const files = { [ours]: sources[ours], [theirs]: readFileSync(join(cwd, theirs)) };
      expect(runC(files, ['-w', '-fwrapv', level]), `${ours} ${level}`).toMatchObject({
        status: 0,
        stdout,
      });
    }
  });
});
