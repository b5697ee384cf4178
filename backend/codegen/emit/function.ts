// Writes a finished function as assembly statements.

import type { Position } from '../../../ir/values.ts';
import { address, binary, constant, type Operand, symbol } from '../../assembly/operands.ts';
import { type Instruction, instruction, type Statement } from '../../assembly/statements.ts';
import { g0, i7, o7 } from '../../isa/registers.ts';
import type { Annotator } from '../annotate/annotator.ts';
import type { Describer } from '../debug/describer.ts';
import type { Frame } from '../finish/frame.ts';
import {
  exitOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
} from '../machine.ts';
import { type ModuleState, newLabel } from '../unit.ts';
import { asmText } from './inline-asm.ts';
import { listInlinedFrames } from './inlined-calls.ts';
import { expressionOf, markerOf, operandsOf, registerOperand } from './operands.ts';
import { bindingOf, section } from './symbols.ts';

/** A function that starts a line of the instruction cache is fetched soonest, and in fewest lines. */
const lineBytes = 32;

const zero = registerOperand(g0);
const nop = instruction('nop');
const restore = instruction('restore', zero, zero, zero);

export interface FunctionToEmit {
  readonly fn: MachineFunction;
  readonly frame: Frame;
  readonly unit: ModuleState;
  readonly out: Statement[];
  readonly annotator: Annotator | undefined;
  readonly describer: Describer | undefined;
}

export function emitFunction(job: FunctionToEmit): void {
  const { fn, frame, out, annotator, describer } = job;
  if (!annotator && !describer) {
    new FunctionWriter(job).write();
    return;
  }
  const written: Statement[] = [];
  const origins = new Map<Statement, MachineInstruction>();
  new FunctionWriter({ ...job, out: written }, origins).write();
  const described = describer?.describe(fn, frame, written, origins) ?? written;
  const all = annotator?.annotate(fn, frame, described, origins) ?? described;
  for (const statement of all) out.push(statement);
}

class FunctionWriter {
  private readonly fn: MachineFunction;

  private readonly unit: ModuleState;
  private readonly out: Statement[];
  private readonly origins: Map<Statement, MachineInstruction> | undefined;
  /** The labels of the blocks' first instructions, and of their second ones. */
  private readonly labels = new Map<MachineBlock, string>();
  private readonly secondLabels = new Map<MachineBlock, string>();
  /** The labels whose addresses the source takes. */
  private readonly sourceLabels = new Map<MachineBlock, string[]>();
  private readonly inlinedFrames: Statement[] = [];
  private located: Position | undefined;

  constructor({ fn, unit, out }: FunctionToEmit, origins?: Map<Statement, MachineInstruction>) {
    this.fn = fn;

    this.unit = unit;
    this.out = out;
    this.origins = origins;
  }

  write(): void {
    const { fn, out } = this;
    const { name, position } = fn.source;
    this.nameTargets();
    this.placeSourceLabels();
    out.push(section(fn.source.section ?? '.text', 'ax'), {
      kind: 'align',
      bytes: this.unit.options.level === 2 ? lineBytes : 4,
    });
    out.push(...bindingOf(fn.source), { kind: 'type', name, type: 'function' });
    out.push({ kind: 'label', name });
    this.locate(position);
    fn.blocks.forEach((block, at) => {
      this.writeBlock(block, fn.blocks[at + 1]);
    });
    out.push({ kind: 'size', name, size: binary('-', symbol('.'), symbol(name)) });
    // Copies of a block share its table.
    const tables = new Map(fn.blocks.map((block) => [block.table, block]));
    for (const block of tables.values()) this.writeTable(block);
    for (const statement of this.inlinedFrames) out.push(statement);
  }

  /** Labels are numbered in the order in which they appear. */
  private nameTargets(): void {
    const { fn, labels, secondLabels } = this;
    fn.blocks.forEach((block, at) => {
      const { kind, delay } = exitOf(block);
      if (fallsInto(block, fn.blocks[at + 1]) || (block.table && !block.table.label)) return;
      for (const target of kind === 'table' ? block.successors : block.successors.slice(0, 1)) {
        (delay?.skipsFirst ? secondLabels : labels).set(target, '');
      }
    });
    for (const block of fn.blocks) {
      if (labels.has(block)) labels.set(block, newLabel(this.unit, 'B'));
      if (secondLabels.has(block)) secondLabels.set(block, newLabel(this.unit, 'B'));
    }
  }

  /** Where nothing jumps to them, any place in the function will do. */
  private placeSourceLabels(): void {
    const { blocks, source } = this.fn;
    if (source.labels.length === 0) return;
    const jump = blocks.find(({ table }) => table && !table.label);
    source.labels.forEach((name, at) => {
      const block = jump?.table ? jump.successors[jump.table.entries[at]] : blocks[0];
      this.sourceLabels.set(block, [...(this.sourceLabels.get(block) ?? []), name]);
    });
  }

