// The run-time checks of a translation unit: what lowering is told for each function, and what is
// added to the functions and the data afterwards.

import type { SourceMap } from '../../../diagnostics/source.ts';
import { Builder } from '../../../ir/builder.ts';
import { type Global, type IrFunction, terminatorOf } from '../../../ir/module.ts';
import type { Instruction } from '../../../ir/values.ts';
import type { FunctionDefinition, TranslationUnit } from '../../check/tree.ts';
import type { Sanitizers } from '../../sanitizers.ts';
import type { LoweringContext } from '../context.ts';
import { StringPool } from '../strings.ts';
import { dropSettledTests } from './ranges.ts';
import { CheckData, type Checking } from './sites.ts';
import { type AddressChecking, guardFunction, guardGlobal, shadowBase } from './variables.ts';

export class UnitChecks {
  private readonly sanitizers: Sanitizers;
  private readonly unit: TranslationUnit;
  private readonly texts = new StringPool('.Ltext');
  private readonly data = new CheckData(this.texts);
  private readonly addresses: AddressChecking;
  /** The functions so far that leave the shadow of their callers' memory as it is. */
  private readonly harmless = new Set(['__asan_check']);

  constructor(sanitizers: Sanitizers, unit: TranslationUnit, sources: SourceMap) {
    this.sanitizers = sanitizers;
    this.unit = unit;
    const sizes = new Map(unit.objects.map(({ variable, size }) => [variable.symbol, size]));
    this.addresses = { data: this.data, sources, sizes };
  }

  /** The C library's inline functions, which have no position, count as part of the library. */
  checksOf(definition: FunctionDefinition, fn: IrFunction): Checking {
    const checks = new Set(fn.position ? this.sanitizers.checks : []);
    for (const check of definition.uncheckedFor ?? []) checks.delete(check);
    return {
      checks,
      fatal: this.sanitizers.fatal,
      data: this.data,
      steps: new Map(),
      bounded: new Set(),
      counters: [],
      sums: new Map(),
    };
  }

  finish(context: LoweringContext): void {
    const { fn, checking } = context;
    if (checking) dropSettledTests(fn, checking);
    const mayFree = (instruction: Instruction) => this.mayFree(instruction);
    const isHarmless =
      fn.linkage === 'internal' && !fn.blocks.some((block) => block.instructions.some(mayFree));
    if (checking?.checks.has('address'))
      guardFunction(this.addresses, context, checking.bounded, mayFree);
    if (isHarmless) this.harmless.add(fn.name);
    if (fn.position) keepInBacktraces(fn);
  }

  private mayFree({ op, operands: [callee] }: Instruction): boolean {
    if (op !== 'call') return op === 'asm' || op === 'stackrestore';
    if (callee.op !== 'symbol') return true;
    return !callee.name.startsWith('__ubsan_') && !this.harmless.has(callee.name);
  }

  /** `objects` are in the order of the unit's. */
  globals(objects: readonly Global[], strings: readonly Global[]): Global[] {
    let own = [...objects, ...strings];
    if (this.sanitizers.checks.has('address')) {
      const { addresses, unit } = this;
      own = own.map((global, index) =>
        guardGlobal(addresses, global, unit.objects[index]?.variable),
      );
      // Even a file with nothing to check needs the runtime's `malloc` and `free`.
      this.data.add([[8, shadowBase.name]], '.data');
    }
    return [...own, ...this.data.globals, ...this.texts.globals()];
  }
}

/** A backtrace shows every call, so none is turned into a jump. */
function keepInBacktraces(fn: IrFunction): void {
  fn.isChecked = true;
  const assembly = { template: [], outputs: [], inputs: [], clobbers: [] };
  for (const block of fn.blocks) {
    if (terminatorOf(block).op === 'unreachable') continue;
    if (!block.instructions.some(({ op }) => op === 'call')) continue;
    Builder.beforeTerminator(fn, block, (builder) =>
      builder.emit({ op: 'asm', assembly }, 'void', []),
    );
  }
}
