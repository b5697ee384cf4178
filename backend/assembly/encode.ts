// Instructions to words and back. Registers are placed here; expressions are left to the caller,
// which knows about symbols.

import * as messages from '../../diagnostics/catalogue/assembler.ts';
import type { Message } from '../../diagnostics/message.ts';
import {
  annulBit,
  displacementIn,
  foldRegister,
  immediateBit,
  predictTakenBit,
  registerIn,
  signedField,
  unsignedField,
} from '../isa/fields.ts';
import type { Slot } from '../isa/row.ts';
import { decode } from '../isa/table.ts';
import {
  type Address,
  constant,
  type Expression,
  floatRegister,
  fsr,
  type IntegerRegister,
  integerRegister,
  isExpression,
  type Operand,
  symbol,
} from './operands.ts';
import type { Instruction } from './statements.ts';

/** The part of a word that holds an expression's value. */
export interface Field {
  readonly kind: 'signed' | 'unsigned' | 'displacement';
  readonly shift: number;
  readonly bits: number;
}

export interface Encoder {
  /** The bits that the expression sets, as far as they are known yet. */
  place(expression: Expression, field: Field): number;
  reject(message: Message): void;
}

const spaceField: Field = { kind: 'unsigned', shift: 5, bits: 8 };

export function encodeInstruction(instruction: Instruction, encoder: Encoder): number {
  const { row, operands, annul, predictTaken } = instruction;
  let word = row.match;
  if (annul) word |= annulBit;
  if (row.hints === 'predict' && predictTaken !== false) word |= predictTakenBit;
  for (let at = 0; at < operands.length; at++)
    word |= encodeOperand(operands[at], row.slots[at], encoder);
  return word >>> 0;
}

function encodeOperand(operand: Operand, slot: Slot, encoder: Encoder): number {
  const { kind, shift, bits } = slot;
  if (operand.kind === 'address') return encodeAddress(operand, slot, encoder);
  if (isExpression(operand)) {
    if (kind === 'displacement' || kind === 'unsigned')
      return encoder.place(operand, { kind, shift, bits });
    const sign = kind === 'count' ? 'unsigned' : 'signed';
    return immediateBit | encoder.place(operand, { kind: sign, shift, bits });
  }
  const { number } = operand;
  if (kind === 'single' && number > 31) encoder.reject(messages.notSingleRegister(number));
  if (kind === 'integerPair' && number % 2 !== 0) encoder.reject(messages.oddRegisterPair());
  if (kind !== 'double' && kind !== 'quad') return number << shift;
  const multiple = kind === 'double' ? 2 : 4;
  if (number % multiple !== 0) encoder.reject(messages.misalignedRegister(number, kind, multiple));
  return foldRegister(number) << shift;
}

function encodeAddress({ base, offset, space }: Address, slot: Slot, encoder: Encoder): number {
  const spaceBits = typeof space === 'object' ? encoder.place(space, spaceField) : 0;
  const word = (base << 14) | spaceBits | (space === 'asi' ? immediateBit : 0);
  if (offset.kind === 'integer' && offset.number === 0) return word;
  if (slot.kind === 'swapAddress') {
    encoder.reject(messages.swapWithOffset());
  } else if (offset.kind === 'integer') {
    if (space === 'asi') encoder.reject(messages.indexWithAsiRegister());
    return word | offset.number;
  } else if (typeof space === 'object') {
    encoder.reject(messages.offsetWithSpaceNumber());
  } else {
    const kind = slot.bits === 13 ? 'signed' : 'unsigned';
    return word | immediateBit | encoder.place(offset, { kind, shift: 0, bits: slot.bits });
  }
  return word;
}

/** The word for an instruction whose operands are registers and plain constants that fit. */
export function wordOf(instruction: Instruction): number {
  return encodeInstruction(instruction, {
    place(expression, { shift, bits }) {
      if (expression.kind !== 'constant') throw new Error('the instruction needs the assembler');
      return (Number(expression.value) & ((1 << bits) - 1)) << shift;
    },
    reject({ text }) {
      throw new Error(text);
    },
  });
}

/** A branch's target comes back relative to `.`. */
export function decodeInstruction(word: number): Instruction | undefined {
  const row = decode(word);
  if (!row) return undefined;
  return {
    kind: 'instruction',
    row,
    operands: row.slots.map((slot) => decodeOperand(word, slot)),
    annul: row.hints !== undefined && (word & annulBit) !== 0,
    predictTaken: row.hints === 'predict' ? (word & predictTakenBit) !== 0 : undefined,
  };
}

function decodeOperand(word: number, slot: Slot): Operand {
  const { kind, shift, bits } = slot;
  const base = unsignedField(word, 14, 5);
  const space = () => (word & immediateBit ? 'asi' : constant(unsignedField(word, 5, 8)));
  const second = (signed: boolean): IntegerRegister | Expression => {
    if (!(word & immediateBit)) return integerRegister(word & 31);
    return constant(signed ? signedField(word, bits) : unsignedField(word, 0, bits));
  };
  switch (kind) {
    case 'integer':
    case 'integerPair':
      return integerRegister(registerIn(word, slot));
    case 'single':
    case 'double':
    case 'quad':
      return floatRegister(registerIn(word, slot));
    case 'source':
    case 'count':
      return second(kind === 'source');
    case 'address':
    case 'sum':
      return { kind: 'address', base, offset: second(bits === 13) };
    case 'alternateAddress':
      return { kind: 'address', base, offset: second(true), space: space() };
    case 'swapAddress':
      return { kind: 'address', base, offset: integerRegister(0), space: space() };
    case 'displacement':
      return symbol('.', displacementIn(word, bits));
    case 'unsigned':
      return constant(unsignedField(word, shift, bits));
    case 'integerCodes':
    case 'floatCodes':
    case 'state':
    case 'privileged':
    case 'hyperprivileged':
      return { kind, number: registerIn(word, slot) };
    case 'fsr':
      return fsr;
  }
}
