// Full debugging information. It only watches the code generator, at three points, and adds no
// instruction: after selection, before instructions are first moved, and as they are emitted.

import type { DebugFunction, DebugInfo } from '../../../ir/debug/info.ts';
import { movedAhead } from '../../../ir/debug/views.ts';
import type { Slot } from '../../../ir/module.ts';
import type { Instruction, Position } from '../../../ir/values.ts';
import type { Statement } from '../../assembly/statements.ts';
import type { CodeRange } from '../../dwarf/contents.ts';
import type { FrameChange } from '../../dwarf/frames.ts';
import { DwarfUnit } from '../../dwarf/unit.ts';
import type { Frame } from '../finish/frame.ts';
import {
  exitOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
} from '../machine.ts';
import type { ModuleState } from '../unit.ts';
import { HeldValues, type Holdings, HoldingsAnalysis, survivesCall } from './holdings.ts';
import { ScopeTree } from './scopes.ts';
import { endsCall, findSteps, isTransfer, type Step } from './steps.ts';
import { IrOrder, Trips } from './trips.ts';
import { locate, type Moment } from './variables.ts';

/** What is noted of an optimised function on its way. */
interface Notes {
  readonly order: IrOrder;
  readonly values: HeldValues;
  trips?: Trips;
}

export class Describer {
  private readonly unit: ModuleState;
  private readonly info: DebugInfo;
  private readonly dwarf: DwarfUnit;
  private readonly symbols: ReadonlySet<string>;
  private readonly newFiles: Statement[] = [];
  private notes: Notes | undefined;
  private labelCount = 0;

  constructor(unit: ModuleState, info: DebugInfo) {
    const { module, options, functions, threadLocals } = unit;
    this.unit = unit;
    this.info = info;
    this.dwarf = new DwarfUnit(module, info, (file) => this.numberOf(file), options.folder);
    const data = module.globals.map(({ name }) => name).filter((name) => !threadLocals.has(name));
    this.symbols = new Set([...functions.keys(), ...data]);
  }

  afterSelection(fn: MachineFunction): void {
    this.notes = undefined;
    if (this.unit.options.level === 0 || fn.source.returnsTwice) return;
    const order = new IrOrder(fn.source);
    for (const block of fn.blocks) markHoistedConstants(block, order);
    this.notes = { order, values: new HeldValues(fn, order) };
  }

  beforeReordering(fn: MachineFunction): void {
    if (this.notes) this.notes.trips = new Trips(fn, this.notes.order);
  }

  /** Gives the function's statements with the labels and line numbers that a debugger needs. */
  describe(
    fn: MachineFunction,
    frame: Frame,
    written: readonly Statement[],
    origins: ReadonlyMap<Statement, MachineInstruction>,
  ): Statement[] {
    this.notes?.trips?.settle(fn);
    const newLabel = () => `.LD${++this.labelCount}`;
    const start = newLabel();
    const steps = findSteps(written, origins, start, newLabel);
    const source = this.info.functions.get(fn.source.name);
    const scopes = source && new ScopeTree(this.info, source.scope);
    const positions = positionsOf(steps, fn.source.position, this.notes?.trips);
    if (scopes) this.findVariables(fn, frame, steps, positions, scopes);
    const { end } = steps[steps.length - 1].range;
    // A first branch may never come to the second row, and unoptimised code may have no prologue.
    const hasPrologue = isInHeading(positions[0], source);
    const stopsAtEntry = isTransfer(steps[0]) || (!this.notes && !hasPrologue);
    const code = {
      start,
      end,
      frames: frameChanges(steps),
      stopsAtEntry,
    };
    this.dwarf.addFunction(code, source, scopes?.root);

    const rows = this.lineRows(source, steps, positions, scopes);
    const out = this.newFiles.splice(0);
    let index = 0;
    for (const statement of written) {
      const step = steps[index]?.statement === statement ? steps[index] : undefined;
      const row = step && rows.get(step);
      if (row) out.push(row);
      if (statement.kind !== 'loc') out.push(statement);
      if (statement.kind === 'label' && statement.name === fn.source.name) {
        out.push({ kind: 'label', name: start });
      }
      if (step && !step.name) out.push({ kind: 'label', name: step.range.end.label });
      if (step) index++;
    }
    // The writer names a file where it first has a line of it, which may now be too late.
    return [
      ...out.filter(({ kind }) => kind === 'file'),
      ...out.filter(({ kind }) => kind !== 'file'),
    ];
  }

  finish(): Statement[] {
    const sections = this.dwarf.finish();
    return [...this.newFiles, ...sections];
  }

  private numberOf(name: string): number {
    const { files } = this.unit;
    if (!files.has(name)) {
      files.set(name, files.size + 1);
      this.newFiles.push({ kind: 'file', name, number: files.size });
    }
    return files.get(name) ?? 0;
  }

