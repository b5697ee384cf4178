// Loads, stores and atomic operations.

import { registerIn } from '../../backend/isa/fields.ts';
import type { Row } from '../../backend/isa/row.ts';
import { areas, doubleOffset, pageBytes, state } from '../machine/layout.ts';
import type { Access } from '../machine/memory.ts';
import type { BlockBuilder, Semantics } from '../translate/builder.ts';
import { type Doubt, doubtLeft } from '../translate/facts.ts';
import { locals } from '../translate/frame.ts';
import { type Code, either, i32, i64, likely, select, types } from '../wasm/code.ts';
import {
  accessAlternate,
  blockTransfer,
  isPlainBlock,
  isPlainSpace,
  transferFloats,
} from './alternate.ts';
import { floatRegisterOf, getOperand, setOperand } from './float-registers.ts';

const { offset, result, spare } = locals;

type Size = 1 | 2 | 4 | 8;

const loaders = { 1: i64.load8U, 2: i64.load16U, 4: i64.load32U, 8: i64.load };
const signedLoaders = { 1: i64.load8S, 2: i64.load16S, 4: i64.load32S, 8: i64.load };
const storers = { 1: i64.store8, 2: i64.store16, 4: i64.store32, 8: i64.store };

/** The ways to reach memory at an instruction's address, once that has been checked. */
interface Cell {
  load(isSigned?: boolean): Code;
  store(value: Code): Code;
}

/** An address as an offset from the guest's base. */
const offsetOf = (builder: BlockBuilder, beyond = 0): Code =>
  builder.sum(builder.machine.memory.plan.base - beyond);

// Each test is of `locals.offset`.

/** Misaligned, or beyond the table of pages. */
const isStray = (alignment: number): Code =>
  alignment === 1
    ? i64.gtU(offset.get, i64.const(2 ** 31 - 1))
    : i64.ne(i64.and(offset.get, i64.const(alignment - 1 - 2 ** 31)), i64.const(0));

const page = i32.shrU(i32.wrap(offset.get), i32.const(Math.log2(pageBytes)));
const isClosed = {
  load: i32.eqz(i32.load8U(areas.loadPages, page)),
  store: i32.eqz(i32.load8U(areas.storePages, page)),
};

const isRefused = (access: Access, alignment: number): Code =>
  i32.or(isStray(alignment), isClosed[access]);

/** What earlier accesses have not shown of the one at the instruction's own address. */
function doubtAbout(builder: BlockBuilder, access: Access, size: Size): Doubt {
  const displacement = builder.displacement();
  if (displacement === undefined) return 'all';
  const next = { register: builder.rs1, displacement, size, access };
  const doubt = doubtLeft(builder.checked, next);
  if (doubt !== 'none') builder.checked = builder.checked.concat(next);
  return doubt;
}

function uncheckedCell(size: Size): Cell {
  const low = i32.wrap(offset.get);
  const index = size === 8 ? low : i32.xor(low, i32.const(8 - size));
  return {
    load: (isSigned) => (isSigned ? signedLoaders : loaders)[size](areas.guest, index),
    store: (value) => storers[size](areas.guest, value, index),
  };
}

/** `place` is given where it is not the instruction's own address. */
function primaryCell(builder: BlockBuilder, access: Access, size: Size, place?: Code): Cell {
  const { memory, longs } = builder.machine;
  const refuse = () => {
    const address = longs[state.offset / 8] + BigInt(memory.plan.base);
    throw memory.faultAt(access, BigInt.asUintN(64, address), size);
  };
  const doubt = place ? 'all' : doubtAbout(builder, access, size);
  builder.emit(offset.set(place ?? offsetOf(builder)));
  // Two branches need fewer of the host's registers than one would.
  if (doubt === 'all') builder.emit(builder.exitIfAny([isStray(size), isClosed[access]], refuse));
  else if (doubt === 'page') builder.emit(builder.exitIf(isClosed[access], refuse));
  builder.probe?.accesses(access, offset.get, size);
  const { onAccess } = builder.context;
  if (onAccess) {
    const report = () => onAccess(access, Number(longs[state.offset / 8]) + memory.plan.base, size);
    builder.emit(i64.store(state.offset, offset.get), builder.callOut(report));
  }
  return uncheckedCell(size);
}

