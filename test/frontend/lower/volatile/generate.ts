// Random functions that read and write volatile and packed aggregates in every way that C and GNU C
// have. Each construct is written as text, and as a closure that runs it on the model.

import { Random } from '../../../../difftest/vectors/random.ts';
import { bytesOf, type Lvalue, type Model, newVariable, shiftOf, type Variable } from './model.ts';
import { isRecord, randomRecord, scalarDefinitions, type Type } from './types.ts';

interface Code<Result = void> {
  readonly text: string;
  run(model: Model): Result;
}
type Value = Code<bigint>;

export interface Case extends Code {
  /** Of the function that `text` defines. */
  readonly name: string;
  readonly variables: readonly Variable[];
}

/**
 * What every program starts with. The compiler cannot know that `zero` stays so. The library's
 * `memcpy` reads whole words, past the ends of a plain block, so an exact one takes its place.
 */
export const prelude = `#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
${scalarDefinitions}
int zero;
__attribute__((noinline)) void leave(jmp_buf to) { longjmp(to, 1); }
void *memcpy(void *to, const void *from, size_t size) {
  for (size_t i = 0; i < size; i++) ((volatile u8 *)to)[i] = ((const u8 *)from)[i];
  return to;
}
int main(void) { return 0; }
`;

const sixteen = (text: string) => `${text}, `.repeat(16);
const afterLongjmp = (statement: string) =>
  `jmp_buf back; if (!setjmp(back)) { ${statement} leave(back); }`;

/** Functions that return their last argument: the arguments before it, parameters and body. */
const identities: Record<string, (T: string) => [string, string, string]> = {
  same: (T) => ['', `${T} x`, 'return x;'],
  qualified: (T) => ['', `volatile ${T} x`, 'return x;'],
  late: (T) => [sixteen('0'), `${sixteen('long')}${T} x`, 'return x;'],
  variadic: (T) => [
    '0, ',
    'int n, ...',
    `va_list list; va_start(list, n); volatile ${T} x = va_arg(list, ${T}); va_end(list); return x;`,
  ],
  local: (T) => ['', `${T} x`, `volatile ${T} y = {0}; ${afterLongjmp('y = x;')} return y;`],
  element: (T) => [
    '',
    `${T} x`,
    `struct { int n; volatile ${T} a[2]; } y = {0}; ${afterLongjmp('y.a[1] = x;')} return y.a[1];`,
  ],
  parameter: (T) => [
    `(${T}){0}, `,
    `volatile ${T} y, ${T} x`,
    `${afterLongjmp('y = x;')} return y;`,
  ],
};

/** The same seed and number always give the same case. */
export function generateCase(seed: number, number: number): Case {
  return new Generator(new Random(seed, number), `case${number}`).generate();
}

/** Runs `code` as a full expression. */
function completely<Result>(model: Model, code: Code<Result>): Result {
  const result = code.run(model);
  model.sequencePoint();
  return result;
}

class Generator {
  private readonly random: Random;
  private readonly name: string;
  private readonly records: Type[] = [];
  private readonly declarations: string[] = [];
  private readonly spellings = new Map<Variable, string[]>();
  private readonly lvalues: Lvalue[] = [];
  /** Targets of the assignments being written. A second store to one would be unsequenced. */
  private readonly assigning: Variable[] = [];
  private names = 0;

  constructor(random: Random, name: string) {
    this.random = random;
    this.name = name;
  }

  generate(): Case {
    const { random, records, name } = this;
    for (let count = random.between(1, 3); count > 0; count--) {
      const record = randomRecord(random, this.newName('T'), records);
      records.push(record);
      this.declarations.push(`${record.definition}`);
    }
    const outermost = records[records.length - 1];
    this.declareVariable(outermost, true);
    this.declareVariable(outermost, false);
    for (const record of records) this.declareVariable(record, random.oneIn(2));
    const body = this.block(3, random.between(3, 6));
    const text = `${this.declarations.join('\n')}\nvoid ${name}(void) ${body.text}\n`;
    return { name, text, run: body.run, variables: [...this.spellings.keys()] };
  }

