// Random structures and unions with volatile and packed parts, laid out by the rules of the ABI.
// Each definition asserts its layout, so a mistake here fails to compile.

import type { Random } from '../../../../difftest/vectors/random.ts';

export interface Type {
  readonly kind: 'integer' | 'floating' | 'struct' | 'union';
  readonly name: string;
  readonly size: number;
  readonly align: number;
  readonly members: readonly Member[];
  readonly isPacked?: boolean;
  readonly definition?: string;
}

export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly isVolatile: boolean;
  /** Set for an array. */
  readonly length?: number;
  /** Set for a bit-field. */
  readonly width?: number;
  /** Counted from the most significant bit of the record's first byte. */
  bit: number;
}

const scalars = (kind: Type['kind'], sizes: Record<string, number>): Type[] =>
  Object.entries(sizes).map(([name, size]) => ({ kind, name, size, align: size, members: [] }));

const integers = scalars('integer', { u8: 1, u16: 2, u32: 4, u64: 8 });
const floats = scalars('floating', {
  float: 4,
  double: 8,
  'long double': 16,
  _Decimal32: 4,
  _Decimal64: 8,
  _Decimal128: 16,
});

export const scalarDefinitions = `typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned u32;
typedef unsigned long u64;`;

export const isRecord = ({ members }: Type) => members.length > 0;

const roundUp = (value: number, step: number) => Math.ceil(value / step) * step;

/** A union holds only scalars and their arrays, so that no member's padding overlaps another. */
export function randomRecord(random: Random, name: string, earlier: readonly Type[]): Type {
  const kind = random.oneIn(5) ? 'union' : 'struct';
  const hasVolatiles = random.oneIn(2);
  // Adjacent bit-fields are one memory location, so they are all volatile or none is.
  const fieldsAreVolatile = hasVolatiles && random.oneIn(2);
  const members = Array.from({ length: random.between(1, 5) }, (_, index): Member => {
    const common = { name: `m${index}`, isVolatile: hasVolatiles && random.oneIn(2), bit: 0 };
    if (kind === 'struct' && random.oneIn(4)) {
      const type = random.pick(integers);
      const width = random.between(1, random.oneIn(2) ? 7 : 8 * type.size);
      return { ...common, type, width, isVolatile: fieldsAreVolatile };
    }
    const nested = earlier.filter(({ size }) => size <= 256);
    if (kind === 'struct' && nested.length > 0 && random.oneIn(2)) {
      return { ...common, type: random.pick(nested), length: random.oneIn(4) ? 2 : undefined };
    }
    const type = random.pick(random.oneIn(4) ? floats : integers);
    const longest = random.oneIn(4) ? 40 : 3;
    return { ...common, type, length: random.oneIn(4) ? random.between(1, longest) : undefined };
  });
  const packing = random.oneIn(3) ? random.pick(['attribute', 1, 2, 4] as const) : undefined;
  const type = { kind, name, members, ...layOut(kind, members, packing) } as const;
  return { ...type, definition: define(type, packing) };
}

type Packing = 'attribute' | number | undefined;

function layOut(kind: Type['kind'], members: Member[], packing: Packing) {
  const limit = packing === 'attribute' ? 1 : (packing ?? 16);
  let [end, align] = [0, 1];
  for (const member of members) {
    const { type, width, length = 1 } = member;
    const own = Math.min(type.align, limit);
    const from = kind === 'union' ? 0 : end;
    const fitsHere = width && (packing || (from % (8 * own)) + width <= 8 * own);
    member.bit = fitsHere ? from : roundUp(from, 8 * own);
    end = Math.max(end, member.bit + (width ?? 8 * type.size * length));
    align = Math.max(align, own);
  }
  return { size: roundUp(end, 8 * align) / 8, align, isPacked: packing !== undefined };
}

function define({ kind, name, members, size, align }: Type, packing: Packing): string {
  const declarations = members.map(({ name, type, isVolatile, length, width }) => {
    const suffix = length ? `[${length}]` : width ? ` : ${width}` : '';
    return `${isVolatile ? 'volatile ' : ''}${type.name} ${name}${suffix};`;
  });
  const attribute = packing === 'attribute' ? ' __attribute__((packed))' : '';
  const text = `typedef ${kind}${attribute} { ${declarations.join(' ')} } ${name};`;
  const facts = [
    `sizeof(${name}) == ${size} && _Alignof(${name}) == ${align}`,
    ...members.flatMap((member) =>
      member.width ? [] : `offsetof(${name}, ${member.name}) == ${member.bit / 8}`,
    ),
  ];
  const packed =
    typeof packing === 'number' ? `#pragma pack(${packing})\n${text}\n#pragma pack()` : text;
  return `${packed}\n_Static_assert(${facts.join(' && ')}, "layout");`;
}
