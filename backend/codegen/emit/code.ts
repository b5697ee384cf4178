// The two forms that a function's instructions can be written in: statements, which can be printed
// and described, and words, which are quicker to make and to assemble.

import type { Position } from '../../../ir/values.ts';
import type { AssemblerInput, EncodedCode } from '../../assembly/encoded.ts';
import { symbol } from '../../assembly/operands.ts';
import type { Statement } from '../../assembly/statements.ts';
import { annulBit, displacementBits, immediateBit, predictTakenBit } from '../../isa/fields.ts';
import { fitsSigned, type MachineInstruction } from '../machine.ts';
import { f0, firstVirtual } from '../registers.ts';
import { blockLabel, type ModuleState } from '../unit.ts';
import { expressionOf, markerOf, operandsOf } from './operands.ts';

/** `source` is the instruction that one is written for, if any. */
export interface CodeWriter {
  label(name: string): void;
  /** A label for branches, by its number. */
  target(label: number, mayBeInTable: boolean): void;
  put(instruction: MachineInstruction, source: MachineInstruction | undefined): void;
  branch(branch: Branch, source: MachineInstruction): void;
  assembly(text: string, source: MachineInstruction): void;
  /** Returns the size in bytes, if that is known. */
  end(): number | undefined;
}

export interface Branch {
  readonly instruction: MachineInstruction;
  readonly label: number;
  readonly annul: boolean;
  readonly predictTaken: boolean | undefined;
}

export class StatementWriter implements CodeWriter {
  private readonly unit: ModuleState;
  private readonly out: AssemblerInput[];
  private readonly origins: Map<Statement, MachineInstruction> | undefined;
  private located: Position | undefined;

  constructor(
    unit: ModuleState,
    out: AssemblerInput[],
    origins?: Map<Statement, MachineInstruction>,
  ) {
    this.unit = unit;
    this.out = out;
    this.origins = origins;
  }

  label(name: string): void {
    this.out.push({ kind: 'label', name });
  }

  target(label: number): void {
    this.label(blockLabel(label));
  }

  put(instruction: MachineInstruction, source: MachineInstruction | undefined): void {
    const { row } = instruction.opcode;
    const operands = operandsOf(instruction);
    this.add({ kind: 'instruction', row, operands, marker: markerOf(instruction) }, source);
  }

  branch({ instruction, label, annul, predictTaken }: Branch, source: MachineInstruction): void {
    const { row } = instruction.opcode;
    const operands = operandsOf(instruction, symbol(blockLabel(label)));
    this.add({ kind: 'instruction', row, operands, annul, predictTaken }, source);
  }

  assembly(text: string, source: MachineInstruction): void {
    this.add({ kind: 'raw', text }, source);
  }

  end(): undefined {}

  locate(position: Position | undefined): void {
    const { options, files } = this.unit;
    if (!options.debug || !position) return;
    const { file: name, line, column } = position;
    if (this.located?.line === line && this.located.file === name) return;
    this.located = position;
    if (!files.has(name)) {
      files.set(name, files.size + 1);
      this.out.push({ kind: 'file', name, number: files.size });
    }
    this.out.push({ kind: 'loc', file: files.get(name) ?? 0, line, column });
  }

  private add(statement: Statement, source: MachineInstruction | undefined): void {
    this.locate(source?.origin?.position);
    this.out.push(statement);
    if (source) this.origins?.set(statement, source);
  }
}

/** By register, its five bits. Those above %f31 are even, and keep their top bit in the lowest. */
const registerFields: number[] = [];
for (let register = 0; register < firstVirtual; register++) {
  registerFields.push((register & 31) | Number(register >= f0 + 32));
}

const xccField = 2;

/** Not for a function with inline assembly, whose size is not known. */
export class WordWriter implements CodeWriter {
  private readonly out: AssemblerInput[];
  private readonly words: number[] = [];
  private readonly code: EncodedCode = {
    kind: 'code',
    words: this.words,
    labels: [],
    references: [],
    decimalRows: [],
  };
  /** By label, the index of its word. */
  private readonly targets = new Map<number, number>();
  private readonly branches: { at: number; label: number; bits: number }[] = [];

  constructor(out: AssemblerInput[]) {
    this.out = out;
  }

  label(name: string): void {
    this.code.labels.push({ offset: 4 * this.words.length, name });
  }

  target(label: number, mayBeInTable: boolean): void {
    this.targets.set(label, this.words.length);
    if (mayBeInTable) this.label(blockLabel(label));
  }

  put(instruction: MachineInstruction): void {
    this.words.push(this.encode(instruction));
  }

  branch({ instruction, label, annul, predictTaken }: Branch): void {
    const bits = instruction.opcode.format.field?.bits ?? 0;
    const hints = (annul ? annulBit : 0) | (predictTaken ? predictTakenBit : 0);
    this.branches.push({ at: this.words.length, label, bits });
    this.words.push(this.encode(instruction) | hints);
  }

  assembly(): never {
    throw new Error('inline assembly needs statements');
  }

  end(): number {
    for (const { at, label, bits } of this.branches) {
      const distance = (this.targets.get(label) ?? Infinity) - at;
      if (!fitsSigned(distance, bits)) throw new Error('a branch cannot reach its target');
      this.words[at] |= displacementBits(distance, bits);
    }
    this.out.push(this.code);
    return 4 * this.words.length;
  }

  private encode({ opcode, defs, uses, immediate, test }: MachineInstruction): number {
    const { row, format } = opcode;
    const { shifts, field, alternative } = format;
    let word = row.match;
    if (row.set && !this.code.decimalRows.includes(row)) this.code.decimalRows.push(row);
    if (opcode.result) word |= registerFields[defs[0]] << 25;
    if (test && test.on === 'xcc') word |= xccField << format.codesShift;
    const count = shifts.length;
    for (let at = 0; at < count; at++) word |= registerFields[uses[at]] << shifts[at];
    if (immediate === undefined || !field) return alternative ? word | uses[count] : word;

    if (typeof immediate === 'number') {
      if (immediate === 0 && alternative === 'index') return word;
      const excess = immediate >> (field.kind === 'signed' ? field.bits - 1 : field.bits);
      if (excess > 0 || excess < -1) throw new Error(`${opcode.name} cannot hold ${immediate}`);
      word |= immediate & ((1 << field.bits) - 1);
    } else {
      const isMarker = immediate.kind === 'gdop';
      this.code.references.push({
        offset: 4 * this.words.length,
        expression: expressionOf(immediate),
        target: isMarker ? { kind: 'marker' } : field,
      });
      if (isMarker) return word | uses[count];
    }
    return alternative ? word | immediateBit : word;
  }
}