  private newName(stem: string): string {
    return `${this.name}_${stem}${this.names++}`;
  }

  private bits(width: number): bigint {
    let bits = 0n;
    for (let at = 0; at < width; at += 32) bits = (bits << 32n) | BigInt(this.random.word() >>> 0);
    return BigInt.asUintN(width, bits);
  }

  /** It is named directly or through a pointer. It may be volatile only by a cast at each use. */
  private declareVariable(type: Type, isVolatile: boolean): void {
    const name = this.newName('v');
    const variable = newVariable(name, type, isVolatile, this.bits(8 * type.size));
    const qualified = `${isVolatile ? 'volatile ' : ''}${type.name}`;
    const way = isVolatile ? this.random.pick(['static', 'cast', 'plain']) : 'plain';
    if (way === 'static') {
      this.declarations.push(`static ${qualified} ${name};`);
      this.spellings.set(variable, [name]);
    } else {
      const declared = way === 'cast' ? type.name : qualified;
      this.declarations.push(`${declared} ${name}; ${qualified} *${name}_at = &${name};`);
      const direct = way === 'cast' ? `(*(${qualified} *)&${name})` : name;
      this.spellings.set(variable, [direct, direct, `(*${name}_at)`]);
    }
    // A plain member of a union would reach the bytes of a volatile one by a plain access.
    const isSound = (part: Lvalue) =>
      part.isVolatile ||
      !part.isInUnion ||
      !bytesOf(part).some((byte) => variable.volatileBytes.has(byte));
    this.lvalues.push(...variable.lvalues.filter(isSound));
  }

  private declareFunction(stem: string, result: string, parameters: string, body: string): string {
    const name = this.newName(stem);
    const inlining = this.random.pick(['inline', '__attribute__((noinline))']);
    this.declarations.push(`static ${inlining} ${result} ${name}(${parameters}) { ${body} }`);
    return name;
  }

  private lvalue(suits: (candidate: Lvalue) => boolean): Lvalue | undefined {
    const candidates = this.lvalues.filter(suits);
    // The elements of a long array would otherwise crowd out everything else.
    const few = candidates.filter(({ path }) => !/\[([3-9]|\d\d)]/.test(path));
    if (candidates.length === 0) return undefined;
    return this.random.pick(few.length > 0 && !this.random.oneIn(8) ? few : candidates);
  }

  private spell({ variable, path }: Lvalue): string {
    const indexed = this.random.oneIn(3) ? path.replaceAll('[', '[zero + ') : path;
    return this.random.pick(this.spellings.get(variable)) + indexed;
  }

  /** Tries forms at random until one applies. */
  private oneOf<Result>(forms: (() => Result | undefined | false)[]): Result {
    for (;;) {
      const code = this.random.pick(forms)();
      if (code) return code;
    }
  }

  private load(lvalue: Lvalue): Value {
    return { text: this.spell(lvalue), run: (model) => model.read(lvalue) };
  }

  private condition(): Code<boolean> {
    const tested = this.random.oneIn(2) && this.lvalue(({ type }) => type.kind === 'integer');
    if (tested) {
      const value = this.load(tested);
      return { text: `${value.text} & 1`, run: (model) => completely(model, value) % 2n === 1n };
    }
    const text = this.random.pick(['zero', '!zero', 'zero', '!zero', '0', '1']);
    return { text, run: () => text === '!zero' || text === '1' };
  }

  private assignment(target: Lvalue, depth: number): Value {
    this.assigning.push(target.variable);
    const value = this.value(target.type, depth);
    this.assigning.pop();
    const run = (model: Model) => {
      const bits = value.run(model);
      model.write(target, bits);
      return bits;
    };
    return { text: `${this.spell(target)} = ${value.text}`, run };
  }

