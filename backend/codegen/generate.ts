// The code generator: lowered IR in, assembly statements out. The module is left as it was.

import * as messages from '../../diagnostics/catalogue/codegen.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { IrFunction, Module } from '../../ir/module.ts';
import { noteStatements } from '../assembly/note.ts';
import { symbol } from '../assembly/operands.ts';
import type { Statement } from '../assembly/statements.ts';
import { allocateRegisters } from './allocate/allocate.ts';
import { RegisterShortage } from './allocate/assign.ts';
import { prepareCheck } from './allocate/check.ts';
import { Annotator } from './annotate/annotator.ts';
import { emitGlobal, emitPool } from './emit/data.ts';
import { emitFunction } from './emit/function.ts';
import { bindingOf } from './emit/symbols.ts';
import { fillDelaySlots } from './finish/delay-slots.ts';
import { shortenBranches } from './finish/distances.ts';
import { expandMoves } from './finish/expand.ts';
import { buildFrame, type Frame } from './finish/frame.ts';
import { layOut } from './finish/layout.ts';
import { dropRepeatedComparisons } from './finish/repeated-comparisons.ts';
import { schedule } from './finish/schedule.ts';
import { routeLeafTailCalls } from './finish/tail-calls.ts';
import type { MachineFunction } from './machine.ts';
import type { CodegenOptions } from './options.ts';
import { selectInstructions } from './select/select.ts';
import { createUnit, refuse, type Unit } from './unit.ts';

export type { CodegenOptions } from './options.ts';
export { hasInstruction } from './select/float.ts';

export function generate(
  module: Module,
  options: CodegenOptions,
  diagnostics: Diagnostics,
): Statement[] {
  const unit = createUnit(module, options, diagnostics);
  const out: Statement[] = [
    { kind: 'file', name: module.sourceName },
    { kind: 'register', number: 2, use: 'scratch' },
    { kind: 'register', number: 3, use: 'scratch' },
  ];
  for (const text of module.assembly) out.push({ kind: 'raw', text });
  const annotator = options.annotate ? new Annotator(unit) : undefined;
  for (const source of unit.functions.values()) {
    const { fn, frame } = compileFunction(source, unit, annotator);
    emitFunction({ fn, frame, unit, out, annotator });
  }
  emitPool(unit, out);
  for (const global of module.globals) emitGlobal(global, unit, out);
  for (const alias of module.aliases) {
    out.push(...bindingOf(alias), { kind: 'set', name: alias.name, value: symbol(alias.target) });
  }
  for (const name of module.weakReferences) out.push({ kind: 'binding', name, binding: 'weak' });

  const { hardDfp, isa } = options.target;
  const set = hardDfp && module.encoding ? isa : undefined;
  out.push(...noteStatements({ encoding: module.encoding, set }));
  out.push({ kind: 'section', name: '.note.GNU-stack', flags: '', type: 'progbits' });
  return withoutRepeatedSections(out);
}

function compileFunction(
  source: IrFunction,
  unit: Unit,
  annotator: Annotator | undefined,
): { fn: MachineFunction; frame: Frame } {
  const fn = selectInstructions(source, unit);
  annotator?.prepare(fn);
  allocate(fn, unit);
  expandMoves(fn, unit);
  const frame = buildFrame(fn, unit);
  if (frame.isLeaf) routeLeafTailCalls(fn, unit);
  layOut(fn, unit.options.level === 2);
  const isSmall = shortenBranches(fn, unit);
  if (unit.options.level === 2) {
    dropRepeatedComparisons(fn);
    schedule(fn);
  }
  if (unit.options.level > 0) fillDelaySlots(fn, frame, isSmall);
  return { fn, frame };
}

function allocate(fn: MachineFunction, unit: Unit): void {
  const check = unit.options.verify ? prepareCheck(fn) : undefined;
  try {
    allocateRegisters(fn);
  } catch (fault) {
    if (!(fault instanceof RegisterShortage) || fault.instruction.kind !== 'asm') throw fault;
    refuse(unit, fault.instruction.origin, messages.asmNeedsTooManyRegisters());
  }
  check?.();
}

/** Inline assembly may have changed the section, so the directive after it always stays. */
function withoutRepeatedSections(statements: Statement[]): Statement[] {
  let current: string | undefined;
  return statements.filter((statement) => {
    if (statement.kind === 'raw') current = undefined;
    if (statement.kind !== 'section') return true;
    const isChange = statement.name !== current;
    current = statement.name;
    return isChange;
  });
}