/** The address space: a field of the word, or %asi. */
const spaceOf = (builder: BlockBuilder): Code =>
  builder.immediate() === undefined ? i32.const((builder.word >>> 5) & 255) : i32.load(state.asi);

/** Hands an access to `alternate.ts`: the value, the address and the space. */
function passOperands(builder: BlockBuilder, value: Code, address: Code): Code {
  return [
    i64.store(state.operands, value),
    i64.store(state.operands + 8, address),
    i32.store(state.operands + 16, spaceOf(builder)),
  ];
}

/** An ordinary access stays in WebAssembly, since the C library's string routines make many. */
function alternateCell(
  builder: BlockBuilder,
  access: Access,
  size: Size,
  place = offsetOf(builder),
): Cell {
  const { machine } = builder;
  const direct = uncheckedCell(size);
  builder.emit(offset.set(place));
  const isDirect = i32.and(
    isPlainSpace(access, spaceOf(builder)),
    i32.eqz(isRefused(access, size)),
  );
  builder.probe?.accesses(access, offset.get, size);
  const indirect = (step: Access, value: Code, isSigned = false): Code => [
    passOperands(builder, value, i64.add(offset.get, i64.const(machine.memory.plan.base))),
    builder.callOut(() => accessAlternate(machine, step, size, isSigned)),
  ];
  return {
    load: (isSigned) => {
      const loaded = [indirect('load', i64.const(0), isSigned), i64.load(state.operands)];
      return either(likely(isDirect), direct.load(isSigned), loaded, types.i64);
    },
    store: (value) => either(likely(isDirect), direct.store(value), indirect('store', value)),
  };
}

const isAlternate = (builder: BlockBuilder) => (builder.word & (0x10 << 19)) !== 0;

function cellOf(builder: BlockBuilder, access: Access, size: Size, place?: Code): Cell {
  const makeCell = isAlternate(builder) ? alternateCell : primaryCell;
  return makeCell(builder, access, size, place);
}

const load =
  (size: Size, isSigned = false): Semantics =>
  (builder, { slots }) =>
    setOperand(builder, slots[1], cellOf(builder, 'load', size).load(isSigned));

const store =
  (size: Size): Semantics =>
  (builder, { slots }) =>
    builder.emit(cellOf(builder, 'store', size).store(getOperand(builder, slots[0])));

const exchange =
  (size: Size, replacement: (builder: BlockBuilder) => Code): Semantics =>
  (builder) => {
    const cell = cellOf(builder, 'store', size);
    builder.emit(result.set(cell.load()), cell.store(replacement(builder)));
    builder.set(builder.rd, result.get);
  };

const compareAndSwap =
  (size: 4 | 8): Semantics =>
  (builder) => {
    const expected = builder.get(builder.word & 31);
    const place = i64.sub(builder.first(), i64.const(builder.machine.memory.plan.base));
    const cell = cellOf(builder, 'store', size, place);
    const matches = i64.eq(result.get, size === 4 ? i64.lowU(expected) : expected);
    const next = select(matches, builder.get(builder.rd), result.get);
    builder.emit(result.set(cell.load()), cell.store(next));
    builder.set(builder.rd, result.get);
  };

const thirtyTwo = i64.const(32);
const swapWords = (value: Code) => i64.rotr(value, thirtyTwo);

/** In a little-endian space, each word of a pair is reversed by itself. */
function inPairOrder(builder: BlockBuilder, pair: Code): Code {
  if (!isAlternate(builder)) return pair;
  return select(i32.and(spaceOf(builder), i32.const(8)), swapWords(spare.tee(pair)), spare.get);
}

const loadPair: Semantics = (builder) => {
  builder.emit(result.set(inPairOrder(builder, cellOf(builder, 'load', 8).load())));
  builder.set(builder.rd, i64.shrU(result.get, thirtyTwo));
  builder.set(builder.rd + 1, i64.lowU(result.get));
};

const storePair: Semantics = (builder) => {
  const high = i64.shl(builder.get(builder.rd), thirtyTwo);
  const pair = i64.or(high, i64.lowU(builder.get(builder.rd + 1)));
  builder.emit(cellOf(builder, 'store', 8).store(inPairOrder(builder, pair)));
};

const floatSlot = ({ slots }: Row, access: Access) => slots[access === 'load' ? 1 : 0];