  /**
   * A breakpoint on a function goes to its second row, which is therefore where the parameters have
   * been stored, or at the latest at the first branch.
   */
  private lineRows(
    source: DebugFunction | undefined,
    steps: readonly Step[],
    positions: readonly (Position | undefined)[],
    scopes: ScopeTree | undefined,
  ): Map<Step, Statement> {
    const rows = new Map<Step, Statement>();
    let last: Position | undefined;
    for (const step of steps) {
      const { index } = step;
      const isPrologue = isInHeading(positions[index], source);
      const position = isPrologue ? source?.position : positions[index];
      if (!position) continue;
      const { file, line, column } = position;
      const endsPrologue = rows.size === 1 && !step.transfer && (!isPrologue || isTransfer(step));
      const isSameLine = last?.line === line && last.file === file;
      const isSameCall =
        last &&
        (!(last.inlined ?? position.inlined) ||
          scopes?.scopeAt(last) === scopes?.scopeAt(position));
      if (isSameLine && isSameCall && !endsPrologue) continue;
      rows.set(step, { kind: 'loc', file: this.numberOf(file), line, column });
      last = position;
    }
    return rows;
  }

  private findVariables(
    fn: MachineFunction,
    { offsets }: Frame,
    steps: readonly Step[],
    positions: readonly (Position | undefined)[],
    scopes: ScopeTree,
  ): void {
    const { order, values, trips } = this.notes ?? {};
    const analysis =
      order && values && trips && new HoldingsAnalysis(fn, steps, values, trips, order);
    const { observations } = fn.source;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const position = positions[index];
      if (!position) continue;
      // Without holdings, steps that share a view have all their variables in the same places.
      while (!analysis && isSameView(position, positions[index + 1])) index++;
      const { machine } = endsCall(step) && step.transfer ? step.transfer : step;
      const origin = machine?.origin;
      const isInPlace =
        machine?.origin?.position === position && trips?.isInPlace(machine) === true;
      const heldFor = (value: Instruction) =>
        origin && order?.reaches(value, origin) ? values?.byValue.get(value) : undefined;
      const add = (range: CodeRange, holdings: Holdings = new Map(), isObserved = false) => {
        const isCurrent = (slot: Slot) =>
          !analysis || (isObserved && observations?.slots.has(slot) === true);
        const moment: Moment = {
          holdings,
          heldFor,
          isInPlace,
          isCurrent,
          offsets,
          symbols: this.symbols,
        };
        scopes.add(
          range,
          position,
          (variable, binding) => locate(variable, binding, moment),
          !analysis,
        );
      };
      if (!analysis || !endsCall(step)) {
        add({ start: step.range.start, end: steps[index].range.end }, analysis?.before(step));
        continue;
      }
      // A debugger looks up a caller one byte before the return address, and never stops there.
      const { start, end } = step.range;
      const inCall = { label: start.label, offset: start.offset + 1 };
      const kept = new Map([...analysis.after(step)].filter(([place]) => survivesCall(place)));
      add({ start, end: inCall }, analysis.before(step));
      add({ start: inCall, end }, kept, origin && observations?.calls.has(origin));
    }
  }
}

const isSameView = (a: Position, b: Position | undefined) =>
  b !== undefined && a.view === b.view && a.inlined === b.inlined;

/** Selection makes a constant outside the loops that use it, with the origin of its first use. */
function markHoistedConstants(block: MachineBlock, order: IrOrder): void {
  const exit = exitOf(block).origin;
  if (!exit || block.successors.length === 0) return;
  for (const instruction of block.instructions) {
    const { origin, kind } = instruction;
    if (!origin || kind === 'asm' || order.dominates(origin, exit.block)) continue;
    instruction.origin = { ...origin, position: movedAhead(origin.position) };
  }
}

/**
 * A call's delay slot counts as the call, since a backtrace finds the caller's line there. What
 * runs ahead of its line has no line of its own either, so that no breakpoint lands on it.
 */
function positionsOf(
  steps: readonly Step[],
  first: Position | undefined,
  trips: Trips | undefined,
): (Position | undefined)[] {
  let position = first;
  return steps.map((step) => {
    const { machine, transfer } = step;
    const own = machine?.origin?.position;
    const isSpeculated = machine && !transfer && trips?.isInPlace(machine) === false;
    if (own && !own.view?.isAhead && !isSpeculated && !endsCall(step)) position = own;
    return position;
  });
}

/** Code from there stores the parameters, and works out the lengths in their types. */
function isInHeading(at: Position | undefined, source: DebugFunction | undefined): boolean {
  if (!at || !source || at.inlined || at.file !== source.position.file) return false;
  const { line, column } = source.body;
  return (
    at.line >= source.position.line && (at.line < line || (at.line === line && at.column <= column))
  );
}

function frameChanges(steps: readonly Step[]): FrameChange[] {
  const changes: FrameChange[] = [];
  for (const { frame: state, range } of steps) {
    if (state === undefined || state === (changes.at(-1)?.state ?? 0)) continue;
    changes.push({ address: range.start, state });
  }
  return changes;
}
