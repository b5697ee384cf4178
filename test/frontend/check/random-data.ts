// Seeded generators of static objects, for comparing their bytes with GCC's.

import fc from 'fast-check';

const integers = {
  _Bool: 1,
  char: 8,
  'unsigned char': 8,
  short: 16,
  'unsigned short': 16,
  int: 32,
  unsigned: 32,
  long: 64,
  'unsigned long': 64,
  'long long': 64,
};
const reals = ['float', 'double', 'long double'];

export function newDice(seed: number) {
  const rolls = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 50_000 });
  let next = 0;
  const below = (limit: number) => rolls[next++ % rolls.length] % limit;
  return {
    below,
    oneIn: (odds: number) => below(odds) === 0,
    pick: <Item>(items: readonly Item[]) => items[below(items.length)],
  };
}

type Dice = ReturnType<typeof newDice>;

/** `parts` pairs each designator with what it designates. A scalar has none. */
interface Shape {
  readonly declare: (name: string) => string;
  readonly parts: readonly (readonly [string, Shape])[];
  /** How many of the parts a list without designators has room for. */
  readonly room?: number;
}

function scalar(dice: Dice): Shape {
  const type = dice.pick([...Object.keys(integers), ...reals]);
  return { declare: (name) => `${type} ${name}`, parts: [] };
}

function shape(dice: Dice, depth: number): Shape {
  if (depth === 0 || dice.oneIn(2)) return scalar(dice);
  if (dice.oneIn(2)) return record(dice, depth - 1);
  const element = shape(dice, depth - 1);
  const length = 1 + dice.below(3);
  const parts = Array.from({ length }, (_, index) => [`[${index}]`, element] as const);
  if (length > 1) parts.push([`[0 ... ${length - 1}]`, element]);
  return { declare: (name) => element.declare(`${name}[${length}]`), parts, room: length };
}

function attributes(dice: Dice): string {
  const packed = dice.oneIn(6) ? ' __attribute__((packed))' : '';
  return packed + (dice.oneIn(10) ? ` __attribute__((aligned(${1 << dice.below(6)})))` : '');
}

function record(dice: Dice, depth: number): Shape {
  const parts: [string, Shape][] = [];
  let body = '';
  for (let count = 1 + dice.below(6); count > 0; count--) {
    const name = `m${count}`;
    const [type, bits] = dice.pick(Object.entries(integers));
    if (dice.oneIn(6)) body += `${type} : ${dice.oneIn(2) ? 0 : dice.below(bits + 1)}; `;
    const member = dice.oneIn(2)
      ? shape(dice, depth)
      : { declare: () => `${type} ${name} : ${1 + dice.below(bits)}`, parts: [] };
    body += `${member.declare(name)}${attributes(dice)}; `;
    parts.push([`.${name}`, member]);
  }
  const isUnion = dice.oneIn(5);
  const type = `${isUnion ? 'union' : 'struct'} { ${body}}${attributes(dice)}`;
  return { declare: (name) => `${type} ${name}`, parts, room: isUnion ? 1 : parts.length };
}

/** Without `designated`, every scalar gets a value, in order. */
function initializer(dice: Dice, { parts, room }: Shape, designated: boolean): string {
  if (parts.length === 0) return `${dice.below(2 ** 31) - 2 ** 30}`;
  const items = parts.slice(0, designated ? undefined : room).map(([, part]) => {
    if (!designated) return initializer(dice, part, false);
    let [path, target] = dice.pick(parts);
    while (target.parts.length > 0 && dice.oneIn(2)) {
      const [step, inner] = dice.pick(target.parts);
      [path, target] = [path + step, inner];
    }
    const following = dice.oneIn(4) && !path.includes('...') ? `, ${dice.below(100)}` : '';
    return `${path} = ${initializer(dice, target, dice.oneIn(2))}${following}`;
  });
  return `{${items.join(', ')}}`;
}

export function randomRecord(dice: Dice, name: string, designated: boolean): string {
  const limit = dice.oneIn(5) ? 1 << dice.below(4) : '';
  const made = record(dice, 2);
  return `#pragma pack(${limit})
${made.declare(name)} = ${initializer(dice, made, designated)};
int ${name}_align = __alignof__(typeof(${name}));`;
}

const integerLiterals =
  "0 1 7 200 2147483647 0x80000000 4294967295u 65535L 0x7fffffffffffffff 3ull '\\377'".split(' ');
const realLiterals = '0.1 2.5f 1e-3L 0x1.8p3 16777217.0 3.3e10f'.split(' ');

const counters = ['popcount', 'parityl', 'ffs', 'clrsbl', 'bswap32', 'bswap16'];
const predicates = ['add_overflow_p', 'sub_overflow_p', 'mul_overflow_p'];
const resultTypes = ['char', 'unsigned', 'long', 'unsigned long'];

function integerExpression(dice: Dice, depth: number): string {
  if (depth === 0) return dice.pick(integerLiterals);
  const [a, b] = [0, 1].map(() => integerExpression(dice, depth - 1));
  return dice.pick([
    () => `(${a} ${dice.pick('+ - * & | ^ < >= == && ||'.split(' '))} ${b})`,
    () => `(${a} ${dice.pick(['/', '%'])} (${b} | 1))`,
    () => `(${a} ${dice.pick(['<<', '>>'])} (${b} & 31))`,
    () => `(${dice.pick(['-', '~', '!', `(${dice.pick(Object.keys(integers))})`])}${a})`,
    () => `(${dice.pick(integerLiterals)} ? ${a} : ${b})`,
    () => `__builtin_${dice.pick(counters)}(${a})`,
    () => `__builtin_${dice.pick(predicates)}(${a}, ${b}, (${dice.pick(resultTypes)})0)`,
  ])();
}

function realExpression(dice: Dice, depth: number): string {
  if (depth === 0) return dice.pick(realLiterals);
  const other = dice.oneIn(3) ? `(${integerExpression(dice, 1)} | 1)` : dice.pick(realLiterals);
  const cast = dice.oneIn(4) ? `(${dice.pick(reals)})` : '';
  return `${cast}(${realExpression(dice, depth - 1)} ${dice.pick([...'+-*/'])} ${other})`;
}

export function randomConstant(dice: Dice, name: string): string {
  const expression = dice.oneIn(4) ? realExpression(dice, 3) : integerExpression(dice, 3);
  return `typeof(${expression}) ${name} = ${expression};`;
}
