// Loads, stores and their addressing modes, and moves of values between register files.

import { type Access, accessSize } from '../../../ir/memory.ts';
import type { Slot } from '../../../ir/module.ts';
import { isDecimal, isInteger, type Narrow, sizeOf, type Type } from '../../../ir/types.ts';
import {
  type AliasClass,
  constant,
  type Instruction,
  type InstructionOf,
  isInstruction,
  type SymbolAddress,
  symbolAddress,
  type Value,
} from '../../../ir/values.ts';
import { fp } from '../../isa/registers.ts';
import { classOfType } from '../classes.ts';
import { fitsSigned, type Immediate, type MemoryReference, newRegister } from '../machine.ts';
import type { Register } from '../registers.ts';
import { immediateOf, type Selection } from './selection.ts';

export interface Address {
  /** A base and an index, or a base that `immediate` is added to. */
  readonly registers: readonly Register[];
  readonly immediate: Immediate | undefined;
  readonly object: MemoryReference['object'];
  readonly base: unknown;
  readonly offset: number;
  readonly access: MemoryReference['access'];
  readonly aliasClass?: AliasClass;
}

const narrowLoads = { s8: 'ldsb', u8: 'ldub', s16: 'ldsh', u16: 'lduh', s32: 'ldsw', u32: 'lduw' };
const integerStores: Record<number, string> = { 1: 'stb', 2: 'sth', 4: 'stw', 8: 'stx' };
const floatSuffixes: Record<number, string> = { 4: 'f', 8: 'df', 16: 'qf' };

export function selectLoad(selection: Selection, load: InstructionOf<'load'>): Register {
  const narrow = selection.widths.narrowOfLoad(load);
  const address = addressOf(selection, load);
  const crosses = ({ op, type }: Instruction) =>
    op === 'fromsigned' || (op === 'bitcast' && isInteger(type) !== isInteger(load.type));
  const isWhole = !load.narrow && !load.volatile && sizeOf(load.type) <= 8;
  if (isWhole && selection.usersOf(load).some(crosses)) {
    selection.twins.set(load, emitLoad(selection, address, inOtherFile(load.type)));
  }
  return emitLoad(selection, address, load.type, narrow);
}

export function inOtherFile(type: Type): Type {
  if (sizeOf(type) === 4) return isInteger(type) ? 'f32' : 'i32';
  return isInteger(type) ? 'f64' : 'i64';
}

/** The value's bits in the register file that its type does not use. */
export function acrossFiles(selection: Selection, value: Value): Register {
  return (
    selection.twins.get(value) ??
    moveBetweenFiles(selection, selection.use(value), value.type, inOtherFile(value.type))
  );
}

export function selectStore(selection: Selection, store: InstructionOf<'store'>): void {
  const value = storedForm(store.operands[1], store.narrow);
  const twin = value.op === 'tosigned' && !store.narrow ? selection.twins.get(value) : undefined;
  const register = twin ?? selection.use(value);
  const address = addressOf(selection, store);
  emitStore(
    selection,
    address,
    register,
    twin ? inOtherFile(value.type) : value.type,
    store.narrow,
  );
}

/** The value with the same bits in memory that is cheapest to have in a register. */
function storedForm(value: Value, narrow: Narrow | undefined): Value {
  const size = sizeOf(narrow ?? value.type);
  if (value.op === 'constant' && !isInteger(value.type) && size < 16) {
    const decimal = isDecimal(value.type) ? value.type : undefined;
    return { ...constant(size === 4 ? 'i32' : 'i64', value.value), decimal };
  }
  if (value.op === 'bitcast' && !narrow) return value.operands[0];
  const isIdle = value.op === 'extend' && sizeOf(value.narrow) >= size;
  return isIdle && (narrow || value.operands[0].type === value.type) ? value.operands[0] : value;
}

/** The instruction that loads a whole register. */
export function loadFor(type: Type): string {
  return isInteger(type) ? 'ldx' : `ld${floatSuffixes[sizeOf(type)]}`;
}

export function emitLoad(selection: Selection, address: Address, type: Type, narrow?: Narrow) {
  const part = narrow ?? (type === 'i32' ? 's32' : undefined);
  const whole = loadFor(type);
  const result = newRegister(selection.fn, classOfType(type));
  const { registers, immediate } = address;
  const load = selection.emit(
    part ? narrowLoads[part] : whole,
    [result],
    [...registers],
    immediate,
  );
  load.memory = referenceTo(address, sizeOf(part ?? type));
  return result;
}

export function emitStore(
  selection: Selection,
  address: Address,
  register: Register,
  type: Type,
  narrow?: Narrow,
): void {
  const size = sizeOf(narrow ?? type);
  const name = isInteger(type) ? integerStores[size] : `st${floatSuffixes[size]}`;
  const store = selection.emit(name, [], [register, ...address.registers], address.immediate);
  store.memory = referenceTo(address, size);
}

function referenceTo(address: Address, size: number): MemoryReference {
  const { object, base, offset, access, aliasClass } = address;
  return { object, base, offset, size, access, aliasClass };
}

function inSlot(slot: Slot, offset: number, access: Address['access']): Address {
  const immediate = { kind: 'frame', area: slot, offset } as const;
  return { registers: [fp], immediate, object: slot, base: slot, offset, access };
}

