// The decimal instructions: carries operands to the unit, and its result and flags back.

import type { Row } from '../../backend/isa/row.ts';
import { reservedRounding } from '../../diagnostics/catalogue/simulator.ts';
import { Flag as BinaryFlag } from '../../runtime/binary/format.ts';
import { flagNames, type Rounding } from '../../runtime/decimal/context.ts';
import { GuestFault } from '../machine/fault.ts';
import { state } from '../machine/layout.ts';
import type { BlockBuilder, Semantics } from '../translate/builder.ts';
import type { DecimalEvent } from '../types.ts';
import { type DecimalOperation, port, portWords, readPort } from '../units/unit.ts';
import { type Place, placeOf, raiseExceptions } from './float-registers.ts';

const roundingShift = 5;
const flagMask = 0x1f;

/** DFSR and FSR.cexc order the five flags differently. */
const inFsrLayout = Uint8Array.from({ length: 32 }, (_, flags) =>
  flagNames(flags).reduce((bits, name) => bits | BinaryFlag[name], 0),
);

const sizeOf = ({ kind }: Place) => (kind === 'quad' ? 4 : kind === 'double' ? 2 : 1);

/** Pairs of indexes: of a word of the machine, and of the same word at the unit's ports. */
function wiring(place: Place, at: number): number[] {
  const size = sizeOf(place);
  const swap = size === 1 ? 0 : 1;
  return Array.from({ length: size }, (_, k) => [place.offset / 4 + (k ^ swap), at + k]).flat();
}

export function decimalSemantics(
  operation: DecimalOperation,
  observer: ((event: DecimalEvent) => void) | undefined,
): Semantics {
  return (builder, row) => builder.emit(builder.callOut(action(builder, row, operation, observer)));
}

function action(
  builder: BlockBuilder,
  { slots, mnemonic }: Row,
  operation: DecimalOperation,
  observer: ((event: DecimalEvent) => void) | undefined,
): () => void {
  const { words } = builder.machine;
  const { address } = builder.instruction;
  const ports = new Int32Array(portWords);
  const placesOf = (role: string) =>
    slots.filter((slot) => slot.role === role).map((slot) => placeOf(builder, slot));
  const sources = placesOf('read');
  const [destination] = placesOf('write');
  const starts = [port.a, port.b, port.c];
  const inputs = Int32Array.from(sources.flatMap((place, index) => wiring(place, starts[index])));
  const outputs = Int32Array.from(wiring(destination, port.result));
  return () => {
    const status = words[state.dfsr / 4];
    const rounding = (status >> roundingShift) as Rounding | 7;
    if (rounding === 7) throw new GuestFault('SIGILL', reservedRounding());
    for (let at = 0; at < inputs.length; at += 2) ports[inputs[at + 1]] = words[inputs[at]];
    const flags = operation(ports, rounding);
    observer?.({
      address,
      mnemonic,
      operands: sources.map((place, index) => readPort(ports, starts[index], sizeOf(place))),
      rounding,
      result: readPort(ports, port.result, sizeOf(destination)),
      flags,
    });
    words[state.dfsr / 4] = (status & ~flagMask) | flags;
    raiseExceptions(words, inFsrLayout[flags]);
    for (let at = 0; at < outputs.length; at += 2) words[outputs[at]] = ports[outputs[at + 1]];
  };
}
