// Builds and runs random programs. Many go into one file, since most of the cost of a small program
// is in reading the headers, linking, and translating the library for the simulator.

import { Abandoned } from '../../../diagnostics/diagnostics.ts';
import { Build } from '../../../driver/build.ts';
import { Failure } from '../../../driver/failure.ts';
import { type CompilerHost, withFiles } from '../../../driver/host.ts';
import { type BuildOptions, defaultOptions } from '../../../driver/options.ts';
import type { DecimalUnit } from '../../../simulator/units/unit.ts';
import {
  describeStatus,
  outcomeOf,
  standardError,
  standardOutput,
} from '../../programs/outcome.ts';
import type { Case } from '../../programs/random/generate.ts';
import { batchSeparator, printBatch, printProgram } from '../../programs/random/print.ts';
import type { Way } from '../builds.ts';

export interface BuildSetup {
  readonly host: CompilerHost;
  readonly way: Way;
  readonly unit: DecimalUnit;
  /** Whether the compiler's own verifiers run. */
  readonly verify: boolean;
  readonly passFilter?: BuildOptions['passFilter'];
}

/** What a build did in place of printing what was expected. */
export interface Symptom {
  readonly kind: 'build' | 'ending' | 'errors' | 'output';
  /** The compiler's message, the exit status, or what was printed. */
  readonly text: string;
}

/** Far more than the longest program that the interpreter lets through. */
const instructionsPerProgram = 2e9;

/** The executable, or else why the compiler refused or crashed. */
function build(
  source: string,
  { host, way: { level, target }, verify, passFilter }: BuildSetup,
): Uint8Array | string {
  let messages = '';
  const report = (text: string): void => {
    messages += text;
  };
  const options = { ...defaultOptions(level), target, verify, passFilter, warnings: ['-w'] };
  try {
    const inMemory = { ...withFiles(host, { 'random.c': source }), report };
    return new Build(options, inMemory).executable([{ name: 'random.c', language: 'c' }]);
  } catch (fault) {
    // A missing library is a broken installation, not a compiler bug.
    if (fault instanceof Failure || !(fault instanceof Error)) throw fault;
    return fault instanceof Abandoned ? messages.trimEnd() : `internal error: ${fault.message}`;
  }
}

function execute(executable: Uint8Array, { unit }: BuildSetup, first = 0) {
  const options = {
    unit,
    args: ['random', String(first)],
    maxInstructions: instructionsPerProgram,
  };
  const outcome = outcomeOf(executable, { world: {}, options });
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const [output, errors] = [standardOutput, standardError].map((name) =>
    decoder.decode(outcome.outputs.get(name)?.slice()),
  );
  return { outcome, output, errors };
}

/** Tries one program by itself, just as it is printed. */
export function symptomOf({ program, expected }: Case, setup: BuildSetup): Symptom | undefined {
  const executable = build(printProgram(program), setup);
  if (typeof executable === 'string') return { kind: 'build', text: executable };
  const { outcome, output, errors } = execute(executable, setup);
  if (outcome.status !== 0) return { kind: 'ending', text: describeStatus(outcome) };
  if (errors !== '') return { kind: 'errors', text: errors };
  return output === expected ? undefined : { kind: 'output', text: output };
}

/** The indexes of the cases that fail, in order. The work for each is done when it is asked for. */
export function* failuresAmong(cases: readonly Case[], setup: BuildSetup): Generator<number> {
  const executable = build(printBatch(cases.map(({ program }) => program)), setup);
  if (typeof executable === 'string') return yield* failuresByHalves(cases, 0, setup);
  for (let next = 0; next < cases.length; next++) {
    const { outcome, output, errors } = execute(executable, setup, next);
    const outputs = output.split(batchSeparator);
    const rest = outputs.pop();
    const left = cases.length - next;
    const endsBadly = outputs.length > left || rest !== '' || outcome.status !== 0;
    // Nothing shows which of the programs is to blame for these.
    if (errors !== '' || (outputs.length >= left && endsBadly)) {
      return yield* failuresByHalves(cases, next, setup);
    }
    for (const printed of outputs) {
      if (printed !== cases[next].expected) yield next;
      next++;
    }
    // That one ended the run, so the rest need another.
    if (next < cases.length) yield next;
  }
}

/** Among the cases from `start` on, which are known to fail together. */
function* failuresByHalves(
  cases: readonly Case[],
  start: number,
  setup: BuildSetup,
): Generator<number> {
  const middle = (start + cases.length) >> 1;
  if (middle === start) return yield start;
  let isFound = false;
  for (const [from, to] of [
    [start, middle],
    [middle, cases.length],
  ]) {
    for (const index of failuresAmong(cases.slice(from, to), setup)) {
      isFound = true;
      yield from + index;
    }
  }
  // Halves that pass apart do not clear the whole.
  if (!isFound) yield start;
}
