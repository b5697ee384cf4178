// Random IR programs, each with its answer. Every construct is written as text and as a closure
// that evaluates it with bigints and JavaScript's own floating point.

type Kind = 'i32' | 'i64' | 'f32' | 'f64' | 'f128';
/** Integers are signed bigints, `f128` is a bigint of its bits, and other floats are numbers. */
type Datum = bigint | number;
type Frame = { variables: Datum[]; memory: DataView };
type Run<T = Datum> = (frame: Frame) => T;
type Term = { text: string; run: Run };
type Callee = { name: string; signature: string; kinds: Kind[]; result: Kind; run: Run };

const kinds: Kind[] = ['i32', 'i32', 'i32', 'i64', 'i64', 'f32', 'f64', 'f64', 'f128'];
const bits = { i32: 32, i64: 64 };
const sizes = { i32: 4, i64: 8, f32: 4, f64: 8, f128: 16 };
const wrap = (kind, value) => BigInt.asIntN(bits[kind], value);
const unsigned = (kind, value) => BigInt.asUintN(bits[kind], value);
const narrowed = (narrow, value) =>
  (narrow[0] === 's' ? BigInt.asIntN : BigInt.asUintN)(Number(narrow.slice(1)), value);
const rounded = (kind, value) => (kind === 'f32' ? Math.fround(value) : value);

function floatBits(kind: Kind, value: number) {
  const view = new DataView(new ArrayBuffer(8));
  if (kind === 'f32') view.setFloat32(4, value);
  else view.setFloat64(0, value);
  return view.getBigUint64(0);
}

const arithmetic = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b, kind) => a << (b & BigInt(bits[kind] - 1)),
  ashr: (a, b, kind) => a >> (b & BigInt(bits[kind] - 1)),
  lshr: (a, b, kind) => unsigned(kind, a) >> (b & BigInt(bits[kind] - 1)),
};
const divisions = {
  sdiv: (a, b) => a / b,
  srem: (a, b) => a % b,
  udiv: (a, b, kind) => unsigned(kind, a) / unsigned(kind, b),
  urem: (a, b, kind) => unsigned(kind, a) % unsigned(kind, b),
};
const relations = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

class Writer {
  readonly lines: string[] = ['b0:'];
  readonly variables: Kind[] = [];
  private values = 0;
  private blocks = 0;
  private readonly below: (limit: number) => number;
  private readonly callees: Callee[];

  constructor(below: (limit: number) => number, callees: Callee[]) {
    this.below = below;
    this.callees = callees;
  }

  pick = <T>(choices: readonly T[]) => choices[this.below(choices.length)];
  label = () => `b${++this.blocks}`;

  value(kind: string, rest: string, run: Run): Term {
    this.lines.push(`  %${this.values} = ${kind} ${rest}`);
    return { text: `%${this.values++}`, run };
  }

