// C's abstract machine, as far as the generated programs need it: the bits of each object, and the
// accesses to volatile bytes that must happen between one sequence point and the next.

import type { Type } from './types.ts';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly initial: bigint;
  /** Itself first, and then its members and elements at every depth. */
  readonly lvalues: Lvalue[];
  readonly volatileBytes: Set<number>;
}

export interface Lvalue {
  readonly variable: Variable;
  /** What follows the variable's name, such as `.m1[2].m0`. */
  readonly path: string;
  readonly type: Type;
  readonly bit: number;
  readonly width: number;
  readonly isVolatile: boolean;
  /** Nothing that holds it is packed. */
  readonly isAligned: boolean;
  readonly isInUnion: boolean;
  /** For a bit-field: the bytes of its structure's bit-fields, which an access may also touch. */
  readonly sharedBytes?: readonly number[];
}

export function bytesOf({ bit, width }: Pick<Lvalue, 'bit' | 'width'>): number[] {
  const first = bit >> 3;
  return Array.from({ length: Math.ceil((bit + width) / 8) - first }, (_, at) => first + at);
}

function* withParts(whole: Lvalue): Generator<Lvalue> {
  yield whole;
  const { members, kind, isPacked } = whole.type;
  const sharedBytes = members.flatMap(({ bit, width }) =>
    width ? bytesOf({ bit: whole.bit + bit, width }) : [],
  );
  for (const { name, type, isVolatile, length, width, bit } of members) {
    for (let index = 0; index < (length ?? 1); index++) {
      yield* withParts({
        variable: whole.variable,
        path: `${whole.path}.${name}${length ? `[${index}]` : ''}`,
        type,
        bit: whole.bit + bit + 8 * type.size * index,
        width: width ?? 8 * type.size,
        isVolatile: whole.isVolatile || isVolatile,
        isAligned: whole.isAligned && !isPacked,
        isInUnion: kind === 'union',
        sharedBytes: width ? sharedBytes : undefined,
      });
    }
  }
}

export const scalarsOf = ({ lvalues }: Variable) =>
  lvalues.filter(({ type }) => type.members.length === 0);

export function newVariable(name: string, type: Type, isVolatile: boolean, initial: bigint) {
  const variable: Variable = { name, type, initial, lvalues: [], volatileBytes: new Set() };
  const whole = { variable, path: '', type, bit: 0, width: 8 * type.size, isVolatile };
  variable.lvalues.push(...withParts({ ...whole, isAligned: true, isInUnion: false }));
  for (const scalar of scalarsOf(variable)) {
    if (scalar.isVolatile) for (const byte of bytesOf(scalar)) variable.volatileBytes.add(byte);
  }
  return variable;
}

/** How far the low end of a part is from that of its whole, in a big-endian number. */
export const shiftOf = (whole: Type, bit: number, width: number) =>
  BigInt(8 * whole.size - bit - width);

export function bitsIn(contents: bigint, { variable, bit, width }: Lvalue): bigint {
  return BigInt.asUintN(width, contents >> shiftOf(variable.type, bit, width));
}

export type Access = 'load' | 'store';

export const eventName = (access: Access, { name }: Variable, byte: number) =>
  `${access} ${name}+${byte}`;

/** The accesses between two sequence points, a byte at a time. Their order is open. */
export interface Step {
  readonly required: string[];
  readonly allowed: string[];
}

export class Model {
  readonly steps: Step[] = [{ required: [], allowed: [] }];
  private readonly contents = new Map<Variable, bigint>();

  contentsOf(variable: Variable): bigint {
    return this.contents.get(variable) ?? variable.initial;
  }

  sequencePoint(): void {
    this.steps.push({ required: [], allowed: [] });
  }

  read(lvalue: Lvalue): bigint {
    this.record('load', lvalue);
    return bitsIn(this.contentsOf(lvalue.variable), lvalue);
  }

  write(lvalue: Lvalue, value: bigint): void {
    const { variable, bit, width } = lvalue;
    this.record('store', lvalue);
    const before = this.contentsOf(variable);
    const change = bitsIn(before, lvalue) ^ BigInt.asUintN(width, value);
    this.contents.set(variable, before ^ (change << shiftOf(variable.type, bit, width)));
  }

  /** A store to a bit-field may first load its unit, and stores back the bits of its neighbours. */
  private record(access: Access, lvalue: Lvalue): void {
    const { variable, sharedBytes = [] } = lvalue;
    const events = (kind: Access, bytes: readonly number[]) =>
      [...new Set(bytes)]
        .filter((byte) => variable.volatileBytes.has(byte))
        .map((byte) => eventName(kind, variable, byte));
    const own = bytesOf(lvalue);
    const others = sharedBytes.filter((byte) => !own.includes(byte));
    const { required, allowed } = this.steps[this.steps.length - 1];
    required.push(...events(access, own));
    allowed.push(...events(access, others));
    if (access === 'store') allowed.push(...events('load', sharedBytes));
  }
}