const transferQuad =
  (access: Access): Semantics =>
  (builder, row) => {
    for (const half of [0, 8]) {
      const register = floatRegisterOf(builder, floatSlot(row, access)).offset + half;
      const cell = primaryCell(builder, access, 8, offsetOf(builder, half));
      builder.emit(
        access === 'load' ? i64.store(register, cell.load()) : cell.store(i64.load(register)),
      );
    }
  };

/** An ordinary block transfer stays in WebAssembly, since glibc's `memcpy` is made of them. */
function plainBlockOr(builder: BlockBuilder, access: Access, register: number, other: Code): Code {
  const moves = [0, 8, 16, 24, 32, 40, 48, 56].map((at) => {
    const [index, inRegister] = [i32.wrap(offset.get), doubleOffset(register) + at];
    if (access === 'load') return i64.store(inRegister, i64.load(areas.guest + at, index));
    return i64.store(areas.guest + at, i64.load(inRegister), index);
  });
  // An aligned block lies within one page.
  const isPlain = i32.and(isPlainBlock(spaceOf(builder)), i32.eqz(isRefused(access, 64)));
  return [offset.set(offsetOf(builder)), either(likely(isPlain), moves, other)];
}

/** Doubles and quads in other spaces, among them the block, short and partial transfers of VIS. */
const transferAlternate =
  (access: Access): Semantics =>
  (builder, row) => {
    const { machine } = builder;
    const slot = floatSlot(row, access);
    const register = registerIn(builder.word, slot);
    const mask = builder.immediate() === undefined ? builder.second() : i64.const(0);
    const general = [
      passOperands(builder, mask, builder.sum()),
      builder.callOut(() => {
        if (slot.kind === 'double' && blockTransfer(machine, access, register)) return;
        transferFloats(machine, access, { kind: slot.kind, offset: doubleOffset(register) });
      }),
    ];
    const mayBeBlock = slot.kind === 'double' && register % 16 === 0;
    builder.emit(mayBeBlock ? plainBlockOr(builder, access, register, general) : general);
  };

const loadFsr =
  (size: 4 | 8): Semantics =>
  (builder) => {
    const { machine } = builder;
    const { words } = machine;
    const low = state.operands / 4;
    builder.emit(
      i64.store(state.operands, cellOf(builder, 'load', size).load()),
      builder.callOut(() => machine.loadFsr(words[low], size === 8 ? words[low + 1] : undefined)),
    );
  };

const storeFsr =
  (size: 4 | 8): Semantics =>
  (builder) => {
    const fsr = [10, 32, 34, 36].reduce(
      (bits, shift, index) =>
        i64.or(bits, i64.shl(i64.load32U(state.floatCodes + 4 * index), i64.const(shift))),
      i64.load32U(state.fsr),
    );
    const withoutTrapType = i32.and(i32.load(state.fsr), i32.const(~(7 << 14)));
    builder.emit(cellOf(builder, 'store', size).store(fsr), i32.store(state.fsr, withoutTrapType));
  };

const inBothSpaces: Record<string, Semantics> = {
  ldub: load(1),
  lduh: load(2),
  lduw: load(4),
  ldsb: load(1, true),
  ldsh: load(2, true),
  ldsw: load(4, true),
  ldx: load(8),
  ldd: loadPair,
  ldf: load(4),
  stb: store(1),
  sth: store(2),
  stw: store(4),
  stx: store(8),
  std: storePair,
  stf: store(4),
  ldstub: exchange(1, () => i64.const(255)),
  swap: exchange(4, (builder) => builder.get(builder.rd)),
  prefetch: () => {},
};

export const memorySemantics: Record<string, Semantics> = {
  ...inBothSpaces,
  ...Object.fromEntries(Object.entries(inBothSpaces).map(([name, both]) => [`${name}a`, both])),
  lddf: load(8),
  stdf: store(8),
  ldqf: transferQuad('load'),
  stqf: transferQuad('store'),
  lddfa: transferAlternate('load'),
  ldqfa: transferAlternate('load'),
  stdfa: transferAlternate('store'),
  stqfa: transferAlternate('store'),
  casa: compareAndSwap(4),
  casxa: compareAndSwap(8),
  ldfsr: loadFsr(4),
  ldxfsr: loadFsr(8),
  stfsr: storeFsr(4),
  stxfsr: storeFsr(8),
};
