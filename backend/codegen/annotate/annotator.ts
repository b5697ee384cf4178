// Comments for people to read. They are added to a function that has been written in full, so they
// cannot change its bytes.

import { displayText, sourceText } from '../../../diagnostics/encoding.ts';
import type { Global } from '../../../ir/module.ts';
import type { Position } from '../../../ir/values.ts';
import type { Statement } from '../../assembly/statements.ts';
import { hasDelaySlot } from '../../assembly/transfers.ts';
import { describeStall, inColumns, quantumOf } from '../../explain/comments.ts';
import {
  isPurpose,
  type Placed,
  type Placement,
  type Purpose,
  placeSourceLines,
  sourceHeading,
} from '../../explain/source-lines.ts';
import { predictStalls, type Stall } from '../../explain/stalls.ts';
import type { Frame } from '../finish/frame.ts';
import {
  constantOf,
  type MachineConstant,
  type MachineFunction,
  type MachineInstruction,
  virtualOf,
} from '../machine.ts';
import { isConstant, isVirtual, type Register } from '../registers.ts';
import type { ModuleState } from '../unit.ts';
import type { Annotated, StatementFacts } from './facts.ts';
import { headingOf } from './heading.ts';
import { Describer, type Description } from './instructions.ts';
import { helperCalled, ValueNames } from './names.ts';
import { onEntry, Purposes } from './purposes.ts';
import { nameOfMask, type ShortcutHeading, ShortcutHeadings } from './shortcuts.ts';

/** The machine instruction that each statement was written for. */
export type Origins = ReadonlyMap<Statement, MachineInstruction>;

/** There is one for each module. */
export class Annotator {
  private readonly unit: ModuleState;
  private readonly globals: ReadonlyMap<string, Global>;
  /** Of the function that was last prepared. */
  private purposes: Purposes | undefined;
  private readonly masks = new Map<MachineConstant, string>();

  constructor(unit: ModuleState) {
    this.unit = unit;
    this.globals = new Map(unit.module.globals.map((global) => [global.name, global]));
  }

  /** Notes which values the instructions read, before allocation leaves only register numbers. */
  prepare(fn: MachineFunction): void {
    const names = this.namesIn(fn);
    const code = fn.blocks.flatMap(({ instructions }) => instructions);
    const merged = new Set<Register>();
    this.purposes = this.unit.options.level > 0 ? new Purposes(fn) : undefined;
    for (const instruction of code) {
      const { kind, uses, defs } = instruction;
      instruction.inputs = uses.map((use) => (isVirtual(use) ? virtualOf(fn, use) : undefined));
      this.nameMasks(fn, instruction);
      if (kind !== 'moves') continue;
      for (const [at, to] of defs.entries()) if (isVirtual(to)) merged.add(to).add(uses[at]);
    }
    for (const instruction of code) {
      const { origin, defs } = instruction;
      if (!origin || !isVirtual(defs[0]) || !isNamedAfterSource(instruction)) continue;
      const held = virtualOf(fn, defs[0]);
      held.source ??= origin;
      // Spills of the value get the same name, unless other values share its register.
      if (!merged.has(defs[0])) held.variable ??= names.ofValue(origin);
    }
  }

  annotate(fn: MachineFunction, frame: Frame, written: Statement[], origins: Origins): Annotated[] {
    const describer = new Describer(fn, this.namesIn(fn), this.unit);
    const context: Context = {
      origins,
      describer,
      stalls: stallsIn(written),
      purposes: this.purposes?.among(fn) ?? new Map(),
      shortcuts: new ShortcutHeadings(),
      start: fn.source.position,
    };
    const notes = splitAtLabels(written).flatMap((code) => notesOn(code, context));
    const comments = inColumns(notes);
    const heading = ['', ...headingOf(fn, frame)];
    let next = 0;
    let labels: Statement[] = [];
    const body = written.flatMap((statement): Annotated[] => {
      // The heading of a rare path goes above its label.
      if (statement.kind === 'label' && notes[next]?.shortcut?.isRare) labels.push(statement);
      if (!isCode(statement)) return labels.includes(statement) ? [] : [statement];
      const { headings, shortcut, position, constants } = notes[next];
      const lines = headings.map((each) =>
        isPurpose(each) ? plainComment(each.heading) : this.sourceComment(each),
      );
      const above = shortcut?.isRare
        ? [plainComment(''), plainComment(shortcut.text), ...labels, ...lines]
        : [...lines, ...(shortcut ? [plainComment(`  ${shortcut.text}`)] : [])];
      labels = [];
      return [...above, { ...statement, comment: comments[next++], position, constants }];
    });
    return [...heading.map(plainComment), ...body];
  }

  private namesIn({ source }: MachineFunction): ValueNames {
    return new ValueNames(source, this.globals, this.unit.options.target.encoding, this.masks);
  }

  private nameMasks(fn: MachineFunction, { origin, uses, inputs = [] }: MachineInstruction): void {
    const [, , biased] = origin && helperCalled(origin)?.op === 'rescale' ? origin.operands : [];
    const passed = uses.findLast((use) => isConstant(use) && constantOf(fn, use) === biased);
    if (passed !== undefined && biased.op === 'constant') {
      // The IR shares its small constants, so the name goes to a copy.
      const own = { ...biased };
      fn.constants[~passed] = own;
      this.masks.set(own, `exponent of ${quantumOf(`${biased.value}`)}`);
    }
    const shortcut = origin?.position?.shortcut;
    if (!shortcut) return;
    for (const input of inputs) {
      const constant = input?.constant;
      if (constant?.op !== 'constant' || constant.type !== 'i64' || constant.decimal) continue;
      const name = nameOfMask(constant.value, shortcut, this.unit.options.target.encoding);
      if (name) this.masks.set(constant, name);
    }
  }

