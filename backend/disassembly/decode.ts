// Words to instructions whose operands name the symbols that they refer to.

import { decodeInstruction, wordOf } from '../assembly/encode.ts';
import {
  binary,
  constant,
  type Expression,
  isExpression,
  type Operand,
  part,
  partNames,
  symbol,
} from '../assembly/operands.ts';
import type { Instruction } from '../assembly/statements.ts';
import { type ElfFile, type Relocation, symbolName } from '../elf/format.ts';
import {
  isMarker,
  isRelocationName,
  type RelocationKind,
  relocationKinds,
  relocationNamed,
} from '../elf/relocations.ts';
import { displacementIn } from '../isa/fields.ts';
import { controlRegisterName } from '../isa/registers.ts';
import type { AddressSpace } from './memory.ts';

export interface OperandOrigin {
  /** The constant or the variable that it is. */
  readonly name: string | undefined;
  readonly isProduct: boolean;
}

export interface Line {
  readonly address: number;
  readonly word: number;
  /** Absent for a word that is no instruction. */
  readonly instruction?: Instruction;
  /** What a relocation fills such a word with, as in a jump table. */
  readonly datum?: Expression;
  /** Where a branch or call goes, if that is in the file. */
  readonly target?: number;
  /** The value of the operand that is shown as `%hi(...)` or the like, at this file's addresses. */
  readonly operand?: bigint;
  /** What the instruction makes or loads. */
  readonly remarks: string[];
  readonly relocation?: string;
  /** The routine that a call, or a jump in place of one, goes to. */
  readonly callee?: string;
  /** For a decimal instruction or a helper's call, where its operands came from. */
  sources?: readonly OperandOrigin[];
}

/** A word is shown as an instruction only if that assembles to the same word. */
function exactInstruction(word: number): Instruction | undefined {
  const instruction = decodeInstruction(word);
  const isValid = instruction?.operands.every((operand, at) => {
    const { kind } = instruction.row.slots[at];
    if (operand.kind === 'privileged' || operand.kind === 'hyperprivileged') {
      return controlRegisterName(operand.kind, operand.number) !== undefined;
    }
    if (operand.kind === 'float') return kind !== 'quad' || operand.number % 4 === 0;
    return operand.kind !== 'integer' || kind !== 'integerPair' || operand.number % 2 === 0;
  });
  if (!instruction || !isValid) return undefined;
  const isBranch = instruction.row.slots.at(-1)?.kind === 'displacement';
  return isBranch || wordOf(instruction) === word ? instruction : undefined;
}

export function decodeLine(
  word: number,
  address: number,
  relocation: Relocation | undefined,
  elf: ElfFile,
  memory: AddressSpace,
): Line {
  const line: Line = { address, word, instruction: exactInstruction(word), remarks: [] };
  if (relocation) return withRelocation(line, relocation, elf, memory);
  const [upper] = line.instruction?.row.name === 'sethi' ? line.instruction.operands : [];
  if (upper?.kind === 'constant') {
    return {
      ...withConstant(line, part('hi', constant(upper.value << 10n))),
      operand: upper.value,
    };
  }
  const last = line.instruction?.row.slots.at(-1);
  if (last?.kind !== 'displacement') return line;
  const target = address + displacementIn(word, last.bits);
  const name = memory.nameOf(target);
  return name ? { ...withConstant(line, name), target } : line;
}

/** Names the callee. A leaf's tail call makes the address with a `sethi` just before its jump. */
export function withCallee(line: Line, before: Line | undefined, memory: AddressSpace): Line {
  if (!line.instruction) return line;
  const { row, operands } = line.instruction;
  let target = row.name === 'call' || row.mnemonic === 'ba' ? operands.at(-1) : undefined;
  const [sum] = operands;
  if (row.name === 'jmpl' && sum.kind === 'address') {
    const [, high] = before?.instruction?.row.name === 'sethi' ? before.instruction.operands : [];
    const upper =
      high?.kind === 'integer' && high.number === sum.base ? before?.operand : undefined;
    if (sum.offset.kind === 'part') target = sum.offset.of;
    else if (sum.offset.kind === 'constant' && upper !== undefined) {
      target = memory.nameOf(Number((upper << 10n) + sum.offset.value));
    }
  }
  return target?.kind === 'symbol' ? { ...line, callee: target.name } : line;
}

function withRelocation(
  bare: Line,
  relocation: Relocation,
  elf: ElfFile,
  memory: AddressSpace,
): Line {
  const { type, addend, extra } = relocation;
  const kind = relocationKinds.get(type);
  const referent = elf.symbols[relocation.symbol];
  const base = memory.addressOf(referent);
  const target = base === undefined ? undefined : base + Number(addend);
  const name = symbolName(elf, referent);
  const plain = name === '' ? constant(addend) : symbol(name, addend);
  const named = (referent.name === '' && target !== undefined && memory.nameOf(target)) || plain;
  const line = { ...bare, relocation: kind?.name ?? `relocation ${type} for ${name}` };
  if (kind?.size === 4 && kind.bits === 32)
    return { ...line, instruction: undefined, datum: named };
  if (!kind || !line.instruction) return line;
  if (isMarker(kind)) {
    const callee = symbol('__tls_get_addr');
    const { instruction = line.instruction } = kind.name.endsWith('CALL')
      ? withConstant(line, callee)
      : line;
    return { ...line, instruction: { ...instruction, marker: selected(kind, named) } };
  }
  if (kind.isBranch) return { ...withConstant(line, named), target };
  const operand = selected(kind, named);
  const result = withConstant(line, extra === 0 ? operand : binary('+', operand, constant(extra)));
  if (target === undefined || kind.base !== 'zero') return result;
  return { ...result, operand: kind.select(BigInt(target)) + BigInt(extra) };
}

function selected(kind: RelocationKind, whole: Expression): Expression {
  if (kind === relocationNamed('offsetLo')) return part('lo', whole);
  const name = partNames.find((name) => isRelocationName(name) && relocationNamed(name) === kind);
  return name ? part(name, whole) : whole;
}

/** Replaces the instruction's first constant, be it an operand or an address's offset. */
function withConstant(line: Line, replacement: Expression): Line {
  if (!line.instruction) return line;
  const { operands } = line.instruction;
  const at = operands.findIndex((operand) =>
    isExpression(operand.kind === 'address' ? operand.offset : operand),
  );
  if (at < 0) return line;
  const old = operands[at];
  const operand: Operand = old.kind === 'address' ? { ...old, offset: replacement } : replacement;
  return { ...line, instruction: { ...line.instruction, operands: operands.with(at, operand) } };
}