  integer(kind: Kind, given?: bigint): Term {
    const power = 1n << BigInt(this.below(bits[kind]));
    const noise = (BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 32));
    const small = BigInt(this.below(20) - 4);
    const choices = [
      small,
      small,
      0n,
      power,
      power - 1n,
      -power,
      noise % power,
      noise,
      small * power,
    ];
    const value = wrap(kind, given ?? this.pick(choices));
    return { text: kind === 'i64' ? `${value}L` : `${value}`, run: () => value };
  }

  constant(kind: Kind, given?: number): Term {
    if (kind in bits) return this.integer(kind);
    const number = given ?? (this.below(40) - 10) / 4;
    const quad = unsigned('i64', this.integer('i64').run(undefined)) * 0x10000000000000001n;
    const encoding = kind === 'f128' ? quad : floatBits(kind, number);
    return {
      text: `${kind}:0x${encoding.toString(16)}`,
      run: () => (kind === 'f128' ? quad : number),
    };
  }

  variable(kind: Kind) {
    return this.pick(this.variables.flatMap((each, index) => (each === kind ? index : [])));
  }

  read(index: number): Term {
    return this.value(this.variables[index], `load $${index}`, (f) => f.variables[index]);
  }

  assign(index: number, { text, run }: Term): Run<void> {
    this.lines.push(`  store $${index}, ${text}`);
    return (f) => {
      f.variables[index] = run(f);
    };
  }

  binary(kind: Kind, op: string, a: Term, b: Term): Term {
    const apply = arithmetic[op] ?? divisions[op];
    const run = (f) => wrap(kind, apply(a.run(f), b.run(f), kind));
    return this.value(kind, `${op} ${a.text}, ${b.text}`, run);
  }

  term(kind: Kind, depth: number): Term {
    if (depth === 0 || this.below(6) === 0) {
      return this.below(4) === 0 ? this.constant(kind) : this.read(this.variable(kind));
    }
    if (this.below(9) > 0) {
      if (kind === 'f128') return this.quad(depth - 1);
      return kind in bits ? this.integerTerm(kind, depth - 1) : this.floatTerm(kind, depth - 1);
    }
    const test = this.condition(depth - 1);
    const [a, b] = [this.term(kind, depth - 1), this.term(kind, depth - 1)];
    const run = (f) => (test.run(f) ? a : b).run(f);
    return this.value(kind, `select ${test.text}, ${a.text}, ${b.text}`, run);
  }

  integerTerm(kind: Kind, depth: number): Term {
    const a = () => this.term(kind, depth);
    switch (this.below(12)) {
      case 0: {
        const odd = () => this.binary(kind, 'or', a(), this.integer(kind, 1n));
        const even = () => this.binary(kind, 'shl', odd(), this.integer(kind, 1n));
        const fixed = this.integer(kind);
        const divisor =
          this.below(3) > 0 && ![0n, -1n].includes(fixed.run(undefined)) ? fixed : even();
        return this.binary(kind, this.pick(Object.keys(divisions)), a(), divisor);
      }
      case 1: {
        const narrow = this.pick([
          's8',
          'u8',
          's16',
          'u16',
          ...(kind === 'i64' ? ['s32', 'u32'] : []),
        ]);
        const x = this.term('i32', depth);
        return this.value(kind, `extend ${narrow} ${x.text}`, (f) => narrowed(narrow, x.run(f)));
      }
      case 2:
      case 3: {
        const x = this.term(kind === 'i32' ? 'i64' : 'i32', depth);
        const narrow = kind === 'i32' ? 's32' : this.pick(['s32', 'u32']);
        const op = kind === 'i32' ? 'truncate' : `extend ${narrow}`;
        return this.value(kind, `${op} ${x.text}`, (f) => narrowed(narrow, x.run(f)));
      }
      case 4:
        return kind === 'i32'
          ? this.condition(depth)
          : this.bitsOf(this.term('f128', depth), 'f128');
      case 5: {
        const from = this.pick<Kind>(['f32', 'f64']);
        const x = this.term(from, depth);
        return this.value(kind, `tosigned ${x.text}`, (f) => BigInt(Math.trunc(x.run(f))));
      }
      case 6: {
        const { text, narrow, offset } = this.place(kind, depth);
        const read = (f) =>
          f.memory.getBigUint64(offset(f)) >> BigInt(64 - Number(narrow.slice(1)));
        return this.value(kind, `load ${text}`, (f) => narrowed(narrow, read(f)));
      }
      default:
        return this.binary(kind, this.pick(Object.keys(arithmetic)), a(), a());
    }
  }

  /** A place in the global `memory`, at a fixed or computed offset. */
  place(kind: Kind, depth: number) {
    const whole = `s${bits[kind]}`;
    const narrow = this.pick([whole, whole, 's8', 'u8', 's16', 'u16']);
    const prefix = narrow === whole ? '' : `${narrow} `;
    const fixed = 8 * this.below(4);
    if (this.below(2) === 0)
      return { text: `${prefix}@memory+${fixed}`, narrow, offset: () => fixed };
    const index = this.binary('i64', 'and', this.term('i64', depth), this.integer('i64', 24n));
    const base = this.value('i64', `add @memory, ${index.text}`, () => 0);
    const sum = fixed === 0 ? base : this.value('i64', `add ${base.text}, ${fixed}L`, () => 0);
    return { text: prefix + sum.text, narrow, offset: (f) => fixed + Number(index.run(f)) };
  }

  /** Sums are halved, so that every value stays finite and fits an integer. */
  floatTerm(kind: Kind, depth: number): Term {
    const other = kind === 'f32' ? 'f64' : 'f32';
    const choice = this.below(6);
    if (choice === 0) {
      const x = this.term(other, depth);
      return this.value(kind, `convert ${x.text}`, (f) => rounded(kind, x.run(f)));
    }
    if (choice === 1) {
      const from = this.pick<Kind>(['i32', 'i64']);
      const x = this.binary(from, 'ashr', this.term(from, depth), this.integer(from, -12n));
      return this.value(kind, `fromsigned ${x.text}`, (f) => Number(x.run(f)));
    }
    const a = this.term(kind, depth);
    if (choice === 2) return this.value(kind, `fneg ${a.text}`, (f) => -a.run(f));
    const b = this.term(kind, depth);
    const sum = this.value(kind, `fsub ${a.text}, ${b.text}`, (f) =>
      rounded(kind, a.run(f) - b.run(f)),
    );
    const half = this.constant(kind, 0.5);
    return this.value(kind, `fmul ${sum.text}, ${half.text}`, (f) => rounded(kind, sum.run(f) / 2));
  }

  quad(depth: number): Term {
    if (this.below(2) === 0) {
      const x = this.term('f128', depth);
      return this.value('f128', `fneg ${x.text}`, (f) => x.run(f) ^ (1n << 127n));
    }
    const [a, b] = [this.term('i64', depth), this.term('i64', depth)];
    const run = (f) => (unsigned('i64', a.run(f)) << 64n) | unsigned('i64', b.run(f));
    return this.value('f128', `pair ${a.text}, ${b.text}`, run);
  }

  /** An `i64` that depends on every bit of the term. */
  bitsOf(x: Term, kind: Kind): Term {
    if (kind === 'i64') return x;
    if (kind === 'i32')
      return this.value('i64', `extend u32 ${x.text}`, (f) => unsigned('i32', x.run(f)));
    if (kind === 'f128') {
      const high = this.value('i64', `high ${x.text}`, (f) => wrap('i64', x.run(f) >> 64n));
      const low = this.value('i64', `low ${x.text}`, (f) => wrap('i64', x.run(f)));
      return this.binary('i64', 'add', high, low);
    }
    const same = kind === 'f32' ? 'i32' : 'i64';
    const run = (f) => wrap(same, floatBits(kind, x.run(f)));
    return this.bitsOf(this.value(same, `bitcast ${x.text}`, run), same);
  }

  condition(depth: number): Term {
    const kind = this.pick<Kind>(['i32', 'i32', 'i64', 'f64', 'f32']);
    const [a, b] = [this.term(kind, depth), this.term(kind, this.below(2) * depth)];
    const relation = this.pick(Object.keys(relations));
    const sign =
      kind in bits && relation !== 'eq' && relation !== 'ne' ? this.pick(['s', 'u']) : '';
    const seen = (term: Term, f: Frame) =>
      sign === 'u' ? unsigned(kind, term.run(f)) : term.run(f);
    const op = `${kind in bits ? 'compare' : 'fcompare'} ${sign}${relation}`;
    const run = (f) => BigInt(relations[relation](seen(a, f), seen(b, f)));
    return this.value('i32', `${op} ${a.text}, ${b.text}`, run);
  }

  statements(count: number, depth: number): Run<void> {
    const runs = Array.from({ length: count }, () => this.statement(depth));
    return (f) => {
      for (const run of runs) run(f);
    };
  }

  statement(depth: number): Run<void> {
    const choice = this.below(depth > 0 ? 13 : 9);
    const kind = this.pick(kinds);
    if (choice === 0 && this.callees.length > 0) return this.call();
    if (choice === 1) {
      const [a, b] = [this.variable(kind), this.variable(kind)];
      const [x, y] = [this.read(a), this.read(b)];
      this.assign(a, y);
      this.assign(b, x);
      return ({ variables }) => {
        [variables[a], variables[b]] = [variables[b], variables[a]];
      };
    }
    if (choice === 2 && kind in bits) {
      const x = this.term(kind, 1);
      const { text, narrow, offset } = this.place(kind, 1);
      this.lines.push(`  store ${text}, ${x.text}`);
      const size = Number(narrow.slice(1)) / 8;
      return (f) => {
        const [value, start] = [x.run(f), offset(f)];
        for (let at = 0; at < size; at++) {
          f.memory.setUint8(start + at, Number((value >> BigInt(8 * (size - 1 - at))) & 255n));
        }
      };
    }
    if (choice < 9) return this.assign(this.variable(kind), this.term(kind, this.below(4)));
    if (choice === 9) return this.loop(depth - 1);
    return choice === 10 ? this.switch(depth - 1) : this.if(depth - 1);
  }

  call(): Run<void> {
    const callee = this.pick(this.callees);
    const terms = callee.kinds.map((kind) => this.term(kind, this.below(2)));
    const operands = [`@${callee.name}`, ...terms.map((term) => term.text)];
    const text = `call ${callee.signature} ${operands.join(', ')}`;
    const run = (f) =>
      callee.run({ variables: terms.map((term) => term.run(f)), memory: f.memory });
    return this.assign(this.variable(callee.result), this.value(callee.result, text, run));
  }

  arms(labels: string[], depth: number): Run<void>[] {
    const end = this.label();
    const runs = labels.map((label) => {
      this.lines.push(`${label}:`);
      const run = this.statements(this.below(3), depth);
      this.lines.push(`  jump ${end}`);
      return run;
    });
    this.lines.push(`${end}:`);
    return runs;
  }

  if(depth: number): Run<void> {
    const test = this.below(4) === 0 ? this.term('i32', 2) : this.condition(1);
    const labels = [this.label(), this.label()];
    this.lines.push(`  branch ${test.text}, ${labels.join(', ')}`);
    const [then, otherwise] = this.arms(labels, depth);
    return (f) => (test.run(f) ? then : otherwise)(f);
  }

  switch(depth: number): Run<void> {
    const kind = this.pick<Kind>(['i32', 'i64']);
    const stride = this.pick([1, 1, 1000]);
    const small = this.binary(kind, 'srem', this.term(kind, 1), this.integer(kind, 9n));
    const x = this.binary(kind, 'mul', small, this.integer(kind, BigInt(stride)));
    const labels = [this.label(), this.label(), this.label(), this.label()];
    const cases = [-5, -3, 0, 1, 2, 4, 7].slice(this.below(5)).map((low, at) => {
      return { low: low * stride, high: (low + (low === 4 ? 1 : 0)) * stride, arm: 1 + (at % 3) };
    });
    const listed = cases.map(({ low, high, arm }) => `${low}..${high} ${labels[arm]}`);
    this.lines.push(`  switch ${x.text}, ${labels[0]}, ${listed.join(', ')}`);
    const runs = this.arms(labels, depth);
    return (f) => {
      const value = x.run(f);
      runs[cases.find(({ low, high }) => low <= value && value <= high)?.arm ?? 0](f);
    };
  }

  loop(depth: number): Run<void> {
    // No term has this kind, so nothing else writes the counter.
    const counter = this.variables.push('i32 ' as Kind) - 1;
    const trips = 1 + this.below(3);
    const [top, end] = [this.label(), this.label()];
    this.lines.push(`  store $${counter}, ${trips}`, `  jump ${top}`, `${top}:`);
    const body = this.statements(1 + this.below(5), depth);
    const left = this.value('i32', `add nowrap ${this.read(counter).text}, -1`, () => 0);
    this.assign(counter, left);
    this.lines.push(`  branch ${left.text}, ${top}, ${end}`, `${end}:`);
    return (f) => {
      for (let trip = 0; trip < trips; trip++) body(f);
    };
  }
}

