import { FormatError } from '../../backend/elf/format.ts';
import { timingNotJson } from '../../diagnostics/catalogue/simulator.ts';
import { Failure } from '../../driver/failure.ts';
import { overrideTiming } from '../../simulator/timing/override.ts';
import { defaultTiming, type TimingParameters } from '../../simulator/timing/parameters.ts';
import { readInput } from '../files.ts';

export const timingHelp = "change the timing model's parameters (JSON)";

/** The parameters for `--timing`: `base`, with whatever the JSON file changes. */
export function readTimingFile(path: string | undefined, base = defaultTiming): TimingParameters {
  if (path === undefined) return base;
  try {
    return overrideTiming(base, JSON.parse(new TextDecoder().decode(readInput(path))));
  } catch (fault) {
    if (fault instanceof FormatError) throw new Failure(fault.diagnostic, path);
    if (!(fault instanceof SyntaxError)) throw fault;
    throw new Failure(timingNotJson(fault.message.replace(/\s+/g, ' ')), path);
  }
}
