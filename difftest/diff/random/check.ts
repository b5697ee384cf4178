// Builds and runs random programs. Many go into one file, since most of the cost of a small program
// is in reading the headers, linking, and translating the library for the simulator.

import { Abandoned } from '../../../diagnostics/diagnostics.ts';
import { Build } from '../../../driver/build.ts';
import { Failure } from '../../../driver/failure.ts';
import { type CompilerHost, withFiles } from '../../../driver/host.ts';
import { defaultOptions } from '../../../driver/options.ts';
import type { DecimalUnit } from '../../../simulator/units/unit.ts';
import { describeStatus, outcomeOf, standardOutput } from '../../programs/outcome.ts';
import type { Case } from '../../programs/random/generate.ts';
import { batchSeparator, printBatch, printProgram } from '../../programs/random/print.ts';
import type { Way } from '../builds.ts';

export interface Bench {
  readonly host: CompilerHost;
  readonly way: Way;
  readonly unit: DecimalUnit;
  /** Whether the compiler's own verifiers run. */
  readonly verify: boolean;
}

/** What a build did in place of printing what was expected. */
export interface Symptom {
  readonly kind: 'build' | 'ending' | 'output';
  /** The compiler's message, the exit status, or the output. */
  readonly text: string;
}

/** Far more than the longest program that the interpreter lets through. */
const instructionsPerProgram = 2e9;

/** The executable, or else why the compiler refused or crashed. */
function build(
  source: string,
  { host, way: { level, target }, verify }: Bench,
): Uint8Array | string {
  let messages = '';
  const report = (text: string): void => {
    messages += text;
  };
  const options = { ...defaultOptions(level), target, verify, warnings: ['-w'] };
  try {
    const inMemory = { ...withFiles(host, { 'random.c': source }), report };
    return new Build(options, inMemory).executable([{ name: 'random.c', language: 'c' }]);
  } catch (fault) {
    // A missing library is trouble with the installation, and no finding.
    if (fault instanceof Failure || !(fault instanceof Error)) throw fault;
    return fault instanceof Abandoned ? messages.trimEnd() : `internal error: ${fault.message}`;
  }
}

function execute(executable: Uint8Array, { unit }: Bench, first = 0) {
  const options = {
    unit,
    args: ['random', String(first)],
    maxInstructions: instructionsPerProgram,
  };
  const outcome = outcomeOf(executable, { world: {}, options });
  return { outcome, output: new TextDecoder().decode(outcome.outputs.get(standardOutput)) };
}

/** Tries one program by itself, just as it is printed. */
export function symptomOf({ program, expected }: Case, bench: Bench): Symptom | undefined {
  const executable = build(printProgram(program), bench);
  if (typeof executable === 'string') return { kind: 'build', text: executable };
  const { outcome, output } = execute(executable, bench);
  if (outcome.status !== 0) return { kind: 'ending', text: describeStatus(outcome) };
  return output === expected ? undefined : { kind: 'output', text: output };
}

/** The indexes of the cases that fail, in order. The work for each is done when it is asked for. */
export function* failuresAmong(cases: readonly Case[], bench: Bench): Generator<number> {
  const executable = build(printBatch(cases.map(({ program }) => program)), bench);
  if (typeof executable === 'string') {
    const half = cases.length >> 1;
    if (half === 0) return yield 0;
    yield* failuresAmong(cases.slice(0, half), bench);
    for (const index of failuresAmong(cases.slice(half), bench)) yield half + index;
    return;
  }
  for (let next = 0; next < cases.length; next++) {
    const outputs = execute(executable, bench, next).output.split(batchSeparator).slice(0, -1);
    for (const output of outputs.slice(0, cases.length - next)) {
      if (output !== cases[next].expected) yield next;
      next++;
    }
    // That one ended the run, so the rest need another.
    if (next < cases.length) yield next;
  }
}