function signatureOf(parameters: Kind[], result: Kind) {
  let offset = 0;
  const piece = (kind: Kind, at: number) => `${kind}${kind === 'i32' ? '.s32' : ''}@${at}`;
  const pieces = parameters.map((kind) => {
    if (kind === 'f128') offset += offset % 16;
    offset += Math.max(8, sizes[kind]);
    return piece(kind, offset - (kind === 'i32' ? 8 : sizes[kind]));
  });
  return `(${pieces.join(', ')}) -> (${piece(result, 0)})`;
}

function randomFunction(name: string, below, callees: Callee[], isEntry: boolean) {
  const writer = new Writer(below, below(3) === 0 && !isEntry ? [] : callees);
  const some = (count: number) => Array.from({ length: count }, () => writer.pick(kinds));
  const parameters = isEntry ? [] : some(below(2) === 0 ? below(20) : below(4));
  writer.variables.push(...parameters, ...new Set(kinds), ...some(writer.pick([0, 10, 40, 90])));
  const incoming = parameters.map((kind, index) =>
    writer.value(kind, `parameter index=${index}`, () => 0),
  );
  const setUp = writer.variables.map((kind, index) => {
    const run = writer.assign(index, incoming[index] ?? writer.constant(kind));
    return index < parameters.length ? () => {} : run;
  });
  const named = [...writer.variables];
  const body = writer.statements(1 + below(14), 3);
  const checksum = named.reduce((sum, kind, index) => {
    const scaled = writer.binary('i64', 'mul', sum, writer.integer('i64', 33n));
    return writer.binary('i64', 'xor', scaled, writer.bitsOf(writer.read(index), kind));
  }, writer.integer('i64'));
  const result = isEntry ? 'i64' : writer.pick(kinds);
  const summed = writer.assign(writer.variable('i64'), checksum);
  const final = isEntry || result === 'i64' ? undefined : writer.term(result, 2);
  const signature = signatureOf(parameters, result);
  const text = [
    `function @${name} external ${signature} {`,
    ...writer.variables.map((kind, index) => `  slot $${index} size=${sizes[kind.trim()]} align=8`),
    ...writer.lines,
    `  return ${(final ?? checksum).text}`,
    '}',
  ].join('\n');
  const run = (f: Frame) => {
    for (const step of [...setUp, body]) step(f);
    if (!final) return checksum.run(f);
    summed(f);
    return final.run(f);
  };
  return { name, signature, kinds: parameters, result, run, text };
}

/** A module whose function `entry` returns `expected`. */
export function randomProgram(seed: number) {
  let state = seed;
  const below = (limit: number) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x45d9f3b);
    return ((Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 0) % 4294967291) % limit;
  };
  const functions = [];
  for (const name of ['first', 'second', 'entry']) {
    functions.push(randomFunction(name, below, [...functions], name === 'entry'));
  }
  const heading = 'module "random.ir"\nglobal @memory internal size=64 align=8';
  return {
    text: [heading, ...functions.map(({ text }) => text), ''].join('\n'),
    expected: functions[2].run({ variables: [], memory: new DataView(new ArrayBuffer(64)) }),
  };
}