  private sourceComment(position: Position): Annotated {
    const { sources } = this.unit.diagnostics;
    const file = sources.fileNamed(position.file);
    const line = file && displayText(sources.lineText(file, position.line));
    return { kind: 'comment', text: sourceText(sourceHeading(position, line)), position };
  }
}

/** Whether its result is named after the memory or the operand that it comes from. */
function isNamedAfterSource({ origin, memory, opcode }: MachineInstruction): boolean {
  if (origin?.op === 'fneg') return opcode.name.startsWith('fneg');
  return memory !== undefined && (origin?.op === 'load' || origin?.op === 'bitcast');
}

const plainComment = (text: string): Annotated => ({ kind: 'comment', text });

const isCode = ({ kind }: Statement) => kind === 'instruction' || kind === 'raw';

/** The code from each label to the next. */
function splitAtLabels(statements: readonly Statement[]): Statement[][] {
  const parts: Statement[][] = [[]];
  for (const statement of statements) {
    if (statement.kind === 'label') parts.push([]);
    if (isCode(statement)) parts[parts.length - 1].push(statement);
  }
  return parts;
}

function stallsIn(statements: readonly Statement[]): Map<Statement, Stall | undefined> {
  const code: Statement[] = [];
  const labels = new Map<string, number>();
  for (const statement of statements) {
    if (statement.kind === 'label') labels.set(statement.name, code.length);
    if (isCode(statement)) code.push(statement);
  }
  const lines = code.map((instruction) => {
    if (instruction.kind !== 'instruction') return {};
    const last = instruction.row.delayed ? instruction.operands.at(-1) : undefined;
    const target = last?.kind === 'symbol' ? labels.get(last.name) : undefined;
    return { instruction, target: target === code.length ? undefined : target };
  });
  return new Map(predictStalls(lines).map((stall, at) => [code[at], stall]));
}

interface Note
  extends Description,
    StatementFacts,
    Pick<Placement<Position | Purpose>, 'headings'> {
  readonly shortcut?: ShortcutHeading;
}

/** What is known of a whole function. */
interface Context {
  readonly origins: Origins;
  readonly describer: Describer;
  readonly stalls: ReadonlyMap<Statement, Stall | undefined>;
  readonly purposes: ReadonlyMap<MachineInstruction | undefined, Purpose>;
  readonly shortcuts: ShortcutHeadings;
  readonly start: Position | undefined;
}

function notesOn(code: Statement[], context: Context): Note[] {
  const { origins, describer, stalls, purposes, start } = context;
  const machines = code.map((statement) => origins.get(statement));
  const positions = machines.map((machine) =>
    machine?.origin?.op === 'parameter' ? undefined : machine?.origin?.position,
  );
  const placed = machines.map((machine, at): Placed<Position | Purpose> => {
    const before = code[at - 1];
    return {
      position: purposes.get(machine) ?? positions[at],
      isIncidental: !machine || isIncidental(machine),
      isDecimal: machine?.opcode.row.set !== undefined,
      isInSlot: before?.kind === 'instruction' && hasDelaySlot(before),
    };
  });
  const shortcuts = shortcutHeadings(machines, placed, context.shortcuts);
  return placeSourceLines(placed).map(({ headings, tag }, at): Note => {
    const [statement, machine] = [code[at], machines[at]];
    const position = purposes.get(machine) === onEntry ? start : positions[at];
    const bare = { meaning: '', headings, shortcut: shortcuts.get(at), position };
    if (statement.kind !== 'instruction') return bare;
    const stall = stalls.get(statement);
    const description = machine && describer.describe(statement, machine);
    const remarks = [
      ...(description?.remarks ?? []),
      stall && describeStall(statement, stall),
      tag,
    ];
    return { ...bare, ...description, remarks };
  });
}

/** By index. A heading goes above the moves and constants that lead up to its first real work. */
function shortcutHeadings(
  machines: readonly (MachineInstruction | undefined)[],
  placed: readonly Placed<Position | Purpose>[],
  headings: ShortcutHeadings,
): Map<number, ShortcutHeading> {
  const found = new Map<number, ShortcutHeading>();
  for (const [at, { isIncidental, isInSlot, position }] of placed.entries()) {
    if (isIncidental || isInSlot || isPurpose(position)) continue;
    const heading = headings.above(machines[at]?.origin);
    if (!heading) continue;
    const leadsUp = (before: Placed<Position | Purpose> | undefined) =>
      before?.isIncidental && !before.isInSlot && (heading.isRare || before.position === position);
    let first = at;
    while (leadsUp(placed[first - 1])) first--;
    found.set(first, heading);
  }
  return found;
}

/** An instruction without recorded inputs dates from allocation: a move, a spill or a constant. */
function isIncidental({ kind, inputs }: MachineInstruction): boolean {
  return kind === 'jump' || (kind === 'operation' && !inputs);
}