/** A place in the parameter array, reached from %sp by the caller and from %fp by the callee. */
export function onStack(base: Register, offset: number): Address {
  return { registers: [base], immediate: offset, object: undefined, base, offset, access: 'plain' };
}

/** The T2 has no move between its register files, so the bits go through memory. */
export function moveBetweenFiles(
  selection: Selection,
  register: Register,
  from: Type,
  to: Type,
): Register {
  const address = inSlot(selection.nextTransferSlot(), 0, 'private');
  emitStore(selection, address, register, from);
  return emitLoad(selection, address, to);
}

export function selectHalf(selection: Selection, instruction: Instruction): Register {
  const [whole] = instruction.operands;
  const slot = selection.quadTransferSlot;
  emitStore(selection, inSlot(slot, 0, 'private'), selection.use(whole), whole.type);
  const half = inSlot(slot, instruction.op === 'high' ? 0 : 8, 'private');
  return emitLoad(selection, half, 'i64');
}

export function selectPair(selection: Selection, pair: Instruction): Register {
  const slot = selection.quadTransferSlot;
  pair.operands.forEach((half, at) => {
    emitStore(selection, inSlot(slot, 8 * at, 'private'), selection.use(half), 'i64');
  });
  return emitLoad(selection, inSlot(slot, 0, 'private'), pair.type);
}

/** A quad is moved as two doubles, so its offset plus 8 must fit the immediate too. */
function addressOf(selection: Selection, instruction: Access): Address {
  const access = instruction.volatile ? 'volatile' : 'plain';
  const reach = accessSize(instruction) === 16 ? 8 : 0;
  let [base] = instruction.operands;
  let offset = 0;
  while (base.op === 'add' && isWorthFolding(selection, base)) {
    const step = immediateOf(base.operands[1]);
    if (step === undefined || !fitsSigned(offset + step) || !fitsSigned(offset + step + reach))
      break;
    offset += step;
    base = base.operands[0];
  }
  if (base.op === 'slot') return inSlot(base.slot, base.offset + offset, access);
  if (base.op === 'symbol') {
    return inSymbol(selection, symbolAddress(base.name, base.offset + offset), reach, access);
  }
  const isIndexed = offset === 0 && reach === 0 && base.op === 'add' && canIndex(selection, base);
  const parts = isIndexed && isInstruction(base) ? base.operands : [base];
  const registers = parts.map((part) => selection.use(part));
  const immediate = isIndexed ? undefined : offset;
  return {
    registers,
    immediate,
    object: objectOf(selection, base),
    base,
    offset,
    access,
    aliasClass: instruction.aliasClass,
  };
}

function inSymbol(
  selection: Selection,
  { name, offset }: SymbolAddress,
  reach: number,
  access: Address['access'],
): Address {
  const { leaves } = selection;
  const known = { object: objectNamed(selection, name), base: name, offset, access };
  const isNear = fitsSigned(offset) && fitsSigned(offset + reach);
  const { pic } = selection.unit.options;
  if (
    isNear &&
    (pic || leaves.hasSeveralParts(name) || leaves.find(symbolAddress(name)) !== undefined)
  ) {
    return { registers: [leaves.registerFor(symbolAddress(name))], immediate: offset, ...known };
  }
  if (reach > 0 || pic) {
    return { registers: [leaves.registerFor(symbolAddress(name, offset))], immediate: 0, ...known };
  }
  const high = leaves.registerFor({ op: 'high', type: 'i64', name, offset });
  return { registers: [high], immediate: { kind: 'lo', name, offset }, ...known };
}

/** Beyond this many users, a sum is worth its own register whatever they do with it. */
const mostFoldedUsers = 16;

/** Folding a sum that is needed anyway would only keep its operands alive for longer. */
function isOnlyAnAddress(selection: Selection, sum: Instruction): boolean {
  const users = selection.usersOf(sum);
  if (users.length > mostFoldedUsers) return false;
  return users.every(({ op, operands }) => {
    if (op === 'add') return operands[1].op === 'constant';
    return op === 'load' || (op === 'store' && operands[1] !== sum);
  });
}

/** A sum from another block would hold a register all the way, unless a phi needs it as well. */
function isWorthFolding(selection: Selection, sum: Instruction): boolean {
  if (sum.block === selection.origin.block) return isOnlyAnAddress(selection, sum);
  const users = selection.usersOf(sum);
  return users.length > mostFoldedUsers || users.every(({ op }) => op !== 'phi');
}

function canIndex(selection: Selection, sum: Instruction): boolean {
  const { loops, origin } = selection;
  if (loops.of(sum.block) !== loops.of(origin.block)) return false;
  if (immediateOf(sum.operands[1]) !== undefined || !isOnlyAnAddress(selection, sum)) return false;
  return selection.usersOf(sum).every(({ op }) => op !== 'add');
}

/** Pointer arithmetic stays inside its object. */
function objectOf(selection: Selection, pointer: Value): Address['object'] {
  for (const part of pointer.op === 'add' ? pointer.operands : []) {
    if (part.op === 'slot') return part.slot;
    if (part.op === 'symbol') return objectNamed(selection, part.name);
  }
  return undefined;
}

/** An alias names no object of its own, so it may overlap any. */
function objectNamed({ unit }: Selection, name: string): string | undefined {
  return unit.aliases.has(name) ? undefined : name;
}
