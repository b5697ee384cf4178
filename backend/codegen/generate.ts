// The code generator: lowered IR in, assembly statements or an object out.

import * as messages from '../../diagnostics/catalogue/codegen.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { runStage } from '../../diagnostics/stages.ts';
import { invalidate } from '../../ir/analysis/cache.ts';
import type { IrFunction, Module } from '../../ir/module.ts';
import type { Assembler } from '../assembly/assemble.ts';
import { type AssemblerInput, isStatement } from '../assembly/encoded.ts';
import { noteStatements } from '../assembly/note.ts';
import { symbol } from '../assembly/operands.ts';
import type { Statement } from '../assembly/statements.ts';
import { withoutExtensions } from '../isa/subset.ts';
import { allocateRegisters } from './allocate/allocate.ts';
import { RegisterShortage } from './allocate/assign.ts';
import { prepareCheck } from './allocate/check.ts';
import { removeNeedlessSpills } from './allocate/spills.ts';
import { Annotator } from './annotate/annotator.ts';
import { Describer } from './debug/describer.ts';
import { emitGlobal, emitPool } from './emit/data.ts';
import { emitFunction } from './emit/function.ts';
import { bindingOf } from './emit/symbols.ts';
import { copyTails, unrollLoops } from './finish/copy-paths.ts';
import { fillDelaySlots } from './finish/delay-slots.ts';
import { relaxBranches } from './finish/distances.ts';
import { expandMoves } from './finish/expand.ts';
import { buildFrame } from './finish/frame.ts';
import { orderBlocks, placeBranches } from './finish/layout.ts';
import { dropRepeatedComparisons } from './finish/repeated-comparisons.ts';
import { schedule } from './finish/schedule.ts';
import { speculate } from './finish/speculate.ts';
import { routeLeafTailCalls } from './finish/tail-calls.ts';
import type { MachineFunction } from './machine.ts';
import type { CodegenOptions } from './options.ts';
import { selectInstructions } from './select/select.ts';
import { createModuleState, type ModuleState, reportFatal } from './unit.ts';

export type { CodegenOptions } from './options.ts';
export { hasInstruction } from './select/float.ts';

const required = { level: 0, isRequired: true };
const optional = (level: number) => ({ level, isRequired: false });

/** The passes over machine instructions, in order, with the lowest `-O` level of each. */
export const machinePasses = {
  'select-instructions': required,
  'allocate-registers': required,
  'remove-needless-spills': optional(1),
  'expand-moves': required,
  'build-frame': required,
  'shrink-wrap': optional(2),
  'route-tail-calls': required,
  'order-blocks': required,
  'copy-tails': optional(2),
  'copy-loops': optional(2),
  'place-branches': required,
  'shorten-branches': required,
  'drop-repeated-comparisons': optional(2),
  schedule: optional(2),
  speculate: optional(2),
  'fill-delay-slots': optional(1),
  emit: required,
};

type MachinePass = keyof typeof machinePasses;

/** The module is left as it was. */
export function generate(
  module: Module,
  options: CodegenOptions,
  diagnostics: Diagnostics,
): Statement[] {
  const statements: Statement[] = [];
  generateEach(module, options, diagnostics, (part) => {
    for (const statement of part) statements.push(statement);
  });
  return statements;
}

/** Delivers the statements a whole function, or a batch of data, at a time. */
export function generateEach(
  module: Module,
  options: CodegenOptions,
  diagnostics: Diagnostics,
  deliver: (part: Statement[]) => void,
): void {
  const unit = createModuleState(module, options, diagnostics);
  generateParts(unit, (part) => deliver(part.filter(isStatement)));
}

/** Assembles each function as soon as it is done. The module is used up, to free its memory. */
export function generateInto(
  assembler: Assembler,
  module: Module,
  options: CodegenOptions,
  diagnostics: Diagnostics,
): void {
  const unit = createModuleState(module, { ...options, annotate: false }, diagnostics, true);
  generateParts(unit, (part, source) => {
    runStage(options.hooks?.timer, 'assemble', source?.name, () => assembler.add(part));
    if (!source) return;
    source.blocks = [];
    invalidate(source, 'control flow');
  });
}

/** How many statements of data are gathered before they are handed on. */
const dataBatch = 1024;

