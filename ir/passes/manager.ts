// Runs the passes of the table. Everything that is done around a pass is done here: skipping,
// timing, dumping, dropping outdated analyses, checking, and naming it in an internal error.

import { blamed, timed } from '../../diagnostics/stages.ts';
import { checkAnalyses, invalidate } from '../analysis/cache.ts';
import type { IrFunction, Module } from '../module.ts';
import { type Aspect, sameItems, takeSnapshot } from '../snapshot.ts';
import { printFunction } from '../text/print.ts';
import { verifyFunction } from '../verify.ts';
import type { PassContext, PassOptions } from './context.ts';
import type { FunctionPass, ModulePass, Step } from './steps.ts';

const aspects: readonly Aspect[] = ['control flow', 'instructions', 'layout'];

/** Takes one function through a sequence of steps, during which the context must not change. */
export class PassManager<Name extends string> {
  private readonly passes: Readonly<Record<Name, FunctionPass>>;
  private readonly fn: IrFunction;
  private readonly context: PassContext;
  private readonly level: PassOptions['level'];
  /** The revision of the function in which each pass last found nothing to do. */
  private readonly idleAt = new Map<Name, number>();
  private isVerified = false;

  constructor(passes: Readonly<Record<Name, FunctionPass>>, fn: IrFunction, context: PassContext) {
    this.passes = passes;
    this.fn = fn;
    this.context = context;
    this.level = fn.returnsTwice ? 0 : context.options.level;
    if (context.options.verify) fn.analyses.snapshots ??= {};
  }

  run(step: Step<Name>): void {
    const { fn } = this;
    if (typeof step === 'string') this.runPass(step);
    else if ('pass' in step) {
      for (let left = step.rounds ?? 1; left > 0 && this.runPass(step.pass); left--) {
        this.run(step.ifChanged);
      }
    } else if ('when' in step) {
      if (step.when(fn, this.level)) this.run(step.run);
    } else if ('repeat' in step) {
      for (let left = step.rounds, seen = -1; left > 0 && seen !== fn.analyses.revision; left--) {
        seen = fn.analyses.revision;
        this.run(step.repeat);
      }
    } else for (const each of step) this.run(each);
  }

  /** Returns whether the pass ran and did its work. */
  private runPass(name: Name): boolean {
    const { fn, context } = this;
    const { hooks, verify } = context.options;
    const pass = this.passes[name];
    const { revision } = fn.analyses;
    if (pass.level > this.level || this.idleAt.get(name) === revision) return false;
    if (!pass.isRequired && hooks?.mayRun?.(name, fn.name) === false) return false;

    const check = verify ? prepareCheck(fn, pass.changes) : undefined;
    try {
      const didWork = timed(hooks?.timer, name, () => pass.run(fn, context));
      if (didWork) invalidate(fn, pass.changes);
      const changed = fn.analyses.revision !== revision;
      if (!changed) this.idleAt.set(name, revision);
      hooks?.afterPass?.(name, fn, changed);
      if (check) timed(hooks?.timer, 'checking', () => this.checkResult(check, changed));
      return didWork;
    } catch (fault) {
      throw blamed(name, fn.name, fault);
    }
  }

  private checkResult(check: Check, changed: boolean): void {
    check(changed);
    if (changed || !this.isVerified) verifyFunction(this.fn);
    this.isVerified = true;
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
  const checks = new Map(
    verify ? module.functions.map((fn) => [fn, prepareCheck(fn, 'instructions')]) : [],
  );
  let checked: IrFunction | undefined;
  try {
    const rewritten = timed(hooks?.timer, name, () => pass.run(module, level)) ?? [];
    const changedBodies = pass.changes === 'instructions' && rewritten.length > 0;
    if (changedBodies) for (const fn of module.functions) invalidate(fn, 'instructions');
    hooks?.afterPass?.(name, module, changedBodies || countDefinitions() !== count);
    for (const [fn, check] of checks) {
      checked = fn;
      timed(hooks?.timer, 'checking', () => {
        check(changedBodies);
        if (changedBodies) verifyFunction(fn);
      });
    }
    return rewritten;
  } catch (fault) {
    throw blamed(name, checked?.name, fault);
  }
}

/** Given whether the pass reported a change, throws if it did more, or left an outdated analysis. */
type Check = (changed: boolean) => void;

function prepareCheck(fn: IrFunction, allowed: Aspect): Check {
  const before = aspects.map((aspect) => takeSnapshot(fn, aspect));
  return (changed) => {
    for (const [index, aspect] of aspects.entries()) {
      if (changed && (allowed === aspect || allowed === 'control flow')) continue;
      if (sameItems(before[index], takeSnapshot(fn, aspect))) continue;
      const claim = changed ? `its row allows only the ${allowed}` : 'it reported no change';
      throw new Error(`it changed the ${aspect}, but ${claim}\n${printFunction(fn)}`);
    }
    checkAnalyses(fn);
  };
}