  private writeBlock(block: MachineBlock, next: MachineBlock | undefined): void {
    for (const name of this.sourceLabels.get(block) ?? []) this.out.push({ kind: 'label', name });
    block.instructions.forEach((machine, at) => {
      const name = at > 1 ? undefined : (at === 0 ? this.labels : this.secondLabels).get(block);
      if (name) this.out.push({ kind: 'label', name });
      if (machine.kind === 'operation') this.writeOperation(machine);
      else if (machine.kind === 'jump' && fallsInto(block, next)) this.writeSlot(machine);
      else this.writeTransfer(machine, block);
    });
  }

  private writeOperation(machine: MachineInstruction): void {
    this.put(
      {
        kind: 'instruction',
        row: machine.opcode.row,
        operands: operandsOf(machine),
        marker: markerOf(machine),
      },
      machine,
    );
  }

  private writeSlot({ delay }: MachineInstruction, otherwise?: Instruction): void {
    if (delay) this.writeOperation(delay.instruction);
    else if (otherwise) this.put(otherwise, undefined);
  }

  private writeTransfer(machine: MachineInstruction, block: MachineBlock): void {
    const { kind, origin } = machine;
    const { isLeaf } = block;
    const put = (mnemonic: string, ...operands: Operand[]) =>
      this.put(instruction(mnemonic, ...operands), machine);
    if (kind === 'asm' && origin?.op === 'asm') {
      this.put({ kind: 'raw', text: asmText(this.unit, machine, origin) }, machine);
    } else if (kind === 'trap') put('illtrap', constant(0));
    else if (kind === 'jump' || kind === 'branch') this.writeBranch(machine, block);
    else if (kind === 'return') {
      // `return` is quicker than a jump and a `restore`, even with nothing in its slot.
      if (isLeaf) put('jmpl', address(o7, constant(8)), zero);
      else put('return', address(i7, constant(8)));
      this.writeSlot(machine, nop);
    } else {
      if (this.fn.source.isChecked && origin?.position?.inlined) {
        const name = newLabel(this.unit, 'B');
        this.out.push({ kind: 'label', name });
        this.inlinedFrames.push(...listInlinedFrames(name, origin.position));
      }
      const { immediate, uses } = machine;
      const offset = immediate === undefined ? undefined : expressionOf(immediate);
      if (!offset || offset.kind === 'part') {
        put(
          'jmpl',
          address(uses[uses.length - 1], offset),
          kind === 'call' ? registerOperand(o7) : zero,
        );
      } else put(kind === 'tailCall' && isLeaf ? 'ba' : 'call', offset);
      this.writeSlot(machine, kind === 'tailCall' && !isLeaf ? restore : nop);
    }
  }

  /** An empty slot is annulled, so that it costs nothing where the branch is not taken. */
  private writeBranch(machine: MachineInstruction, block: MachineBlock): void {
    const { kind, opcode, delay } = machine;
    const [taken] = block.successors;
    const target = symbol((delay?.skipsFirst ? this.secondLabels : this.labels).get(taken) ?? '');
    const annul = delay?.annul ?? true;
    if (kind === 'jump') {
      this.put({ ...instruction('ba', target), annul }, machine);
      this.writeSlot(machine);
      return;
    }
    const operands = operandsOf(machine, target);
    const predictTaken = block.probability >= 0.5;
    this.put({ kind: 'instruction', row: opcode.row, operands, annul, predictTaken }, machine);
    this.writeSlot(machine, nop);
  }

  private writeTable({ table, successors }: MachineBlock): void {
    if (!table?.label) return;
    const { out, labels } = this;
    out.push(section('.rodata'), { kind: 'align', bytes: 4 }, { kind: 'label', name: table.label });
    for (const entry of table.entries) {
      const target = symbol(labels.get(successors[entry]) ?? '');
      const value = this.unit.options.pic ? binary('-', target, symbol(table.label)) : target;
      out.push({ kind: 'data', size: 4, values: [value] });
    }
  }

  private put(statement: Statement, machine: MachineInstruction | undefined): void {
    this.locate(machine?.origin?.position);
    this.out.push(statement);
    if (machine) this.origins?.set(statement, machine);
  }

  private locate(position: Position | undefined): void {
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
}

/** Removing unreachable blocks can leave a jump whose slot is filled just before its target. */
function fallsInto(block: MachineBlock, next: MachineBlock | undefined): boolean {
  const { kind, delay } = exitOf(block);
  return kind === 'jump' && block.successors[0] === next && !delay?.skipsFirst;
}