function generateParts(
  unit: ModuleState,
  deliver: (part: AssemblerInput[], source?: IrFunction) => void,
): void {
  const { module, options } = unit;
  const timer = options.hooks?.timer;
  const isNeeded = sectionFilter();
  const out: AssemblerInput[] = [
    { kind: 'file', name: module.sourceName },
    { kind: 'register', number: 2, use: 'scratch' },
    { kind: 'register', number: 3, use: 'scratch' },
  ];
  const flush = (source?: IrFunction) => deliver(out.splice(0).filter(isNeeded), source);

  for (const text of module.assembly) out.push({ kind: 'raw', text });
  const annotator = options.annotate ? new Annotator(unit) : undefined;
  const describer = module.debug && new Describer(unit, module.debug);
  for (const source of unit.functions.values()) {
    compileFunction(source, unit, annotator, describer, out);
    flush(source);
  }
  const drain = () => {
    if (out.length >= dataBatch) flush();
  };
  runStage(timer, 'emit', undefined, () => {
    emitPool(unit, out);
    for (const global of module.globals) {
      emitGlobal(global, unit, out, drain);
      drain();
    }
    for (const statement of describer?.finish() ?? []) out.push(statement);
  });
  for (const alias of module.aliases) {
    out.push(...bindingOf(alias), { kind: 'set', name: alias.name, value: symbol(alias.target) });
  }
  for (const name of module.weakReferences) out.push({ kind: 'binding', name, binding: 'weak' });

  const { hardDfp, isa } = options.target;
  // The assembler notes an extension's instructions, and so only where they are used.
  const set = hardDfp && module.encoding ? withoutExtensions(isa) : undefined;
  out.push(...noteStatements({ encoding: module.encoding, set }));
  out.push({ kind: 'section', name: '.note.GNU-stack', flags: '', type: 'progbits' });
  flush();
}

/** Takes one function through the passes of the back end, and appends its statements to `out`. */
function compileFunction(
  source: IrFunction,
  unit: ModuleState,
  annotator: Annotator | undefined,
  describer: Describer | undefined,
  out: AssemblerInput[],
): void {
  const { level, verify, hooks } = unit.options;
  const run = <T>(name: MachinePass, work: () => T): T =>
    runStage(hooks?.timer, name, source.name, work);
  const isDue = (name: MachinePass): boolean =>
    machinePasses[name].level <= level && hooks?.mayRun?.(name, source.name) !== false;
  const runOptional = (name: MachinePass, work: () => void): void => {
    if (isDue(name)) run(name, work);
  };

  const fn = run('select-instructions', () => {
    const selected = selectInstructions(source, unit);
    annotator?.prepare(selected);
    describer?.afterSelection(selected);
    return selected;
  });
  run('allocate-registers', () => {
    const check = verify ? prepareCheck(fn) : undefined;
    allocate(fn, unit);
    check?.();
  });
  runOptional('remove-needless-spills', () => removeNeedlessSpills(fn));
  run('expand-moves', () => expandMoves(fn, unit));
  const frame = run('build-frame', () => buildFrame(fn, unit, () => isDue('shrink-wrap')));
  run('route-tail-calls', () => routeLeafTailCalls(fn, unit));
  run('order-blocks', () => orderBlocks(fn, level > 0));
  runOptional('copy-tails', () => copyTails(fn));
  runOptional('copy-loops', () => unrollLoops(fn));
  run('place-branches', () => placeBranches(fn));
  const isSmall = run('shorten-branches', () => relaxBranches(fn, unit));
  runOptional('drop-repeated-comparisons', () => dropRepeatedComparisons(fn));
  describer?.beforeReordering(fn);
  runOptional('schedule', () => schedule(fn));
  runOptional('speculate', () => speculate(fn));
  runOptional('fill-delay-slots', () => fillDelaySlots(fn, frame, isSmall));
  run('emit', () => emitFunction({ fn, frame, unit, out, annotator, describer }));
}

function allocate(fn: MachineFunction, unit: ModuleState): void {
  try {
    allocateRegisters(fn, unit.options.level > 0);
  } catch (fault) {
    if (!(fault instanceof RegisterShortage) || fault.instruction.kind !== 'asm') throw fault;
    reportFatal(unit, fault.instruction.origin, messages.asmNeedsTooManyRegisters());
  }
}

/** Drops a directive for the current section, which inline assembly may have changed. */
function sectionFilter(): (input: AssemblerInput) => boolean {
  let current: string | undefined;
  return (input) => {
    if (input.kind === 'raw') current = undefined;
    if (input.kind !== 'section') return true;
    const isChange = input.name !== current;
    current = input.name;
    return isChange;
  };
}
