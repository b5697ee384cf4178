// Writes two C files from a seed: one defines functions of random signatures, and the other calls
// them. Each side checks every scalar that it receives, and the program prints how each call went.

import fc from 'fast-check';

interface Scalar {
  kind: 'scalar';
  name: string;
  width?: number;
  /** For a bit-field. */
  unnamed?: boolean;
}

interface Aggregate {
  kind: 'struct' | 'union';
  members: { shape: Shape; attribute: string }[];
  attribute: string;
  /** The `#pragma pack` in force, or 0. */
  pack: number;
}

type Shape = Scalar | Aggregate | { kind: 'array'; element: Shape; length: number };

const often = (arbitrary, weight: number) => ({ arbitrary, weight });
const seldom = (usual, odds: number, ...others) =>
  fc.oneof(often(fc.constant(usual), odds), often(fc.constantFrom(...others), 1));
const scalarOf = (...names: string[]) =>
  fc.constantFrom(...names).map((name) => ({ kind: 'scalar', name }));

const integers = ['char', 'unsigned char', 'short', 'unsigned short', 'int', 'unsigned', 'long'];
const floats = ['float', 'double', 'long double', '_Float32'];
const complexes = ['_Complex float', '_Complex double', '_Complex long double'];
const decimals = ['d32', 'd64', 'd128'];
const scalar = fc.oneof(
  often(scalarOf(...integers), 4),
  often(scalarOf('float', 'float', 'double', 'd32', 'd64'), 5),
  often(scalarOf('long double', 'd128'), 1),
  often(scalarOf(...complexes, '__int128', 'unsigned __int128', '_Float32'), 3),
  often(scalarOf('b20', 'b100', 'b200', 'b300'), 1),
);
const bitField = fc
  .tuple(fc.constantFrom('int', 'unsigned', 'long', '__int128'), fc.nat(31), seldom(false, 5, true))
  .map(([name, width, unnamed]) => ({ kind: 'scalar', name, width, unnamed: unnamed || !width }));
const aligned = [4, 8, 16, 16, 32, 64].map((bytes) => `aligned(${bytes})`);
const empty = fc.record({
  kind: fc.constantFrom('struct', 'struct', 'union'),
  members: fc.constant([]),
  attribute: seldom('', 4, ...aligned),
  pack: fc.constant(0),
});
const arrayOf = (element) =>
  fc.record({ kind: fc.constant('array'), element, length: fc.nat({ max: 3 }) });

function record(depth: number) {
  const inner = depth > 0 ? record(depth - 1) : undefined;
  const nested = inner ? [often(inner, 4), often(arrayOf(inner), 1)] : [];
  const others = [often(bitField, 2), often(arrayOf(scalar), 2), often(empty, 1), ...nested];
  const member = fc.record({
    shape: fc.oneof(often(scalar, 20), ...others),
    attribute: seldom('', 14, 'packed', 'packed', 'packed', 'packed', ...aligned),
  });
  return fc.record({
    kind: seldom('struct', 6, 'union'),
    members: fc.array(member, { minLength: 1, maxLength: 2 + depth }),
    attribute: seldom('', 3, 'packed', 'packed', 'packed', 'packed, aligned(8)', ...aligned),
    pack: seldom(0, 1, 1, 1, 2, 4, 4, 8, 16),
  });
}

/** Small members, tightly packed, are what shares registers. */
const crowded = fc.record({
  kind: fc.constant('struct'),
  members: fc.array(
    fc.record({
      shape: scalarOf(
        'char',
        'char',
        'short',
        'int',
        'float',
        'd32',
        'double',
        'd64',
        complexes[0],
      ),
      attribute: fc.constant(''),
    }),
    { minLength: 2, maxLength: 4 },
  ),
  attribute: fc.constant(''),
  pack: fc.constantFrom(0, 1, 1, 2, 4),
});

const anyValue = (depth: number, scalars: number) =>
  fc.oneof(often(scalar, scalars), often(record(depth), 6), often(crowded, 2), often(empty, 2));
/** Most of a long list is plain, or GCC would get nearly every one wrong somewhere. */
const filler = fc.oneof(often(scalarOf('long', 'int', 'double'), 8), often(anyValue(0, 6), 1));
/** Lists often end where a kind of register runs out. */
const leading = fc
  .oneof(
    fc.nat(7),
    fc.integer({ min: 3, max: 6 }),
    fc.integer({ min: 7, max: 17 }),
    fc.constant(14),
  )
  .chain((length) => fc.array(filler, { minLength: length, maxLength: length }));
