// The run-time checks of a translation unit: what lowering is told for each function, and what is
// added to the functions and the data afterwards.

import type { SourceMap } from '../../../diagnostics/source.ts';
import { Builder } from '../../../ir/builder.ts';
import { type Global, type IrFunction, terminatorOf } from '../../../ir/module.ts';
import type { FunctionDefinition, TranslationUnit } from '../../check/tree.ts';
import type { Sanitizers } from '../../sanitizers.ts';
import type { LoweringContext } from '../context.ts';
import { StringPool } from '../strings.ts';
import { CheckData, type Checking } from './sites.ts';
import { type AddressChecking, guardFunction, guardGlobal, shadowBase } from './variables.ts';

export class UnitChecks {
  private readonly sanitizers: Sanitizers;
  private readonly unit: TranslationUnit;
  private readonly texts = new StringPool('.Ltext');
  private readonly data = new CheckData(this.texts);
  private readonly addresses: AddressChecking;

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
    };
  }

  finish(context: LoweringContext): void {
    const { fn, checking } = context;
    if (checking?.checks.has('address')) guardFunction(this.addresses, context, checking.bounded);
    if (fn.position) keepInBacktraces(fn);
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

/** A backtrace shows only true calls, so none is inlined unasked, or turned into a jump. */
function keepInBacktraces(fn: IrFunction): void {
  if (fn.inlining === 'default') fn.inlining = 'never';
  if (fn.inlining !== 'never') return;
  const assembly = { template: [], outputs: [], inputs: [], clobbers: [] };
  if (!fn.blocks.some((block) => block.instructions.some(({ op }) => op === 'call'))) return;
  for (const block of fn.blocks.filter((each) => terminatorOf(each).op === 'return')) {
    Builder.beforeTerminator(fn, block, (builder) =>
      builder.emit({ op: 'asm', assembly }, 'void', []),
    );
  }
}
