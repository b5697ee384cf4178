// The five gates. Each works on bits, or bit by bit on buses of one width, beside which a lone bit
// stands for a bus of its copies. Constants are folded.

import type { Bit, Bus, Gate, GateKind } from './model.ts';
import { checkVisible, construction, isBit } from './modules.ts';

export const zero: Bit = { kind: 'constant', value: 0 };
export const one: Bit = { kind: 'constant', value: 1 };

export type Operand = Bit | Bus;
/** A bit if every operand is one, and otherwise a bus. */
export type Result<T extends readonly Operand[]> = [T[number]] extends [Bit] ? Bit : Bus;

let row = 0;

function gate(kind: GateKind, ...operands: Bit[]): Bit {
  const { bits, module } = construction();
  for (const operand of operands) checkVisible(operand, module);
  const made: Gate = { kind, module, id: bits.length, operands, row };
  bits.push(made);
  return made;
}

function notBit(x: Bit): Bit {
  if (x.kind === 'constant') return x === zero ? one : zero;
  return x.kind === 'not' ? x.operands[0] : gate('not', x);
}

function andBit(x: Bit, y: Bit): Bit {
  if (x === zero || y === one || x === y) return x;
  return y === zero || x === one ? y : gate('and', x, y);
}

function orBit(x: Bit, y: Bit): Bit {
  if (x === one || y === zero || x === y) return x;
  return y === one || x === zero ? y : gate('or', x, y);
}

function xorBit(x: Bit, y: Bit): Bit {
  if (x.kind === 'constant') return x === zero ? y : notBit(y);
  if (y.kind === 'constant') return xorBit(y, x);
  return x === y ? zero : gate('xor', x, y);
}

function muxBit(select: Bit, high: Bit, low: Bit): Bit {
  if (select === one || high === low) return high;
  if (select === zero) return low;
  if (low === zero) return andBit(select, high);
  if (high === one) return orBit(select, low);
  if (high === zero) return andBit(notBit(select), low);
  if (low === one) return orBit(notBit(select), high);
  return gate('mux', select, high, low);
}

function bitwise(make: (...bits: Bit[]) => Bit, ...operands: Operand[]): Operand {
  row++;
  if (operands.every(isBit)) return make(...operands);
  const widths = operands.flatMap((operand) => (isBit(operand) ? [] : [operand.length]));
  if (widths.some((width) => width !== widths[0])) {
    throw new Error(`${construction().module.name} joins buses of ${widths.join(' and ')} bits`);
  }
  return Array.from({ length: widths[0] }, (_, at) =>
    make(...operands.map((operand) => (isBit(operand) ? operand : operand[at]))),
  );
}

/** Combines neighbours in a balanced tree. The last items are the nearest to its root. */
export function balanced<T>(items: readonly T[], join: (low: T, high: T) => T): T {
  if (items.length === 1) return items[0];
  const half = 2 ** (Math.ceil(Math.log2(items.length)) - 1);
  return join(balanced(items.slice(0, half), join), balanced(items.slice(half), join));
}

function associative(make: (x: Bit, y: Bit) => Bit, identity: Bit) {
  return <T extends readonly Operand[]>(...operands: T): Result<T> => {
    const needed = operands.filter((operand) => operand !== identity);
    const join = (x: Operand, y: Operand) => bitwise(make, x, y);
    return (needed.length === 0 ? identity : balanced(needed, join)) as Result<T>;
  };
}

/** These take any number of operands, so `or(...bus)` tells whether any bit is set. */
export const and = associative(andBit, one);
export const or = associative(orBit, zero);
export const xor = associative(xorBit, zero);

export const not = <T extends Operand>(x: T) => bitwise(notBit, x) as Result<[T]>;

/** `select ? high : low` */
export const mux = <T extends readonly [Operand, Operand, Operand]>(...operands: T) =>
  bitwise(muxBit, ...operands) as Result<T>;
