// Small random programs with one statement a line, and no undefined behaviour. Their shapes are
// those that the optimiser copies, moves and removes.

import { Random } from '../../difftest/vectors/random.ts';

const integerTypes = ['unsigned', 'unsigned long', 'unsigned char', 'unsigned short', 'unsigned'];

export function randomProgram(seed: number): string {
  const random = new Random(seed);
  const below = (count: number) => random.below(count);
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  const lines: string[] = [];
  const callable: string[] = [];
  let [names, readable, writable] = [0, [] as string[], [] as string[]];

  const atom = () => (below(5) === 0 ? `${below(40)}u` : `(${pick(readable)} + 0u)`);
  const expression = (): string => {
    const kind = below(10);
    if (kind < 2) return atom();
    if (kind === 2) return `table[${atom()} & 7]`;
    if (kind === 3) return `${atom()} ${pick(['/', '%', '>>', '<<', '*'])} ${1 + below(9)}`;
    return `${atom()} ${pick(['+', '-', '*', '^', '&', '|', '+'])} ${atom()}`;
  };
  const condition = () =>
    below(2) ? `${atom()} & ${1 << below(3)}` : `${atom()} ${pick(['<', '>', '!='])} ${atom()}`;

  const declare = (type: string, value: string, isWritable = true) => {
    const name = `v${names++}`;
    lines.push(`${type} ${name} = ${value};`);
    readable.push(name);
    if (isWritable) writable.push(name);
    return name;
  };
  const block = (opening: string, depth: number, closing = '}', counter?: string) => {
    const outer = [readable, writable];
    [readable, writable] = [[...readable, ...(counter ? [counter] : [])], [...writable]];
    lines.push(opening);
    for (let count = 1 + below(3); count > 0; count--) statement(depth + 1);
    lines.push(closing);
    [readable, writable] = outer;
  };
  const statement = (depth: number): void => {
    const kind = below(depth < 2 ? 20 : 11);
    const target = pick(writable);
    if (kind < 3) lines.push(`${target} ${pick(['=', '=', '+=', '^='])} ${expression()};`);
    else if (kind < 5) declare(pick(integerTypes), expression());
    else if (kind === 5) lines.push(`table[${atom()} & 7] = ${expression()};`);
    else if (kind === 6) lines.push(`${target} += opaque(${expression()});`);
    else if (kind === 7) lines.push(`total ${pick(['+= step', '-= step', '= step', '*= 1.5dd'])};`);
    else if (kind === 8) lines.push(pick(['ratio *= 1.25;', 'kept += 3;', 'touch(&kept);']));
    else if (kind < 11 && callable.length > 0) {
      lines.push(`${target} = ${pick(callable)}(${expression()}, ${atom()}, total);`);
    } else if (kind < 11) lines.push(`${target}++;`);
    else if (kind < 13) block(`if (${condition()}) {`, depth);
    else if (kind === 13) {
      block(`if (${condition()}) {`, depth);
      block('else {', depth);
    } else if (kind < 16) {
      const [i, bound] = [`i${names++}`, below(2) ? `${2 + below(2)}` : 'trips'];
      block(`for (int ${i} = 0; ${i} < ${bound}; ${i}++) {`, depth, '}', i);
    } else if (kind === 16) {
      lines.push(`switch (${atom()} % 5) {`);
      for (const label of ['case 0:', 'case 1:', 'case 3:', 'default:']) {
        block(`${label} {`, 1, pick(['}', 'break;\n}']));
      }
      lines.push('}');
    } else if (kind === 17) {
      const i = `i${names++}`;
      lines.push(`for (long ${i} = 0; ${i} <= trips; ${i}++) {`);
      lines.push(
        pick([`table[${i}] = ${atom()};`, `${target} += table[${i}];`, `${target} += ${i};`]),
      );
      lines.push(...pick([[], [`if (${condition()})`, 'break;']]), '}');
    } else if (kind === 18) lines.push(`${target} = divisor(${atom()} % 50, ${1 + below(30)});`);
    else {
      const left = declare('int', 'trips', false);
      block(`while (${left} > 0) {`, depth, `${left}--;\n}`);
    }
  };

  lines.push('unsigned table[8] = {3, 1, 4, 1, 5, 9, 2, 6};', 'int trips = 3;');
  lines.push('_Decimal64 step = 0.25dd, result;', 'double quotient;');
  lines.push('#define OPAQUE __attribute__((noinline, weak))');
  lines.push('OPAQUE unsigned opaque(unsigned x) {', 'return x + 1;', '}');
  lines.push('OPAQUE void touch(long *p) {', '++*p;', '}', 'OPAQUE void finish(void) {}');
  lines.push('static unsigned divisor(unsigned x, unsigned y) {', 'if (y == 0)', 'return x;');
  lines.push('return divisor(y, x % y);', '}');
  for (const kind of ['static', pick(['static', 'static inline', 'OPAQUE']), 'OPAQUE']) {
    const name = `f${callable.length}`;
    [readable, writable] = [
      ['a', 'b'],
      ['a', 'b'],
    ];
    lines.push(`${kind} unsigned ${name}(unsigned a, unsigned long b, _Decimal64 total) {`);
    lines.push('double ratio = quotient + 1;', 'long kept = a;');
    for (let count = 1 + callable.length * 2 + below(2); count > 0; count--) {
      statement(callable.length === 2 ? 0 : 1);
    }
    lines.push('result = total;', 'quotient = ratio;');
    lines.push(
      `return kept ^ ${readable
        .filter(() => below(3))
        .concat('a')
        .join(' ^ ')};`,
      '}',
    );
    callable.push(name);
  }
  lines.push('int main(void) {', `f2(${below(99)}, ${below(99)}, 1.50dd);`, 'finish();', '}');
  return `${lines.join('\n')}\n`;
}