const signature = fc.record({
  result: anyValue(2, 4),
  named: fc
    .tuple(leading, fc.array(anyValue(1, 4), { minLength: 1, maxLength: 3 }))
    .map((lists) => lists.flat()),
  unnamed: fc.oneof(
    often(fc.constant([]), 2),
    often(fc.array(anyValue(1, 6), { maxLength: 4 }), 1),
  ),
  prototyped: seldom(true, 3, false),
});

/** Declares the records in a shape, and gives the declaration of `name` as one. */
function declare(shape: Shape, name: string, tag: string, records: string[]): string {
  if (shape.kind === 'array')
    return declare(shape.element, `${name}[${shape.length}]`, tag, records);
  if (shape.kind === 'scalar') {
    const width = shape.width === undefined ? '' : `:${shape.width}`;
    return `${shape.name} ${shape.unnamed ? '' : name}${width}`;
  }
  const members = shape.members.map(({ shape: member, attribute }, index) => {
    const declaration = declare(member, `m${index}`, `${tag}_${index}`, records);
    return `${declaration}${attributeText(attribute)};`;
  });
  const text = `${shape.kind}${attributeText(shape.attribute)} ${tag} { ${members.join(' ')} };\n`;
  records.push(shape.pack ? `#pragma pack(${shape.pack})\n${text}#pragma pack()\n` : text);
  return `${shape.kind} ${tag} ${name}`;
}

const attributeText = (attribute: string) => attribute && ` __attribute__((${attribute}))`;

/** The scalars inside an object. Those of a union are its last member's. */
function leaves(shape: Shape, path: string): (Scalar & { path: string })[] {
  if (shape.kind === 'scalar') return shape.unnamed ? [] : [{ ...shape, path }];
  if (shape.kind === 'array') {
    return Array.from({ length: shape.length }, (_, at) =>
      leaves(shape.element, `${path}[${at}]`),
    ).flat();
  }
  const members = shape.members.map((member, index) => leaves(member.shape, `${path}.m${index}`));
  return (shape.kind === 'union' ? members.slice(-1) : members).flat();
}

/** As the default argument promotions leave it. */
function promoted(shape: Shape): Shape {
  if (shape.kind !== 'scalar') return shape;
  return {
    ...shape,
    name: shape.name.replace(/^float/, 'double').replace(/.*(char|short)/, 'int'),
  };
}

/** Statements that give every scalar in a variable a value of its own, and that check for it. */
function fill(shape: Shape, variable: string, nextSerial: () => bigint) {
  let set = '';
  let check = '';
  for (const { path, name, width } of leaves(shape, variable)) {
    const serial = nextSerial();
    const bits = BigInt.asUintN(64, serial * 0x9e3779b97f4a7c15n);
    if (decimals.includes(name)) {
      // The leading bits make it a finite number in DPD, in BID and in binary.
      const high = `${(bits >> 4n) | (2n << 60n)}ul`;
      const [first, second] = [name === 'd32' ? `${high} >> 32 << 32` : high, `${bits}ul`];
      set += `  SET(${name}, ${path}, ${first}, ${second});\n`;
      check += `  CHECK(${name}, ${path}, ${first}, ${second});\n`;
    } else {
      const whole = width ? bits >> BigInt(width > 1 ? 65 - width : 64) : bits;
      let number = floats.includes(name) ? `${serial}.1L` : `${whole}ul`;
      if (complexes.includes(name)) number = `(${serial}.1L + ${serial}.2Li)`;
      else if (/128|00/.test(name) && !width) number = `((__int128)${serial} << 99 | ${number})`;
      const constant = `(${name})${number}`;
      set += `  ${path} = ${constant};\n`;
      check += `  wrong |= ${path} != ${constant};\n`;
    }
  }
  return { set, check };
}

/** A function and a call of it. */
export interface Call {
  readonly id: number;
  readonly types: string;
  readonly callee: string;
  readonly caller: string;
  /** GCC's stand-in for `_Decimal32` is `float`, which is promoted where the decimal is not. */
  readonly suitsGcc: boolean;
}

