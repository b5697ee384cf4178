// Writes two C files from a seed: one defines functions of random signatures, and the other calls
// them. Each side checks every scalar that it receives, and a mismatch names the function.

import fc from 'fast-check';

type Shape =
  | { kind: 'scalar'; name: string; width?: number }
  | { kind: 'array'; element: Shape; length: number }
  | { kind: 'struct' | 'union'; members: Shape[]; attribute: string };

const integers = ['char', 'unsigned char', 'short', 'unsigned short', 'int', 'unsigned', 'long'];
const floats = ['float', 'float', 'float', 'double', 'double', 'long double'];
const scalar = fc.constantFrom(...integers, ...floats).map((name) => ({ kind: 'scalar', name }));
const bitField = fc
  .tuple(fc.constantFrom('int', 'unsigned', 'long'), fc.integer({ min: 2, max: 31 }))
  .map(([name, width]) => ({ kind: 'scalar', name, width }));
const array = fc
  .tuple(scalar, fc.integer({ min: 2, max: 3 }))
  .map(([element, length]) => ({ kind: 'array', element, length }));

const often = (arbitrary, weight: number) => ({ arbitrary, weight });

function record(depth: number) {
  const nested = depth > 0 ? [often(record(depth - 1), 2)] : [];
  const member = fc.oneof(often(scalar, 9), often(bitField, 1), often(array, 1), ...nested);
  return fc.record({
    kind: fc.constantFrom('struct', 'struct', 'struct', 'struct', 'union'),
    members: fc.array(member, { minLength: 1, maxLength: 2 + depth }),
    attribute: fc.constantFrom(...Array(7).fill(''), 'packed', 'aligned(8)', 'aligned(16)'),
  });
}

const value = fc.oneof(scalar, record(1));
const signature = fc.record({
  result: fc.oneof(scalar, record(2)),
  named: fc.array(value, { minLength: 1, maxLength: 18, size: 'max' }),
  unnamed: fc.oneof(fc.constant([]), fc.array(value, { maxLength: 6 })),
  prototyped: fc.constantFrom(true, true, true, false),
});

function declare(shape: Shape, name: string): string {
  if (shape.kind === 'array') return declare(shape.element, `${name}[${shape.length}]`);
  if (shape.kind === 'scalar')
    return `${shape.name} ${name}${shape.width ? `:${shape.width}` : ''}`;
  const members = shape.members.map((member, index) => `${declare(member, `m${index}`)};`);
  return `${shape.kind} __attribute__((${shape.attribute})) { ${members.join(' ')} } ${name}`;
}

/** The scalars inside an object. Those of a union are its last member's. */
function leaves(shape: Shape, path: string): { path: string; name: string; width?: number }[] {
  if (shape.kind === 'scalar') return [{ ...shape, path }];
  if (shape.kind === 'array') {
    return Array.from({ length: shape.length }, (_, at) =>
      leaves(shape.element, `${path}[${at}]`),
    ).flat();
  }
  const members = shape.members.map((member, index) => leaves(member, `${path}.m${index}`));
  return (shape.kind === 'union' ? members.slice(-1) : members).flat();
}

/** As the default argument promotions leave it. */
function promoted(shape: Shape): Shape {
  if (shape.kind !== 'scalar') return shape;
  return { ...shape, name: shape.name.replace('float', 'double').replace(/.*(char|short)/, 'int') };
}

export function generateCalls(seed: number, count: number) {
  let common = 'void fail(int function);\n';
  let callee = '';
  let caller = '';
  let serial = 0n;
  const fill = (shape: Shape, variable: string, id: number) => {
    const pairs = leaves(shape, variable).map(({ path, name, width }) => {
      const bits = BigInt.asUintN(64, ++serial * 0x9e3779b97f4a7c15n);
      const whole = width ? bits >> BigInt(65 - width) : bits;
      return [path, floats.includes(name) ? `(${name})${serial}.1L` : `(${name})${whole}ul`];
    });
    return {
      set: pairs.map(([path, constant]) => `  ${path} = ${constant};\n`).join(''),
      check: pairs
        .map(([path, constant]) => `  if (${path} != ${constant}) fail(${id});\n`)
        .join(''),
    };
  };

  fc.sample(signature, { seed, numRuns: count }).forEach((sample, id) => {
    const { result, named, unnamed } = sample;
    const prototyped = sample.prototyped || unnamed.length > 0;
    const shapes = [...(prototyped ? named : named.map(promoted)), ...unnamed.map(promoted)];
    const values = shapes.map((shape, index) => fill(shape, `a${index}`, id));
    const answer = fill(result, 'r', id);
    const typeOf = (index: number) => `t${id}_${index}`;
    const variables = shapes.map((_, index) => `${typeOf(index)} a${index}`);
    const parameters = [...variables.slice(0, named.length), ...(unnamed.length ? ['...'] : [])];
    common += shapes.map((shape, index) => `typedef ${declare(shape, typeOf(index))};\n`).join('');
    common += `typedef ${declare(result, `r${id}`)};\n`;

    callee += `r${id} f${id}(${parameters.join(', ')}) {\n  r${id} r;\n  __builtin_va_list list;\n`;
    if (unnamed.length) callee += `  __builtin_va_start(list, a${named.length - 1});\n`;
    for (let index = named.length; index < shapes.length; index++) {
      callee += `  ${variables[index]} = __builtin_va_arg(list, ${typeOf(index)});\n`;
    }
    callee += `${values.map(({ check }) => check).join('')}${answer.set}  return r;\n}\n`;

    caller += `r${id} f${id}(${prototyped ? parameters.join(', ') : ''});\n`;
    caller += `static void call${id}(void) {\n  ${variables.join('; ')};\n`;
    caller += values.map(({ set }) => set).join('');
    caller += `  r${id} r = f${id}(${shapes.map((_, index) => `a${index}`).join(', ')});\n`;
    caller += `${answer.check}}\n`;
  });

  const calls = Array.from({ length: count }, (_, id) => `call${id}();`).join(' ');
  const main = `int printf(const char *, ...);
void fail(int function) { printf("f%d differs\\n", function); }
int main(void) { ${calls} printf("done\\n"); return 0; }\n`;
  return { callee: common + callee, caller: common + caller + main };
}
