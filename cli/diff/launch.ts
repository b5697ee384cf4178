// What makes several builds and runs of one program comparable.

import { inputTooLarge } from '../../diagnostics/catalogue/diff.ts';
import type { Settings } from '../../difftest/diff/compare.ts';
import { Failure } from '../../driver/failure.ts';
import type { Invocation } from '../../driver/flags/parse.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { chooseUnit, timingWith } from '../../driver/unit-flag.ts';
import { HostError } from '../../simulator/host.ts';
import type { Disk } from '../../simulator/memory-host.ts';
import { Storage } from '../../simulator/storage.ts';
import { permittedDisk } from '../host.ts';
import { allowedPaths } from '../host-sandbox.ts';
import { readTimingFile } from '../run/timing-file.ts';
import type { Environment } from '../run/values.ts';
import { isTerminal } from '../terminal.ts';
import { scratchFile } from './scratch.ts';

export interface LaunchFlags {
  readonly unit?: string;
  readonly unitCommand?: string;
  readonly timing?: string;
  readonly dir?: readonly string[];
  readonly env?: Environment;
  readonly maxInstructions?: number;
}

const defaultInstructionLimit = 5e9;

/** What the builds write beyond this, all told, goes to a temporary file. */
const outputInMemory = 32 * 2 ** 20;

function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

/** The program's own prompts are captured, so a user at a terminal needs one from us. */
function readProgramInput(host: CompilerHost): Uint8Array {
  if (isTerminal(0)) host.report('The program reads its input. Type all of it, and then Ctrl-D.\n');
  return host.readInput('-');
}

/** If the program saw this failure, its builds would agree without having read their input. */
function readWhole(disk: Disk, path: string): ReturnType<Disk['read']> {
  try {
    return disk.read(path);
  } catch (fault) {
    const isTooLarge = fault instanceof HostError && fault.code === 'ERR_FS_FILE_TOO_LARGE';
    throw isTooLarge ? new Failure(inputTooLarge(), path) : fault;
  }
}

export function launchOf(
  invocation: Invocation,
  flags: LaunchFlags,
  host: CompilerHost,
  unit = chooseUnit(flags.unit),
): Settings {
  const { inputs, programArguments } = invocation;
  const disk = permittedDisk({ allowed: allowedPaths(programArguments, flags.dir ?? []) });
  const isSourcePiped = inputs.some(({ name }) => name === '-');
  return {
    world: {
      stdin: isSourcePiped ? '' : memoize<void, Uint8Array>(() => readProgramInput(host)),
      // A file is read once, since it may be a pipe or may change meanwhile.
      disk: { ...disk, read: memoize((path: string) => readWhole(disk, path)) },
      storage: new Storage({ memory: outputInMemory, scratch: scratchFile() }),
      startTime: host.now(),
    },
    unitName: flags.unitCommand === undefined ? unit.name : undefined,
    options: {
      args: [inputs[0].name, ...programArguments],
      environment: flags.env,
      unit: unit.operations,
      timing: readTimingFile(flags.timing, timingWith(unit)),
      maxInstructions: flags.maxInstructions ?? defaultInstructionLimit,
    },
  };
}
