// The decimal instructions: carries operands to the unit, and its result and flags back.

import { reservedRounding } from '../../diagnostics/catalogue/simulator.ts';
import { Flag as BinaryFlag } from '../../runtime/binary/format.ts';
import { flagNames, type Rounding } from '../../runtime/decimal/context.ts';
import { GuestFault } from '../machine/fault.ts';
import { state } from '../machine/layout.ts';
import type { Semantics } from '../translate/builder.ts';
import type { DecimalEvent } from '../types.ts';
import { type DecimalOperation, port, portWords, readPort } from '../units/unit.ts';
import { type Code, i32, i64 } from '../wasm/code.ts';
import { type Place, placeOf, raiseExceptions } from './float-registers.ts';

const dfsrIndex = state.dfsr / 4;
const roundingShift = 5;
const flagMask = 0x1f;

/** DFSR and FSR.cexc order the five flags differently. */
const inFsrLayout = Uint8Array.from({ length: 32 }, (_, flags) =>
  flagNames(flags).reduce((bits, name) => bits | BinaryFlag[name], 0),
);

const sizeOf = ({ kind }: Place) => (kind === 'quad' ? 4 : kind === 'double' ? 2 : 1);

const operandPorts = [port.a, port.b, port.c];

/** The unit takes the high word first, so the halves of a doubleword change places. */
function copy(words: number, from: number, to: number): Code {
  if (words === 1) return i32.store(to, i32.load(from));
  const doubleword = (at: number) =>
    i64.store(to + at, i64.rotr(i64.load(from + at), i64.const(32)));
  return words === 2 ? doubleword(0) : [doubleword(0), doubleword(8)];
}

type Observer = (event: DecimalEvent) => void;

export function decimalSemantics(operation: DecimalOperation, observer?: Observer): Semantics {
  return (builder, { slots, mnemonic }) => {
    const { words } = builder.machine;
    const { address } = builder.instruction;
    const [sources, [destination]] = ['read', 'write'].map((role) =>
      slots.filter((slot) => slot.role === role).map((slot) => placeOf(builder, slot)),
    );
    const observed = (ports: Int32Array, rounding: Rounding) => {
      const flags = operation(ports, rounding);
      const operands = sources.map((place, at) => readPort(ports, operandPorts[at], sizeOf(place)));
      const result = readPort(ports, port.result, sizeOf(destination));
      observer?.({ address, mnemonic, operands, rounding, result, flags });
      return flags;
    };
    builder.emit(
      sources.map((place, at) =>
        copy(sizeOf(place), place.offset, state.ports + 4 * operandPorts[at]),
      ),
      builder.callOut(action(words, observer ? observed : operation)),
      copy(sizeOf(destination), state.ports + 4 * port.result, destination.offset),
    );
  };
}

function action(words: Int32Array, operation: DecimalOperation): () => void {
  const ports = words.subarray(state.ports / 4, state.ports / 4 + portWords);
  return () => {
    const status = words[dfsrIndex];
    const rounding = (status >> roundingShift) as Rounding | 7;
    if (rounding === 7) throw new GuestFault('SIGILL', reservedRounding());
    const flags = operation(ports, rounding);
    words[dfsrIndex] = (status & ~flagMask) | flags;
    raiseExceptions(words, inFsrLayout[flags]);
  };
}