  /** Some lvalue that is not a bit-field must have the type. */
  private value(type: Type, depth: number): Value {
    const { random } = this;
    const T = type.name;
    const hasType = (lvalue: Lvalue) => lvalue.type === type && !lvalue.sharedBytes;
    const inner = (of = type) => this.value(of, depth - 1);
    const load = () => this.load(this.lvalue(hasType));
    if (depth <= 0 || random.oneIn(4)) return load();
    return this.oneOf<Value>([
      () => {
        const [test, yes, no] = [this.condition(), inner(), inner()];
        const text = `(${test.text} ? ${yes.text} : ${no.text})`;
        return { text, run: (model) => (test.run(model) ? yes : no).run(model) };
      },
      () => {
        const [effect, value] = [this.effect(depth - 1), inner()];
        const text = random.oneIn(2)
          ? `(${effect.text}, ${value.text})`
          : `({ ${effect.text}; ${value.text}; })`;
        const run = (model: Model) => {
          completely(model, effect);
          return value.run(model);
        };
        return { text, run };
      },
      () => {
        const target = this.lvalue((it) => hasType(it) && !this.assigning.includes(it.variable));
        const assigned = target && this.assignment(target, depth - 1);
        return assigned && { ...assigned, text: `(${assigned.text})` };
      },
      () => {
        const [value, local] = [inner(), this.newName('l')];
        const qualifier = random.pick(['', 'const ', 'volatile ']);
        const text = random.oneIn(2)
          ? `({ ${qualifier}${T} ${local} = ${value.text}; ${local}; })`
          : `({ ${qualifier}${T} ${local}[2] = { [1] = ${value.text} }; ${local}[1]; })`;
        return { text, run: (model) => completely(model, value) };
      },
      () => isRecord(type) && this.identityCall(type, inner()),
      () => isRecord(type) && this.identityCall(type, inner()),
      () => {
        const source = this.lvalue((it) => hasType(it) && it.isAligned);
        if (!source) return undefined;
        const get = this.declareFunction('get', T, pointerTo(source), 'return *p;');
        const value = this.load(source);
        return { text: `${get}(&${value.text})`, run: (model) => completely(model, value) };
      },
      () => type.kind === 'struct' && this.compoundLiteral(type, depth),
      () => {
        const holds = ({ type: own, width }) => own === type && !width;
        const whole = random.pick(this.records);
        const member = whole.members.find(holds);
        if (!member) return undefined;
        const value = inner(whole);
        const shift = shiftOf(whole, member.bit, 8 * type.size);
        return {
          text: `(0, ${value.text}).${member.name}${member.length ? '[0]' : ''}`,
          run: (model) => BigInt.asUintN(8 * type.size, value.run(model) >> shift),
        };
      },
    ]);
  }

  private identityCall(type: Type, argument: Value): Value {
    const [stem, identity] = this.random.pick(Object.entries(identities));
    const [before, parameters, body] = identity(type.name);
    const callee = this.declareFunction(stem, type.name, parameters, body);
    const text = `${callee}(${before}${argument.text})`;
    return { text, run: (model) => completely(model, argument) };
  }

  /** Sets one member, and leaves the others zero. */
  private compoundLiteral(type: Type, depth: number): Value {
    const member = this.random.pick(type.members);
    const width = member.width ?? 8 * member.type.size;
    const bits = member.type.kind === 'integer' ? this.bits(width) : 0n;
    const value: Value = isRecord(member.type)
      ? this.value(member.type, depth - 1)
      : { text: `${bits}u`, run: () => bits };
    const qualifier = this.random.oneIn(3) ? 'volatile ' : '';
    const designator = `.${member.name}${member.length ? '[0]' : ''}`;
    // An integer zero converts to a decimal zero with the exponent 0, whose bits are not all zeros.
    const initializer = member.type.kind === 'floating' ? '' : `${designator} = ${value.text}`;
    return {
      text: `(${qualifier}${type.name}){ ${initializer} }`,
      run: (model) => value.run(model) << shiftOf(type, member.bit, width),
    };
  }

