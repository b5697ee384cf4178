import type { StageTimer } from '../../diagnostics/stages.ts';
import type { IrFunction, Module } from '../module.ts';

/** How the debugging flags, and the search for a faulty pass, watch and steer a compilation. */
export interface PassHooks {
  readonly timer?: StageTimer;
  /** Asked before each run of an optional pass. A pass over the module has no function. */
  mayRun?(pass: string, functionName: string | undefined): boolean;
  /** Called after each pass over the IR, even one skipped for want of work, and before checks. */
  afterPass?(pass: string, subject: IrFunction | Module, changed: boolean): void;
}
