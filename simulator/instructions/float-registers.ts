// The floating-point registers and FSR's exception fields, all of which stay in memory.

import { registerIn } from '../../backend/isa/fields.ts';
import type { Slot } from '../../backend/isa/row.ts';
import { floatTrap } from '../../diagnostics/catalogue/simulator.ts';
import { GuestFault } from '../machine/fault.ts';
import { state } from '../machine/layout.ts';
import type { Machine } from '../machine/machine.ts';
import type { BlockBuilder } from '../translate/builder.ts';
import { locals } from '../translate/frame.ts';
import { type Code, i32, i64 } from '../wasm/code.ts';

/** A floating-point register or condition code that an instruction names. */
export interface FloatRegister {
  readonly kind: Slot['kind'];
  readonly offset: number;
}

export function floatRegisterOf(builder: BlockBuilder, slot: Slot): FloatRegister {
  return { kind: slot.kind, offset: builder.floatOffset(slot) };
}

export function readFloatRegister(
  { words, longs }: Machine,
  { kind, offset }: FloatRegister,
): bigint {
  if (kind === 'quad') return (longs[offset / 8] << 64n) | longs[offset / 8 + 1];
  return kind === 'double' ? longs[offset / 8] : BigInt(words[offset / 4] >>> 0);
}

export function writeFloatRegister(
  machine: Machine,
  { kind, offset }: FloatRegister,
  value: bigint,
): void {
  const { words, longs } = machine;
  if (kind === 'quad') longs.set([value >> 64n, value], offset / 8);
  else if (kind === 'double') longs[offset / 8] = value;
  else words[offset / 4] = Number(BigInt.asIntN(32, value));
}

/** An integer, single or double register as a doubleword. A quad gives its high half. */
export function getOperand(builder: BlockBuilder, slot: Slot): Code {
  if (slot.kind === 'integer') return builder.get(registerIn(builder.word, slot));
  return (slot.kind === 'single' ? i64.load32U : i64.load)(floatRegisterOf(builder, slot).offset);
}

export function setOperand(builder: BlockBuilder, slot: Slot, value: Code): void {
  if (slot.kind === 'integer') builder.set(registerIn(builder.word, slot), value);
  else builder.emit(storeFloat(builder, slot, value));
}

function storeFloat(builder: BlockBuilder, slot: Slot, value: Code): Code {
  return (slot.kind === 'single' ? i64.store32 : i64.store)(
    floatRegisterOf(builder, slot).offset,
    value,
  );
}

/** `change` applies to the doubleword, or single, that has the sign. */
export function copyFloat(
  builder: BlockBuilder,
  from: Slot,
  to: Slot,
  change = (bits: Code) => bits,
): Code {
  const high = storeFloat(builder, to, change(getOperand(builder, from)));
  if (from.kind !== 'quad') return high;
  const low = i64.load(floatRegisterOf(builder, from).offset + 8);
  return [high, i64.store(floatRegisterOf(builder, to).offset + 8, low)];
}

const currentExceptions = 0x1f;
const accruedShift = 5;
export const trapEnableShift = 23;
const ieeeTrapType = 1 << 14;

const withoutCurrent = i32.and(i32.load(state.fsr), i32.const(~currentExceptions));

export const clearExceptions = i32.store(state.fsr, withoutCurrent);

export const isExactSoFar = i32.eqz(i32.and(i32.load(state.fsr), i32.const(1 << accruedShift)));

/** Sets cexc and adds to aexc. No trap is taken. */
export const recordFlags = (flags: Code) =>
  i32.store(state.fsr, i32.or(withoutCurrent, i32.mul(flags, i32.const(1 | (1 << accruedShift)))));

/** What `raiseExceptions` does, without leaving translated code unless there is a trap. */
export function recordExceptions(builder: BlockBuilder, flags: Code): Code {
  const { machine } = builder;
  const { word, offset } = locals;
  const enabled = i32.shrU(i32.load(state.fsr), i32.const(trapEnableShift));
  const trap = () => raiseExceptions(machine.words, machine.numberAt(state.offset));
  return [
    offset.set(i64.extendU(word.tee(flags))),
    builder.exitIf(i32.and(word.get, enabled), trap),
    recordFlags(word.get),
  ];
}

/** Linux's FPE_FLTRES, FLTDIV, FLTUND, FLTOVF and FLTINV, by the flag's bit in cexc. */
export const signalCodes = [6, 3, 5, 4, 7];

/** Records flags in cexc's layout. Throws if one is enabled, so results are written afterwards. */
export function raiseExceptions(words: Int32Array, flags: number): void {
  const fsr = words[state.fsr / 4] & ~currentExceptions;
  const enabled = flags & (fsr >>> trapEnableShift);
  if (enabled === 0) {
    words[state.fsr / 4] = fsr | flags | (flags << accruedShift);
    return;
  }
  // An overflow or underflow that traps hides the inexact that comes with it.
  const trapped = enabled === 1 ? enabled : enabled & ~1;
  words[state.fsr / 4] = fsr | trapped | ieeeTrapType;
  throw new GuestFault(
    'SIGFPE',
    floatTrap(trapped),
    undefined,
    signalCodes[31 - Math.clz32(trapped)],
  );
}