  /** An expression whose value is not used. */
  private effect(depth: number): Code<unknown> {
    const { random } = this;
    const record = () => this.lvalue(({ type }) => isRecord(type));
    const integer = () =>
      this.lvalue(({ type, sharedBytes }) => type.kind === 'integer' && !sharedBytes);
    const field = () => this.lvalue(({ sharedBytes }) => sharedBytes !== undefined);
    const narrow = () => (random.oneIn(2) && field()) || integer();
    return this.oneOf<Code<unknown>>([
      () => this.assignment(record(), depth),
      () => this.assignment(record(), depth),
      () => {
        const target = this.lvalue(({ sharedBytes }) => !sharedBytes);
        return this.assignment(target, depth);
      },
      () => {
        const value = this.value(record().type, depth);
        return { ...value, text: `${random.pick(['(void)', ''])}${value.text}` };
      },
      () => {
        const target = this.lvalue(({ type, isAligned }) => isRecord(type) && isAligned);
        const parameters = `${pointerTo(target)}, ${target.type.name} x`;
        const put = this.declareFunction('put', 'void', parameters, '*p = x;');
        const value = this.value(target.type, depth - 1);
        const text = `${put}(&${this.spell(target)}, ${value.text})`;
        return { text, run: (model) => model.write(target, completely(model, value)) };
      },
      () => {
        const [target, source] = [narrow(), narrow()];
        if (!target || !source) return undefined;
        const bits = this.bits(target.width);
        const value = random.oneIn(2) ? this.load(source) : { text: `${bits}u`, run: () => bits };
        const text = `${this.spell(target)} = ${value.text}`;
        return { text, run: (model) => model.write(target, completely(model, value)) };
      },
      () => {
        const target = narrow();
        if (!target) return undefined;
        const value = this.load(target);
        if (random.oneIn(3)) return { ...value, text: `${value.text} * 0` };
        const text = `${value.text}${random.pick(['++', ' += 1'])}`;
        return { text, run: (model) => model.write(target, completely(model, value) + 1n) };
      },
    ]);
  }

  private statement(depth: number): Code<unknown> {
    const { random } = this;
    if (depth <= 1 || random.oneIn(2)) {
      const effect = this.effect(random.between(0, 2));
      const text = `${effect.text};`;
      const run = (model: Model) => completely(model, effect);
      // The second of two equal statements is what an optimiser most wants to remove.
      return random.oneIn(4) ? { text: `${text}\n${text}`, run: repeated(2, run) } : { text, run };
    }
    const body = this.block(depth - 1, random.between(1, 2));
    if (random.oneIn(3)) {
      const [test, other] = [this.condition(), this.block(depth - 1, random.between(0, 1))];
      const text = `if (${test.text}) ${body.text} else ${other.text}`;
      return { text, run: (model) => (test.run(model) ? body : other).run(model) };
    }
    const [count, index] = [random.between(0, 4), `i${depth}`];
    const limit = `${random.pick(['', 'zero + '])}${count}`;
    const text = `for (int ${index} = 0; ${index} < ${limit}; ${index}++) ${body.text}`;
    return { text, run: repeated(count, body.run) };
  }

  private block(depth: number, length: number): Code {
    const statements = Array.from({ length }, () => this.statement(depth));
    const lines = statements.map(({ text }) => `  ${text.replaceAll('\n', '\n  ')}\n`);
    const run = (model: Model) => {
      for (const statement of statements) statement.run(model);
    };
    return { text: `{\n${lines.join('')}}`, run };
  }
}

const pointerTo = ({ type, isVolatile }: Lvalue) =>
  `${isVolatile ? 'volatile ' : ''}${type.name} *p`;

const repeated = (count: number, run: (model: Model) => unknown) => (model: Model) => {
  for (let turn = 0; turn < count; turn++) run(model);
};
