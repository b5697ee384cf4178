// Writes a finished function: its labels, its instructions with their delay slots, and its tables.

import type { AssemblerInput } from '../../assembly/encoded.ts';
import { binary, constant, symbol } from '../../assembly/operands.ts';
import type { Statement } from '../../assembly/statements.ts';
import { g0, i7, o7 } from '../../isa/registers.ts';
import type { Annotator } from '../annotate/annotator.ts';
import type { Describer } from '../debug/describer.ts';
import type { Frame } from '../finish/frame.ts';
import {
  exitOf,
  type JumpTable,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  operation,
} from '../machine.ts';
import { blockLabel, type ModuleState, newLabel } from '../unit.ts';
import { type CodeWriter, StatementWriter, WordWriter } from './code.ts';
import { asmText } from './inline-asm.ts';
import { listInlinedFrames } from './inlined-calls.ts';
import { bindingOf, section } from './symbols.ts';

/** A function that starts a line of the instruction cache is fetched soonest, and in fewest lines. */
const lineBytes = 32;

const nop = operation('nop', [], []);
const restore = operation('restore', [g0], [g0, g0]);
const jump = operation('ba far', [], []);
const trap = operation('illtrap', [], []);
const leafReturn = operation('jmpl', [g0], [o7], 8);
/** This is quicker than a jump and a `restore`, even with nothing in its slot. */
const windowReturn = operation('return', [], [i7], 8);

export interface FunctionToEmit {
  readonly fn: MachineFunction;
  readonly frame: Frame;
  readonly unit: ModuleState;
  readonly out: AssemblerInput[];
  readonly annotator: Annotator | undefined;
  readonly describer: Describer | undefined;
}

export function emitFunction({ fn, frame, unit, out, annotator, describer }: FunctionToEmit): void {
  if (!annotator && !describer) {
    const encodes = unit.encodes && !unit.options.debug && !fn.hasAssembly;
    const code = encodes ? new WordWriter(out) : new StatementWriter(unit, out);
    new FunctionWriter(fn, unit, out, code).write();
    return;
  }
  const written: Statement[] = [];
  const origins = new Map<Statement, MachineInstruction>();
  new FunctionWriter(fn, unit, written, new StatementWriter(unit, written, origins)).write();
  const described = describer?.describe(fn, frame, written, origins) ?? written;
  const all = annotator?.annotate(fn, frame, described, origins) ?? described;
  for (const statement of all) out.push(statement);
}

class FunctionWriter {
  private readonly fn: MachineFunction;
  private readonly unit: ModuleState;
  private readonly out: AssemblerInput[];
  private readonly code: CodeWriter;
  /** By block id, the number of the label of its first instruction, or 0; and of its second. */
  private readonly labels: number[];
  private readonly secondLabels: number[];
  /** Copies of a block share its table. */
  private readonly tables = new Map<JumpTable, MachineBlock>();
  /** The labels whose addresses the source takes. */
  private readonly sourceLabels = new Map<MachineBlock, string[]>();
  private readonly inlinedFrames: Statement[] = [];

  constructor(fn: MachineFunction, unit: ModuleState, out: AssemblerInput[], code: CodeWriter) {
    this.fn = fn;
    this.unit = unit;
    this.out = out;
    this.code = code;
    this.labels = new Array<number>(fn.blockCount).fill(0);
    this.secondLabels = this.labels.slice();
  }

  write(): void {
    const { fn, out, code } = this;
    const { source, blocks } = fn;
    const { name } = source;
    this.numberTargets();
    this.placeSourceLabels();
    const bytes = this.unit.options.level === 2 ? lineBytes : 4;
    out.push(section(source.section ?? '.text', 'ax'), { kind: 'align', bytes });
    for (const statement of bindingOf(source)) out.push(statement);
    out.push({ kind: 'type', name, type: 'function' }, { kind: 'label', name });
    if (code instanceof StatementWriter) code.locate(source.position);
    for (let at = 0; at < blocks.length; at++) this.writeBlock(blocks[at], blocks[at + 1]);
    const known = code.end();
    const size = known === undefined ? binary('-', symbol('.'), symbol(name)) : constant(known);
    out.push({ kind: 'size', name, size });
    if (this.tables.size > 0) for (const block of this.tables.values()) this.writeTable(block);
    for (const statement of this.inlinedFrames) out.push(statement);
  }

