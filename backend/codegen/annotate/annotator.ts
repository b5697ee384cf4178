// Comments for people to read. They are added as a function is written, and never change its bytes.

import { isDecimal, sizeOf } from '../../../ir/types.ts';
import {
  isInstruction,
  type Instruction as Origin,
  type Position,
  type Value,
} from '../../../ir/values.ts';
import { wordOf } from '../../assembly/encode.ts';
import { printOperand } from '../../assembly/print-instruction.ts';
import type { Instruction, Statement } from '../../assembly/statements.ts';
import { meaningOf } from '../../isa/decimal.ts';
import { g0, o0 } from '../../isa/registers.ts';
import { timings } from '../../isa/timing.ts';
import type { Frame } from '../finish/frame.ts';
import type { MachineFunction, MachineInstruction } from '../machine.ts';
import { registerOfPiece } from '../select/calls.ts';
import type { Unit } from '../unit.ts';
import { headingOf } from './heading.ts';
import { helperCalled, reasonForCall } from './library-calls.ts';
import { Names, registerName } from './names.ts';
import { Stalls } from './stalls.ts';

const longestSourceLine = 120;

/** One serves a whole module. */
export class Annotator {
  private readonly unit: Unit;
  private readonly out: Statement[];
  private readonly names: Names;
  private readonly stalls = new Stalls();
  /** The source lines that have been shown since the last label, and the latest of them. */
  private readonly shown = new Set<string>();
  private current: Position | undefined;
  /** Variables that a value is stored straight into, for code that keeps them in memory. */
  private readonly destinations = new Map<Value, string>();
  private spillSlots = new Set<unknown>();

  constructor(unit: Unit, out: Statement[]) {
    this.unit = unit;
    this.out = out;
    const sizes = new Map(unit.module.globals.map(({ name, size }) => [name, size]));
    this.names = new Names(unit.options.target.encoding, sizes);
  }

  enter(fn: MachineFunction, frame: Frame): void {
    for (const text of ['', ...headingOf(fn, frame)]) this.out.push({ kind: 'comment', text });
    this.spillSlots = new Set(fn.spillSlots);
    this.destinations.clear();
    for (const { instructions } of fn.source.blocks) {
      for (const instruction of instructions) {
        if (instruction.op !== 'store') continue;
        const [address, stored] = instruction.operands;
        const name = this.names.at(address, sizeOf(instruction.narrow ?? stored.type));
        if (name)
          this.destinations.set(stored.op === 'bitcast' ? stored.operands[0] : stored, name);
      }
    }
    this.join();
  }

  /** Control may arrive from elsewhere, so nothing that came just before can be assumed. */
  join(): void {
    this.shown.clear();
    this.current = undefined;
    this.stalls.forget();
  }

  returnFromCall(): void {
    this.stalls.forget();
  }

  showSource(position: Position | undefined): void {
    if (!position) return;
    this.shown.add(keyOf(position));
    this.current = position;
    const { sources } = this.unit.diagnostics;
    const file = sources.fileNamed(position.file);
    const line = file ? sources.lineText(file, position.line).trim() : '';
    const text = line.length > longestSourceLine ? `${line.slice(0, longestSourceLine)}...` : line;
    this.out.push({ kind: 'comment', text: `${keyOf(position)}: ${text}` });
  }

  annotate(statement: Instruction, machine: MachineInstruction | undefined, inSlot: boolean) {
    const stall = this.stalls.issue(machine);
    if (!machine) return statement;
    const place = this.placeOf(machine, inSlot);
    const notes = [this.describe(statement, machine, stall), place];
    return { ...statement, comment: notes.filter((note) => note).join('  ') };
  }

  /** Shows a new source line, or returns a tag for an instruction that strayed from its own. */
  private placeOf({ origin, value }: MachineInstruction, inSlot: boolean): string | undefined {
    const { current } = this;
    const position = origin?.position;
    if (!position || (current && keyOf(current) === keyOf(position))) return undefined;
    if (origin.op === 'parameter' || (value?.constant && current)) return undefined;
    if (!inSlot && !this.shown.has(keyOf(position))) {
      this.showSource(position);
      return undefined;
    }
    return position.file === current?.file
      ? `(line ${position.line})`
      : `(${position.file}:${position.line})`;
  }

