// The decimal instructions: carries operands to the unit, and its result and flags back.

import { reservedRounding } from '../../diagnostics/catalogue/simulator.ts';
import { Flag as BinaryFlag } from '../../runtime/binary/format.ts';
import { Flag, flagNames, type Rounding } from '../../runtime/decimal/context.ts';
import { state } from '../machine/layout.ts';
import type { Semantics } from '../translate/builder.ts';
import { locals } from '../translate/frame.ts';
import type { DecimalEvent } from '../types.ts';
import { type DecimalOperation, port, readPort } from '../units/unit.ts';
import { type Code, i32, i64, nothing, select } from '../wasm/code.ts';
import { faultIf } from './control.ts';
import { type FloatRegister, floatRegisterOf, recordExceptions } from './float-registers.ts';

const status = i32.load(state.dfsr);
const roundingShift = 5;
const reservedMode = 7;
const flagMask = 0x1f;
const flags = locals.word;

/** DFSR and FSR.cexc order the five flags differently. */
const inFsrLayout = flagNames(flagMask)
  .map((name) =>
    select(i32.and(flags.get, i32.const(Flag[name])), i32.const(BinaryFlag[name]), i32.const(0)),
  )
  .reduce((bits, bit) => i32.or(bits, bit));

const portOffset = (start: number) => state.ports + 4 * start;
const sizeOf = ({ kind }: FloatRegister) => (kind === 'quad' ? 4 : kind === 'double' ? 2 : 1);

const operandPorts = [port.a, port.b, port.c];

/** The unit takes the high word first, so the halves of a doubleword change places. */
function copy(words: number, from: number, to: number): Code {
  if (words === 1) return i32.store(to, i32.load(from));
  const doubleword = (at: number) =>
    i64.store(to + at, i64.rotr(i64.load(from + at), i64.const(32)));
  return words === 2 ? doubleword(0) : [doubleword(0), doubleword(8)];
}

/** Unlike an operation, it may end the run by throwing a fault. */
type Observer = (event: DecimalEvent) => void;

export function decimalSemantics(operation: DecimalOperation, observer?: Observer): Semantics {
  return (builder, { slots, mnemonic }) => {
    const { address } = builder.instruction;
    const [sources, [destination]] = ['read', 'write'].map((role) =>
      slots.filter((slot) => slot.role === role).map((slot) => floatRegisterOf(builder, slot)),
    );
    let event: DecimalEvent;
    const observed = (ports: Int32Array, rounding: Rounding) => {
      const raised = operation(ports, rounding);
      const operands = sources.map((place, at) => readPort(ports, operandPorts[at], sizeOf(place)));
      const result = readPort(ports, port.result, sizeOf(destination));
      event = { address, mnemonic, operands, rounding, result, flags: raised };
      return raised;
    };
    const rounding = i32.shrU(status, i32.const(roundingShift));
    faultIf(builder, i32.eq(rounding, i32.const(reservedMode)), 'SIGILL', reservedRounding);
    builder.emit(
      sources.map((place, at) => copy(sizeOf(place), place.offset, portOffset(operandPorts[at]))),
      flags.set(builder.operate(observer ? observed : operation, rounding)),
      observer ? builder.callOut(() => observer(event)) : nothing,
      i32.store(state.dfsr, i32.or(i32.and(status, i32.const(~flagMask)), flags.get)),
      recordExceptions(builder, inFsrLayout),
      copy(sizeOf(destination), portOffset(port.result), destination.offset),
    );
  };
}
