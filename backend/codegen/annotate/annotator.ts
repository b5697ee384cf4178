// Comments for people to read. They are added to a function that has been written in full, so they
// cannot change its bytes.

import { displayText, sourceText } from '../../../diagnostics/encoding.ts';
import type { Global } from '../../../ir/module.ts';
import type { Position } from '../../../ir/values.ts';
import type { Statement } from '../../assembly/statements.ts';
import { hasDelaySlot } from '../../assembly/transfers.ts';
import { describeStall, inColumns } from '../../explain/comments.ts';
import {
  type Placed,
  type Placement,
  placeSourceLines,
  sourceHeading,
} from '../../explain/source-lines.ts';
import { predictStalls, type Stall } from '../../explain/stalls.ts';
import type { Frame } from '../finish/frame.ts';
import { type MachineFunction, type MachineInstruction, virtualOf } from '../machine.ts';
import { isVirtual, type Register } from '../registers.ts';
import type { ModuleState } from '../unit.ts';
import type { Annotated, StatementFacts } from './facts.ts';
import { headingOf } from './heading.ts';
import { Describer, type Description } from './instructions.ts';
import { ValueNames } from './names.ts';

/** The machine instruction that each statement was written for. */
export type Origins = ReadonlyMap<Statement, MachineInstruction>;

/** There is one for each module. */
export class Annotator {
  private readonly unit: ModuleState;
  private readonly globals: ReadonlyMap<string, Global>;

  constructor(unit: ModuleState) {
    this.unit = unit;
    this.globals = new Map(unit.module.globals.map((global) => [global.name, global]));
  }

  /** Notes which values the instructions read, before allocation leaves only register numbers. */
  prepare(fn: MachineFunction): void {
    const names = this.namesIn(fn);
    const code = fn.blocks.flatMap(({ instructions }) => instructions);
    const merged = new Set<Register>();
    for (const instruction of code) {
      const { kind, uses, defs } = instruction;
      instruction.inputs = uses.map((use) => (isVirtual(use) ? virtualOf(fn, use) : undefined));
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
    const stalls = stallsIn(written);
    const notes = splitAtLabels(written).flatMap((code) =>
      notesOn(code, origins, describer, stalls),
    );
    const comments = inColumns(notes);
    const heading = ['', ...headingOf(fn, frame)];
    let next = 0;
    const body = written.flatMap((statement): Annotated[] => {
      if (!isCode(statement)) return [statement];
      const { headings, position, constants } = notes[next];
      return [
        ...headings.map((line) => this.sourceComment(line)),
        { ...statement, comment: comments[next++], position, constants },
      ];
    });
    return [...heading.map((text): Annotated => ({ kind: 'comment', text })), ...body];
  }

  private namesIn({ source }: MachineFunction): ValueNames {
    return new ValueNames(source, this.globals, this.unit.options.target.encoding);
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

type Note = Description & StatementFacts & Pick<Placement, 'headings'>;

function notesOn(
  code: Statement[],
  origins: Origins,
  describer: Describer,
  stalls: ReadonlyMap<Statement, Stall | undefined>,
): Note[] {
  const placed = code.map((statement, at): Placed => {
    const machine = origins.get(statement);
    const before = code[at - 1];
    return {
      position: machine?.origin?.op === 'parameter' ? undefined : machine?.origin?.position,
      isIncidental: !machine || isIncidental(machine),
      isDecimal: machine?.opcode.row.set !== undefined,
      isInSlot: before?.kind === 'instruction' && hasDelaySlot(before),
    };
  });
  return placeSourceLines(placed).map(({ headings, tag }, at): Note => {
    const statement = code[at];
    const bare = { meaning: '', headings, position: placed[at].position };
    if (statement.kind !== 'instruction') return bare;
    const stall = stalls.get(statement);
    const machine = origins.get(statement);
    const description = machine && describer.describe(statement, machine);
    const remarks = [
      ...(description?.remarks ?? []),
      stall && describeStall(statement, stall),
      tag,
    ];
    return { ...bare, ...description, remarks };
  });
}

/** An instruction without recorded inputs dates from allocation: a move, a spill or a constant. */
function isIncidental({ kind, inputs }: MachineInstruction): boolean {
  return kind === 'jump' || (kind === 'operation' && !inputs);
}
