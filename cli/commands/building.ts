// What the commands that build a program share: they take the compiler's flags beside their own.

import { Command, type ParseOptionsResult } from 'commander';
import { fileTypes, reading } from '../../backend/elf/format.ts';
import { isElf, readElf } from '../../backend/elf/read.ts';
import { executableOfImage, isImage } from '../../backend/link/read-image.ts';
import * as messages from '../../diagnostics/catalogue/driver.ts';
import type { Build } from '../../driver/build.ts';
import { Failure } from '../../driver/failure.ts';
import { flagHelp } from '../../driver/flags/help.ts';
import { type Invocation, parseFlags } from '../../driver/flags/parse.ts';
import type { Input } from '../../driver/options.ts';
import type { OptimizationLevel } from '../../ir/target.ts';

export class BuildingCommand extends Command {
  /** Ready by the time the action runs. */
  invocation: Invocation = parseFlags([], { level: 2 });
  private readonly level: OptimizationLevel;

  /** `level` holds where no `-O` is given. */
  constructor(name: string, level: OptimizationLevel = 2) {
    super(name);
    this.level = level;
    this.usage('[options] file... [-- arguments]').addHelpText('after', flagHelp(false));
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    const others = new Map<string, boolean | 'optional'>([
      ['-h', false],
      ['--help', false],
    ]);
    for (const { short, long, required, optional } of this.options) {
      for (const name of [short, long])
        if (name) others.set(name, optional ? 'optional' : required);
    }
    this.invocation = parseFlags(args, { level: this.level, command: this.name(), others });
    return super.parseOptions(this.invocation.others);
  }
}

/** The input itself if it is an executable or an image, and otherwise what the inputs build. */
export function executableOf(build: Build, inputs: readonly Input[]): Uint8Array {
  if (inputs.length === 0) throw new Failure(messages.noInputs());
  const [{ name, language }] = inputs;
  if (inputs.length === 1 && language === 'object') {
    const bytes = build.host.readInput(name);
    if (isImage(bytes)) {
      return build.withDiagnostics((report) =>
        reading(name, report, () => executableOfImage(bytes)),
      );
    }
    const typeOf = (): number =>
      build.withDiagnostics((report) => reading(name, report, () => readElf(bytes).type));
    if (isElf(bytes) && typeOf() !== fileTypes.object) return bytes;
  }
  return build.executable(inputs);
}
