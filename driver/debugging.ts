// The flags that look inside the compiler: `--print-after`, `--disable-pass` and `-ftime-report`.

import { machinePasses } from '../backend/codegen/generate.ts';
import * as messages from '../diagnostics/catalogue/driver.ts';
import { displayText } from '../diagnostics/encoding.ts';
import type { Message } from '../diagnostics/message.ts';
import { StageTimer } from '../diagnostics/stages.ts';
import { nearest } from '../diagnostics/suggest.ts';
import type { IrFunction, Module } from '../ir/module.ts';
import type { PassHooks } from '../ir/passes/hooks.ts';
import { functionPasses, modulePasses } from '../ir/passes/table.ts';
import { printFunction, printModule } from '../ir/text/print.ts';
import type { CompilerHost } from './host.ts';
import type { BuildOptions } from './options.ts';

const irPasses = Object.keys({ ...functionPasses, ...modulePasses });
const allPasses = Object.entries({ ...functionPasses, ...modulePasses, ...machinePasses });

export const optionalPasses = allPasses.flatMap(([name, pass]) => (pass.isRequired ? [] : name));

const isPass = (name: string): boolean => allPasses.some(([known]) => known === name);

function unknownPass(name: string, flag: string, choices: readonly string[]): Message {
  return messages.unknownPass(name, flag, nearest(name, choices), choices.toSorted());
}

/** Why `--print-after` cannot take the name, if it cannot. */
export function whyNotPrintable(name: string): Message | undefined {
  if (name === 'all' || irPasses.includes(name)) return undefined;
  if (isPass(name)) return messages.passHasNoIr(name);
  return unknownPass(name, '--print-after', ['all', ...irPasses]);
}

/** Why `--disable-pass` cannot take the name, if it cannot. */
export function whyNotOptional(name: string): Message | undefined {
  if (optionalPasses.includes(name)) return undefined;
  if (isPass(name)) return messages.passIsRequired(name);
  return unknownPass(name, '--disable-pass', optionalPasses);
}

export function timerFor(options: BuildOptions, host: CompilerHost): StageTimer | undefined {
  if (!options.timeReport) return undefined;
  return new StageTimer(() => host.preciseNow?.() ?? host.now());
}

/** Carries out the flags for one source file. */
export class DebugHooks implements PassHooks {
  readonly timer: StageTimer | undefined;
  /** These are asked about every pass of every function, and so are absent unless needed. */
  readonly mayRun: PassHooks['mayRun'];
  readonly afterPass: PassHooks['afterPass'];
  private readonly options: BuildOptions;
  private readonly host: CompilerHost;
  private readonly printed = new Set<string>();

  constructor(options: BuildOptions, host: CompilerHost) {
    this.options = options;
    this.host = host;
    this.timer = timerFor(options, host);
    if (options.disabledPasses.length > 0 || options.passFilter) this.mayRun = this.isEnabled;
    if (options.printAfter.length > 0) this.afterPass = this.print;
  }

  private isEnabled(pass: string, functionName: string | undefined): boolean {
    const { disabledPasses, passFilter } = this.options;
    return !disabledPasses.includes(pass) && (passFilter?.(pass, functionName) ?? true);
  }

  private print(pass: string, subject: IrFunction | Module, changed: boolean): void {
    const { printAfter } = this.options;
    const isNamed = printAfter.includes(pass);
    if (!isNamed && !printAfter.includes('all')) return;
    this.printed.add(pass);
    const isModule = 'functions' in subject;
    const name = isModule ? 'the module' : `@${subject.name}`;
    let text = `; after ${pass} on ${name}${changed ? '' : ' (no change)'}\n`;
    if (changed || isNamed) text += `${isModule ? printModule(subject) : printFunction(subject)}\n`;
    this.host.report(displayText(text));
  }

  /** Once the passes are over, explains a dump that was asked for and never came. */
  reportMissingDumps(): void {
    const { printAfter, level } = this.options;
    for (const pass of printAfter) {
      if (pass === 'all' || this.printed.has(pass)) continue;
      this.host.report(`; ${pass} did not run on this file at -O${level}\n`);
    }
  }
}