  /** Labels are numbered in the order in which they appear. */
  private numberTargets(): void {
    const { fn, unit, labels, secondLabels } = this;
    const { blocks } = fn;
    for (let at = 0; at < blocks.length; at++) {
      const block = blocks[at];
      const { successors, table } = block;
      if (table) {
        this.tables.set(table, block);
        if (table.label) for (const { id } of successors) labels[id] = 1;
      } else if (successors.length > 0 && !fallsInto(block, blocks[at + 1])) {
        (exitOf(block).delay?.skipsFirst ? secondLabels : labels)[successors[0].id] = 1;
      }
    }
    for (const { id } of blocks) {
      if (labels[id]) labels[id] = ++unit.labelCount;
      if (secondLabels[id]) secondLabels[id] = ++unit.labelCount;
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
    const { code } = this;
    const { id, instructions } = block;
    const names = this.sourceLabels.get(block);
    if (names) for (const name of names) code.label(name);
    if (this.labels[id]) code.target(this.labels[id], this.tables.size > 0);
    for (let at = 0; at < instructions.length; at++) {
      const machine = instructions[at];
      if (at === 1 && this.secondLabels[id]) code.target(this.secondLabels[id], false);
      if (machine.kind === 'operation') code.put(machine, machine);
      else if (machine.kind === 'jump' && fallsInto(block, next)) this.writeSlot(machine);
      else this.writeTransfer(machine, block);
    }
  }

  private writeSlot({ delay }: MachineInstruction, otherwise?: MachineInstruction): void {
    if (delay) this.code.put(delay.instruction, delay.instruction);
    else if (otherwise) this.code.put(otherwise, undefined);
  }

  private writeTransfer(machine: MachineInstruction, block: MachineBlock): void {
    const { code } = this;
    const { kind, origin } = machine;
    if (kind === 'jump' || kind === 'branch') this.writeBranch(machine, block);
    else if (kind === 'return') {
      code.put(block.isLeaf ? leafReturn : windowReturn, machine);
      this.writeSlot(machine, nop);
    } else if (kind === 'trap') code.put(trap, machine);
    else if (kind === 'asm' && origin?.op === 'asm') {
      code.assembly(asmText(this.unit, machine, origin), machine);
    } else {
      if (this.fn.source.isChecked && origin?.position?.inlined) {
        const name = newLabel(this.unit, 'B');
        code.label(name);
        this.inlinedFrames.push(...listInlinedFrames(name, origin.position));
      }
      code.put(callOrJump(machine, block), machine);
      this.writeSlot(machine, kind === 'tailCall' && !block.isLeaf ? restore : nop);
    }
  }

  /** An empty slot is annulled, so that it costs nothing where the branch is not taken. */
  private writeBranch(machine: MachineInstruction, block: MachineBlock): void {
    const { kind, delay } = machine;
    const isJump = kind === 'jump';
    const branch = {
      instruction: isJump ? jump : machine,
      label: (delay?.skipsFirst ? this.secondLabels : this.labels)[block.successors[0].id],
      annul: delay?.annul ?? true,
      predictTaken: isJump ? undefined : block.probability >= 0.5,
    };
    this.code.branch(branch, machine);
    this.writeSlot(machine, isJump ? undefined : nop);
  }

  private writeTable({ table, successors }: MachineBlock): void {
    if (!table?.label) return;
    const { out, labels } = this;
    out.push(section('.rodata'), { kind: 'align', bytes: 4 }, { kind: 'label', name: table.label });
    for (const entry of table.entries) {
      const target = symbol(blockLabel(labels[successors[entry].id]));
      const value = this.unit.options.pic ? binary('-', target, symbol(table.label)) : target;
      out.push({ kind: 'data', size: 4, values: [value] });
    }
  }
}

function callOrJump({ kind, immediate, uses }: MachineInstruction, { isLeaf }: MachineBlock) {
  if (typeof immediate === 'object' && immediate.kind === 'symbol') {
    return operation(kind === 'tailCall' && isLeaf ? 'ba far' : 'call', [], [], immediate);
  }
  return operation('jmpl', [kind === 'call' ? o7 : g0], uses.slice(-1), immediate ?? 0);
}

/** Removing unreachable blocks can leave a jump whose slot is filled just before its target. */
function fallsInto(block: MachineBlock, next: MachineBlock | undefined): boolean {
  if (block.successors[0] !== next) return false;
  const { kind, delay } = exitOf(block);
  return kind === 'jump' && !delay?.skipsFirst;
}
