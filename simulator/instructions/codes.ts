// The integer condition codes. Most are set by a comparison and read by one branch, so they are
// kept as the two numbers compared, with `codeBits` at -1. A logical result is compared with zero.
// Whatever else sets them puts the eight bits of %ccr in `codeBits`.

import type { BlockBuilder } from '../translate/builder.ts';
import { locals } from '../translate/frame.ts';
import { type Code, either, i32, i64, likely, types } from '../wasm/code.ts';

const { codeBits, codeLeft, codeRight, spare } = locals;

/** %icc looks at the low word, and %xcc at the whole register. */
type Width = 32 | 64;

export const conditions = { equal: 1, carry: 5, negative: 6, overflow: 7, negate: 8 } as const;

export function setDifference(builder: BlockBuilder, left: Code, right: Code): void {
  builder.emit(codeLeft.set(left), codeRight.set(right), codeBits.set(i32.const(-1)));
  builder.writesCodes('difference');
}

/** `carries` and `overflows` hold each width's flag in that width's sign bit. */
export function setSum(builder: BlockBuilder, result: Code, carries: Code, overflows: Code): void {
  builder.emit(codeLeft.set(result), codeRight.set(carries), spare.set(overflows));
  const nibble = (width: Width) =>
    packNibble([
      isNegative(width, codeLeft.get),
      isZero(width, codeLeft.get),
      isNegative(width, spare.get),
      isNegative(width, codeRight.get),
    ]);
  builder.emit(codeBits.set(joinNibbles(nibble)));
  builder.writesCodes('sum');
}

export function setBits(builder: BlockBuilder, bits: Code): void {
  builder.emit(codeBits.set(bits), codeLeft.set(i64.const(0)), codeRight.set(i64.const(0)));
  builder.writesCodes(undefined);
}

export function getBits(builder: BlockBuilder): Code {
  builder.readsCodes();
  const { negative, equal, overflow, carry } = conditions;
  const nibble = (width: Width) =>
    packNibble([negative, equal, overflow, carry].map((flag) => compare(flag, width)));
  return either(holdsDifference, joinNibbles(nibble), codeBits.get, types.i32);
}

/** Zero or one. */
export function testCodes(builder: BlockBuilder, condition: number, width: Width): Code {
  const plain = condition & 7;
  const test = plain === 0 ? i32.const(0) : testPlain(builder, plain, width);
  return condition & conditions.negate ? i32.eqz(test) : test;
}

function testPlain(builder: BlockBuilder, condition: number, width: Width): Code {
  builder.readsCodes();
  if (builder.codes === 'difference') return compare(condition, width);
  if (builder.codes === 'sum') {
    if (condition === conditions.equal) return isZero(width, codeLeft.get);
    if (condition === conditions.negative) return isNegative(width, codeLeft.get);
    if (condition === conditions.carry) return isNegative(width, codeRight.get);
  }
  const shifted = i32.shrU(codeBits.get, i32.const(width === 64 ? 4 : 0));
  const fromBits = lookUp(truthTables[condition], i32.and(shifted, i32.const(15)));
  return either(likely(holdsDifference), compare(condition, width), fromBits, types.i32);
}

/** Bit `index` of a truth table. */
export const lookUp = (table: number, index: Code) =>
  i32.and(i32.shrU(i32.const(table), index), i32.const(1));

// Bit k of each is the flag's value when the nibble NZVC is k.
const [n, z, v, c] = [0xff00, 0xf0f0, 0xcccc, 0xaaaa];
const truthTables = [0, z, z | (n ^ v), n ^ v, c | z, c, n, v];

const holdsDifference = i32.ltS(codeBits.get, i32.const(0));
const narrow = (width: Width, value: Code) => (width === 32 ? i32.wrap(value) : value);
const typeOf = (width: Width) => (width === 32 ? i32 : i64);
const isZero = (width: Width, value: Code) => typeOf(width).eqz(narrow(width, value));
const isNegative = (width: Width, value: Code) =>
  typeOf(width).ltS(narrow(width, value), typeOf(width).const(0));

const packNibble = (flags: Code[]) =>
  flags.reduce((bits, flag) => i32.or(i32.shl(bits, i32.const(1)), flag));
const joinNibbles = (nibble: (width: Width) => Code) =>
  i32.or(i32.shl(nibble(64), i32.const(4)), nibble(32));

/** Conditions 1 to 7 of the two numbers compared. */
function compare(condition: number, width: Width): Code {
  const type = typeOf(width);
  if (condition <= conditions.carry) {
    const operation = [type.eq, type.leS, type.ltS, type.leU, type.ltU][condition - 1];
    return operation(narrow(width, codeLeft.get), narrow(width, codeRight.get));
  }
  const difference = i64.sub(codeLeft.get, codeRight.get);
  if (condition === conditions.negative) return isNegative(width, difference);
  const signsDiffer = i64.xor(codeLeft.get, codeRight.get);
  return isNegative(width, i64.and(signsDiffer, i64.xor(codeLeft.get, difference)));
}