  private describe(statement: Instruction, machine: MachineInstruction, stall: number): string {
    const { kind, origin, opcode } = machine;
    if (opcode.row.set && origin) return this.describeDecimal(statement, origin, stall);
    if ((kind === 'call' || kind === 'tailCall') && origin?.op === 'call') {
      return this.describeCall(origin);
    }
    return kind === 'operation' || kind === 'branch' ? this.describeOperands(machine) : '';
  }

  private describeDecimal(statement: Instruction, origin: Origin, stall: number): string {
    const { row, operands } = statement;
    let next = 0;
    const names = operands.map((operand, at) => {
      const isRead = row.slots[at].role === 'read';
      const name = isRead ? this.names.ofValue(origin.operands[next++]) : this.resultName(origin);
      return name ?? printOperand(operand);
    });
    const { pipelined, latency } = timings[row.timing];
    const wait = stall === 0 ? 'no stall' : `stalls ${stall}`;
    const word = `0x${wordOf(statement).toString(16).padStart(8, '0')}`;
    const cost = pipelined ? wait : `${wait}, then takes ${latency}`;
    return `${meaningOf(row, names)}  [${word}, ${cost}]${fusingHint(origin)}`;
  }

  private describeCall(call: Origin & { op: 'call' }): string {
    const [callee, ...values] = call.operands;
    if (callee.op === 'symbol' && callee.name.startsWith('_Qp_')) {
      return 'the T2 has no binary128 arithmetic';
    }
    const helper = helperCalled(callee);
    if (!helper) return '';
    const reason = reasonForCall(helper, this.unit.options.target);
    const { parameters, results } = call.signature;
    const [result] = results.map((piece) => registerName(registerOfPiece(piece, o0) ?? o0));
    const names = parameters.map((piece, at) => {
      return this.names.ofValue(values[at]) ?? registerName(registerOfPiece(piece, o0) ?? o0);
    });
    const meaning = helper.meaning?.replace(/\$(\d)/g, (_, number) => names[number - 1]);
    if (!meaning) return `[${reason}]`;
    return `${this.resultName(call) ?? result} = ${meaning}  [${reason}]${fusingHint(call)}`;
  }

  private resultName(origin: Origin): string | undefined {
    return origin.variable ?? this.destinations.get(origin);
  }

  private describeOperands(machine: MachineInstruction): string {
    const { defs, uses, inputs, value, memory, origin, opcode } = machine;
    const own = this.names.ofRegister(value);
    if (this.spillSlots.has(memory?.object)) {
      return `${opcode.effect === 'store' ? 'spill' : 'reload'} ${own ?? 'a temporary'}`;
    }
    const named = new Map<string, string | undefined>();
    inputs?.forEach((input, at) => {
      named.set(registerName(uses[at]), this.names.ofRegister(input));
    });
    const isAccess = memory && memory.access !== 'private' && memory.access !== 'constant';
    const accessed =
      isAccess && origin ? this.names.at(origin.operands[0], memory.size) : undefined;
    if (opcode.effect === 'store' && accessed) return `to ${accessed}`;
    const result = own ?? accessed;
    if (result && defs.length > 0 && defs[0] !== g0) named.set(registerName(defs[0]), result);
    return [...named]
      .flatMap(([register, name]) => (name ? `${register}: ${name}` : []))
      .join(', ');
  }
}

function keyOf({ file, line, inlined }: Position): string {
  if (!inlined) return `${file}:${line}`;
  const caller = inlined.at ? ` at ${inlined.at.file}:${inlined.at.line}` : '';
  return `${file}:${line} (${inlined.callee}, inlined${caller})`;
}

/** The decimal operation that an instruction or a helper's call carries out, and its operands. */
function arithmeticOf(value: Value): { op: string; operands: readonly Value[] } | undefined {
  if (!isInstruction(value)) return undefined;
  if (value.op === 'bitcast') return arithmeticOf(value.operands[0]);
  if (value.op !== 'call') return isDecimal(value.type) ? value : undefined;
  const helper = helperCalled(value.operands[0]);
  return helper && { op: helper.op, operands: value.operands.slice(1) };
}

function fusingHint(origin: Origin): string {
  const sum = arithmeticOf(origin);
  const isProduct = (operand: Value) =>
    arithmeticOf(operand)?.op === 'fmul' && isInstruction(operand) && !operand.variable;
  const couldFuse = (sum?.op === 'fadd' || sum?.op === 'fsub') && sum.operands.some(isProduct);
  return couldFuse ? '  -ffp-contract=on would fuse this with the multiply' : '';
}
