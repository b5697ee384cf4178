// The address spaces that a user program may name. Translated code leaves the value, the address
// and the space in `state.operands`.

import { badAddressSpace, illegalInstruction } from '../../diagnostics/catalogue/simulator.ts';
import { GuestFault } from '../machine/fault.ts';
import { doubleOffset, state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { Access } from '../machine/memory.ts';
import { type Code, i32 } from '../wasm/code.ts';
import { type FloatRegister, readFloatRegister, writeFloatRegister } from './float-registers.ts';

const spaces = {
  primary: 0x80,
  noFault: 0x82,
  partial8: 0xc0,
  partial32: 0xc4,
  short8: 0xd0,
  short16: 0xd2,
  blockCommit: 0xe0,
  blockInitialising: 0xe2,
  block: 0xf0,
};

/** Two bits modify any space. The secondary space of a Linux process is its primary one. */
const secondary = 1;
const littleEndian = 8;

const value = state.operands / 8;

/** Whether an access that would succeed in the primary space does just the same in this one. */
export function isPlainSpace(access: Access, space: Code): Code {
  const ignored = access === 'load' ? spaces.noFault - spaces.primary : 0;
  return i32.eq(i32.and(space, i32.const(~ignored)), i32.const(spaces.primary));
}

export const isPlainBlock = (space: Code) => i32.eq(space, i32.const(spaces.block));

const spaceOf = ({ words }: Machine) => words[state.operands / 4 + 4];
const kindOf = (machine: Machine) => spaceOf(machine) & ~(secondary | littleEndian);

function inSpaceOrder(machine: Machine, bytes: Uint8Array): Uint8Array {
  return spaceOf(machine) & littleEndian ? bytes.reverse() : bytes;
}

const toBytes = (bits: bigint, size: number) =>
  Uint8Array.from({ length: size }, (_, at) =>
    Number((bits >> BigInt(8 * (size - 1 - at))) & 255n),
  );
const fromBytes = (bytes: Uint8Array) =>
  bytes.reduce((bits, next) => (bits << 8n) | BigInt(next), 0n);

function checked({ memory }: Machine, access: Access, address: bigint, size: number): number {
  const at = Number(address);
  const alignment = size === 16 ? 8 : size;
  if (at % alignment === 0 && memory.allows(access, at, size)) return at;
  throw memory.faultAt(access, address, alignment);
}

function read(machine: Machine, size: number): bigint {
  const { memory, longs } = machine;
  const address = longs[value + 1];
  const isForgiven = kindOf(machine) === spaces.noFault && address % BigInt(size) === 0n;
  if (isForgiven && !memory.allows('load', Number(address), size)) return 0n;
  return fromBytes(
    inSpaceOrder(machine, memory.read(checked(machine, 'load', address, size), size)),
  );
}

function write(machine: Machine, size: number, bits: bigint): void {
  const at = checked(machine, 'store', machine.longs[value + 1], size);
  machine.memory.write(at, inSpaceOrder(machine, toBytes(bits, size)));
}

function requireOrdinary(machine: Machine, access: Access): void {
  const kind = kindOf(machine);
  const also = access === 'load' ? spaces.noFault : spaces.blockInitialising;
  if (kind === spaces.primary || kind === also) return;
  const space = spaceOf(machine);
  throw new GuestFault(space < spaces.primary ? 'SIGILL' : 'SIGSEGV', badAddressSpace(space));
}

export function accessAlternate(machine: Machine, access: Access, size: number, isSigned: boolean) {
  requireOrdinary(machine, access);
  if (access === 'store') write(machine, size, machine.longs[value]);
  else machine.longs[value] = BigInt.asIntN(isSigned ? 8 * size : 64, read(machine, size));
}

/** Moves eight doubles, if the space is one for blocks. */
export function blockTransfer(machine: Machine, access: Access, register: number): boolean {
  const { memory, words } = machine;
  const kind = kindOf(machine);
  if (kind !== spaces.block && (kind !== spaces.blockCommit || access === 'load')) return false;
  if (register % 16 !== 0) throw new GuestFault('SIGILL', illegalInstruction());
  const address = machine.numberAt(state.operands + 8);
  memory.check(access, address, 64);
  const inMemory = memory.wordIndex(address);
  const inRegisters = doubleOffset(register) / 4;
  const to = access === 'load' ? inRegisters : inMemory;
  const from = access === 'load' ? inMemory : inRegisters;
  for (let index = 0; index < 16; index++) words[to + index] = words[from + index];
  if (spaceOf(machine) & littleEndian) {
    for (let at = 0; at < 64; at += 8) new Uint8Array(words.buffer, 4 * to + at, 8).reverse();
  }
  return true;
}

export function transferFloats(machine: Machine, access: Access, place: FloatRegister): void {
  const kind = kindOf(machine);
  const isDouble = place.kind === 'double';
  if (isDouble && access === 'store' && kind >= spaces.partial8 && kind <= spaces.partial32) {
    storePartial(machine, readFloatRegister(machine, place), 1 << ((kind - spaces.partial8) / 2));
    return;
  }
  const isShort = isDouble && (kind === spaces.short8 || kind === spaces.short16);
  if (!isShort) requireOrdinary(machine, access);
  const size = isShort ? (kind === spaces.short8 ? 1 : 2) : isDouble ? 8 : 16;
  if (access === 'load') writeFloatRegister(machine, place, read(machine, size));
  else write(machine, size, readFloatRegister(machine, place));
}

/** The address is rs1 alone, and rs2 has a bit for each element, the last in bit 0. */
function storePartial(machine: Machine, bits: bigint, elementSize: number): void {
  const { memory, longs } = machine;
  const at = checked(machine, 'store', BigInt.asUintN(64, longs[value + 1] - longs[value]), 8);
  const mask = Number(longs[value] & 255n);
  const merged = inSpaceOrder(machine, memory.read(at, 8));
  for (const [index, byte] of toBytes(bits, 8).entries()) {
    if ((mask >> Math.floor((7 - index) / elementSize)) & 1) merged[index] = byte;
  }
  memory.write(at, inSpaceOrder(machine, merged));
}