export function generateCalls(seed: number, count: number): Call[] {
  let serial = 0n;
  return fc.sample(signature, { seed, numRuns: count, unbiased: true }).map((sample, id) => {
    const { result, named, unnamed } = sample;
    const prototyped = sample.prototyped || unnamed.length > 0;
    const shapes = [...(prototyped ? named : named.map(promoted)), ...unnamed.map(promoted)];
    const values = shapes.map((shape, index) => fill(shape, `a${index}`, () => ++serial));
    const answer = fill(result, 'r', () => ++serial);
    const records: string[] = [];
    const typeOf = (shape: Shape, name) => declare(shape, '', `t${id}_${name}`, records).trim();
    const types = shapes.map(typeOf);
    const returned = typeOf(result, 'r');
    const variables = types.map((type, index) => `${type} a${index}`);
    const parameters = [...variables.slice(0, named.length), ...(unnamed.length ? ['...'] : [])];

    let callee = `${returned} f${id}(${parameters.join(', ')}) {\n`;
    callee += `  ${returned} r;\n  int wrong = 0;\n  __builtin_va_list list;\n`;
    if (unnamed.length) callee += `  __builtin_va_start(list, a${named.length - 1});\n`;
    for (let index = named.length; index < shapes.length; index++) {
      callee += `  ${variables[index]} = __builtin_va_arg(list, ${types[index]});\n`;
    }
    callee += values.map(({ check }) => check).join('');
    callee += `  wrong_argument = wrong;\n${answer.set}  return r;\n}\n`;

    let caller = `${returned} f${id}(${prototyped ? parameters.join(', ') : ''});\n`;
    caller += `int call${id}(void) {\n  int wrong = 0;\n  ${variables.join('; ')};\n`;
    caller += values.map(({ set }) => set).join('');
    caller += `  ${returned} r = f${id}(${shapes.map((_, index) => `a${index}`).join(', ')});\n`;
    caller += `${answer.check}  return wrong;\n}\n`;

    const suitsGcc = !types.slice(prototyped ? named.length : 0).includes('d32');
    return { id, types: records.join(''), callee, caller, suitsGcc };
  });
}

/**
 * Decimals are compared by their bits, so that GCC can use the binary types of their sizes.
 * It has no `_BitInt` either.
 */
const prelude = `#ifdef __DEC64_MAX__
typedef _Decimal32 d32; typedef _Decimal64 d64; typedef _Decimal128 d128;
#else
typedef float d32; typedef double d64; typedef long double d128;
#endif
#ifdef BIT_PRECISE
typedef _BitInt(20) b20; typedef _BitInt(100) b100;
typedef unsigned _BitInt(200) b200; typedef _BitInt(300) b300;
#else
typedef int b20; typedef __int128 b100; typedef unsigned long b200; typedef long b300;
#endif
#define BITS(type, a, b) union { unsigned long word[2]; type value; } bits = {{a, b}}
#define SET(type, place, a, b) { BITS(type, a, b); place = bits.value; }
#define CHECK(type, place, a, b) { BITS(type, 0, 0); bits.value = place; \\
  wrong |= !(SAME_##type(a, b)); }
#define SAME_d32(a, b) (bits.word[0] >> 32 == (a) >> 32)
#define SAME_d64(a, b) (bits.word[0] == (a))
#define SAME_d128(a, b) (bits.word[0] == (a)) & (bits.word[1] == (b))
extern int wrong_argument;
`;

/** One half of the program. */
export function sourceOf(calls: readonly Call[], half: 'caller' | 'callee'): string {
  return prelude + calls.map((call) => call.types + call[half]).join('');
}

/** The program makes the calls whose numbers are its arguments, and prints a line for each. */
export function mainOf(calls: readonly Call[]): string {
  return `#include <stdio.h>
#include <stdlib.h>
int wrong_argument;
${calls.map(({ id }) => `int call${id}(void);`).join('\n')}
static int (*const calls[])(void) = {${calls.map(({ id }) => `[${id}] = call${id}`).join(', ')}};
int main(int argc, char **argv) {
  for (int at = 1; at < argc; at++) {
    int wrong_result = calls[atoi(argv[at])]();
    puts(wrong_argument ? "wrong argument" : wrong_result ? "wrong result" : "right");
    fflush(stdout);
  }
}
`;
}
