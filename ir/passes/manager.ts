// Runs the passes of the table. Everything that is done around a pass is done here: skipping,
// timing, dumping, dropping outdated analyses, checking, and naming it in an internal error.

import { blamed, timed } from '../../diagnostics/stages.ts';
import { invalidate } from '../analysis/cache.ts';
import type { IrFunction, Module } from '../module.ts';
import { PassChecker } from './checker.ts';
import type { PassContext, PassOptions } from './context.ts';
import type { FunctionPass, ModulePass, PassStep } from './steps.ts';

const isSequence: (step: unknown) => step is readonly unknown[] = Array.isArray;

/** Takes one function through a sequence of steps, during which the context must not change. */
export class PassManager<Name extends string> {
  private readonly passes: Readonly<Record<Name, FunctionPass>>;
  private readonly fn: IrFunction;
  private readonly context: PassContext;
  private readonly level: PassOptions['level'];
  /** The revision of the function in which each pass last found nothing to do. */
  private readonly idleAt = new Map<string, number>();
  private readonly checker: PassChecker | undefined;

  constructor(passes: Readonly<Record<Name, FunctionPass>>, fn: IrFunction, context: PassContext) {
    this.passes = passes;
    this.fn = fn;
    this.context = context;
    this.level = context.levelFor(fn);
    this.checker = context.options.verify ? new PassChecker(fn) : undefined;
  }

  run(step: PassStep<Name>): void {
    const { fn } = this;
    if (typeof step === 'string') this.runPass(step);
    else if (isSequence(step)) for (const each of step) this.run(each);
    else if ('pass' in step) {
      for (let left = step.rounds ?? 1; left > 0 && this.runPass(step.pass); left--) {
        this.run(step.ifChanged);
      }
    } else if ('when' in step) {
      if (step.when(fn, this.level)) this.run(step.run);
    } else {
      for (let left = step.rounds, seen = -1; left > 0 && seen !== fn.analyses.revision; left--) {
        seen = fn.analyses.revision;
        this.run(step.repeat);
      }
    }
  }

  /** Returns whether the pass ran and did its work. */
  private runPass(name: Name): boolean {
    const pass = this.passes[name];
    if (pass.level > this.level) return false;
    const { fn, context } = this;
    const { hooks } = context.options;
    const { revision } = fn.analyses;
    if (!pass.isRequired && hooks?.mayRun?.(name, fn.name) === false) return false;

    try {
      const idleAt = pass.isTidying ? fn.analyses.tidiedAt : this.idleAt;
      const isSkipped = pass.appliesTo?.(fn) === false || idleAt.get(name) === revision;
      if (isSkipped) {
        hooks?.afterPass?.(name, fn, false);
        return false;
      }
      const didWork = hooks?.timer ? this.runTimed(name) : pass.run(fn, context);
      if (didWork) invalidate(fn, pass.changes);
      const changed = fn.analyses.revision !== revision;
      if (!changed || pass.isTidying) idleAt.set(name, fn.analyses.revision);
      hooks?.afterPass?.(name, fn, changed);
      if (this.checker) this.check(this.checker, pass, changed);
      return didWork;
    } catch (fault) {
      throw blamed(name, fn.name, fault);
    }
  }

  private runTimed(name: Name): boolean {
    const { fn, context } = this;
    return timed(context.options.hooks?.timer, name, () => this.passes[name].run(fn, context));
  }

  private check(checker: PassChecker, { changes }: FunctionPass, changed: boolean): void {
    timed(this.context.options.hooks?.timer, 'checking', () => checker.check(changes, changed));
  }
}

/** Returns the functions that are worth optimising again. */
export function runModulePass(
  name: string,
  pass: ModulePass,
  module: Module,
  options: PassOptions,
): readonly IrFunction[] {
  const { level, hooks, verify } = options;
  if (pass.level > level) return [];
  if (!pass.isRequired && hooks?.mayRun?.(name, undefined) === false) return [];
  const countDefinitions = () =>
    module.functions.length + module.globals.length + module.aliases.length;
  const count = countDefinitions();
  const mayEditBodies = pass.changes === 'instructions';
  const checkers = verify && mayEditBodies ? module.functions.map((fn) => new PassChecker(fn)) : [];
  let checked: IrFunction | undefined;
  try {
    const rewritten = timed(hooks?.timer, name, () => pass.run(module, level)) ?? [];
    const changedBodies = mayEditBodies && rewritten.length > 0;
    hooks?.afterPass?.(name, module, changedBodies || countDefinitions() !== count);
    for (const checker of checkers) {
      checked = checker.fn;
      timed(hooks?.timer, 'checking', () => checker.check('instructions', changedBodies));
    }
    return rewritten;
  } catch (fault) {
    throw blamed(name, checked?.name, fault);
  }
}
