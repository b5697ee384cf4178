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
import {
  fitsSigned,
  type Immediate,
  type MachineConstant,
  type MemoryReference,
  newRegister,
} from '../machine.ts';
import type { Register } from '../registers.ts';
import { immediateOf, type Selection } from './selection.ts';
import { asAddress, castAcross, convertedToFloat, inPhi, withOffset } from './survey.ts';

/** It becomes the `memory` of the instruction that uses it. */
export interface Address extends MemoryReference {
  /** The base, to which either `index` or `immediate` is added. */
  readonly register: Register;
  index: Register | undefined;
  immediate: Immediate | undefined;
  size: number;
  aliasClass: AliasClass | undefined;
}

function newAddress(
  register: Register,
  immediate: Immediate | undefined,
  object: Address['object'],
  base: unknown,
  offset: number,
  access: Address['access'],
): Address {
  return {
    object,
    base,
    offset,
    size: 0,
    access,
    aliasClass: undefined,
    register,
    index: undefined,
    immediate,
  };
}

const narrowLoads = { s8: 'ldsb', u8: 'ldub', s16: 'ldsh', u16: 'lduh', s32: 'ldsw', u32: 'lduw' };
const integerStores: Record<number, string> = { 1: 'stb', 2: 'sth', 4: 'stw', 8: 'stx' };
const floatLoads: Record<number, string> = { 4: 'ldf', 8: 'lddf', 16: 'ldqf' };
const floatStores: Record<number, string> = { 4: 'stf', 8: 'stdf', 16: 'stqf' };

export function selectLoad(selection: Selection, load: InstructionOf<'load'>): Register {
  const address = addressOf(selection, load);
  const crosses = selection.survey.isUsed(load, convertedToFloat | castAcross);
  if (crosses && !load.narrow && !load.volatile && sizeOf(load.type) <= 8) {
    selection.twins.set(load, emitLoad(selection, address, inOtherFile(load.type)));
  }
  return emitLoad(selection, address, load.type, selection.widths.narrowOfLoad(load));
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
  if (value.op === 'constant' && !isInteger(value.type) && sizeOf(value.type) < 16) {
    const decimal = isDecimal(value.type) ? value.type : undefined;
    return constant(sizeOf(value.type) === 4 ? 'i32' : 'i64', value.value, decimal);
  }
  if (value.op === 'bitcast' && !narrow) return value.operands[0];
  const isIdle = value.op === 'extend' && sizeOf(value.narrow) >= sizeOf(narrow ?? value.type);
  return isIdle && (narrow || value.operands[0].type === value.type) ? value.operands[0] : value;
}

/** The instruction that loads a whole register. */
export function loadFor(type: Type): string {
  return isInteger(type) ? 'ldx' : floatLoads[sizeOf(type)];
}

export function emitLoad(selection: Selection, address: Address, type: Type, narrow?: Narrow) {
  const part = narrow ?? (type === 'i32' ? 's32' : undefined);
  const { register, index, immediate } = address;
  const result = newRegister(selection.fn, classOfType(type));
  const name = part ? narrowLoads[part] : loadFor(type);
  const uses = index === undefined ? [register] : [register, index];
  address.size = sizeOf(part ?? type);
  selection.emit(name, [result], uses, immediate).memory = address;
  return result;
}

export function emitStore(
  selection: Selection,
  address: Address,
  stored: Register,
  type: Type,
  narrow?: Narrow,
): void {
  const { register, index, immediate } = address;
  const size = sizeOf(narrow ?? type);
  const name = (isInteger(type) ? integerStores : floatStores)[size];
  const uses = index === undefined ? [stored, register] : [stored, register, index];
  address.size = size;
  selection.emit(name, [], uses, immediate).memory = address;
}

function inSlot(slot: Slot, offset: number, access: Address['access']): Address {
  return newAddress(fp, { kind: 'frame', area: slot, offset }, slot, slot, offset, access);
}

/** A place in the parameter array, reached from %sp by the caller and from %fp by the callee. */
export function onStack(base: Register, offset: number): Address {
  return newAddress(base, offset, undefined, base, offset, 'plain');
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
  let base = instruction.operands[0];
  if (base.op === 'slot') return inSlot(base.slot, base.offset, access);
  const reach = accessSize(instruction) === 16 ? 8 : 0;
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
  const sum = offset === 0 && reach === 0 && base.op === 'add' ? base : undefined;
  const parts = sum && canIndex(selection, sum) ? sum.operands : undefined;
  const register = selection.use(parts ? parts[0] : base);
  const address = newAddress(register, offset, objectOf(selection, base), base, offset, access);
  address.aliasClass = instruction.aliasClass;
  if (parts) {
    address.index = selection.use(parts[1]);
    address.immediate = undefined;
  }
  return address;
}

function inSymbol(
  selection: Selection,
  { name, offset }: SymbolAddress,
  reach: number,
  access: Address['access'],
): Address {
  const { leaves } = selection;
  const from = (base: MachineConstant, immediate: Immediate) =>
    newAddress(
      leaves.registerFor(base),
      immediate,
      objectNamed(selection, name),
      name,
      offset,
      access,
    );
  const isNear = fitsSigned(offset) && fitsSigned(offset + reach);
  const { pic } = selection.unit.options;
  if (
    isNear &&
    (pic || leaves.hasSeveralParts(name) || leaves.find(symbolAddress(name)) !== undefined)
  ) {
    return from(symbolAddress(name), offset);
  }
  if (reach > 0 || pic) return from(symbolAddress(name, offset), 0);
  return from({ op: 'high', type: 'i64', name, offset }, { kind: 'lo', name, offset });
}

/** Beyond this many users, a sum is worth its own register whatever they do with it. */
const mostFoldedUsers = 16;

/** Folding a sum that is needed anyway would only keep its operands alive for longer. */
function isOnlyUsed({ survey }: Selection, sum: Instruction, ways: number): boolean {
  return survey.isOnlyUsed(sum, ways) && survey.useCount(sum) <= mostFoldedUsers;
}

/** A sum from another block would hold a register all the way, unless a phi needs it as well. */
function isWorthFolding(selection: Selection, sum: Instruction): boolean {
  const { origin, survey } = selection;
  if (sum.block === origin.block) return isOnlyUsed(selection, sum, asAddress | withOffset);
  return !survey.isUsed(sum, inPhi) || survey.useCount(sum) > mostFoldedUsers;
}

/** Whether `addressOf` is sure to take the sum apart for every user, so that it needs no code. */
export function isAlwaysFolded(selection: Selection, sum: Instruction): boolean {
  if (!isOnlyUsed(selection, sum, asAddress) || !isInstruction(sum.operands[0])) return false;
  const step = immediateOf(sum.operands[1]);
  return step !== undefined && fitsSigned(step + 8);
}

function canIndex(selection: Selection, sum: Instruction): boolean {
  if (immediateOf(sum.operands[1]) !== undefined) return false;
  return selection.isInSameLoop(sum) && isOnlyUsed(selection, sum, asAddress);
}

/** Pointer arithmetic stays inside its object. */
function objectOf(selection: Selection, pointer: Value): Address['object'] {
  if (pointer.op !== 'add') return undefined;
  for (const part of pointer.operands) {
    if (part.op === 'slot') return part.slot;
    if (part.op === 'symbol') return objectNamed(selection, part.name);
  }
  return undefined;
}

/** An alias names no object of its own, so it may overlap any. */
function objectNamed({ unit }: Selection, name: string): string | undefined {
  return unit.aliases.has(name) ? undefined : name;
}
