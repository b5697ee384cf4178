// The worker's two jobs: to list a program, and to run both of its builds.

import { internalError } from '../../diagnostics/catalogue/driver.ts';
import {
  Abandoned,
  caretOf,
  type Diagnostic,
  type Diagnostics,
} from '../../diagnostics/diagnostics.ts';
import { displayText } from '../../diagnostics/encoding.ts';
import type { Severity } from '../../diagnostics/message.ts';
import { nowhere, type SourceMap } from '../../diagnostics/source.ts';
import { Failure } from '../../driver/failure.ts';
import { parseFlags } from '../../driver/flags/parse.ts';
import { type CompilerHost, withFiles } from '../../driver/host.ts';
import { runtimeVariants } from '../../driver/installation.ts';
import { Storage } from '../../simulator/storage.ts';
import { type Comparison, gatherListings, gatherReport } from '../report/gather.ts';
import type { BuildName, Listings } from '../report/model.ts';
import { type Program, splitArguments } from './program.ts';

export interface Job {
  readonly kind: 'list' | 'run';
  readonly program: Program;
  /** Whether a listing includes the software build. A run always does. */
  readonly withSoftware?: boolean;
}

/** A diagnostic, at its offsets in the program's source. */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly severity: Severity;
  readonly text: string;
}

export interface Result {
  /** A report after a run. Absent after an error. */
  readonly listings?: Listings;
  /** The diagnostics as the command prints them. */
  readonly messages: string;
  readonly marks: readonly Mark[];
}

/** A loop that prints without end stops here, before it fills the page's memory. */
const longestOutput = 2 ** 24;

export function perform(
  job: Job,
  sysroot: CompilerHost,
  onRun: (build: BuildName) => void,
): Result {
  const { name, source, level, isa, encoding, contraction, input } = job.program;
  // Both builds give most messages.
  const messages = new Set<string>();
  const compilations: Diagnostics[] = [];
  const host = withFiles({ ...sysroot, report: (text) => messages.add(text) }, { [name]: source });
  let listings: Listings | undefined;
  try {
    const flags = [name, level, '-Wall', `-ffp-contract=${contraction}`];
    const software = encoding === 'BID' ? runtimeVariants.bid : runtimeVariants.soft;
    const comparison: Comparison = {
      ...parseFlags(flags, { level: 2 }),
      targets: { hardware: runtimeVariants[isa], software },
      showsSourceLines: true,
      onCompile: (diagnostics) => compilations.push(diagnostics),
      onRun,
    };
    const storage = new Storage({ longest: longestOutput, memory: 16 * longestOutput });
    const launch = {
      world: { stdin: input, storage, startTime: host.now() },
      options: { args: [name, ...splitArguments(job.program.arguments)], timing: true },
    };
    listings =
      job.kind === 'run'
        ? gatherReport(comparison, launch, host)
        : gatherListings(comparison, host, job.withSoftware ?? false);
  } catch (fault) {
    if (fault instanceof Failure) messages.add(fault.message);
    else if (!(fault instanceof Abandoned)) {
      const cause = fault instanceof Error ? fault.message : String(fault);
      messages.add(internalError(cause).text.split('\n')[0]);
    }
  }
  const marks = compilations.flatMap(({ reported, sources }) =>
    reported.flatMap((diagnostic) => markOf(diagnostic, sources) ?? []),
  );
  const distinct = new Map(marks.map((mark) => [`${mark.from} ${mark.text}`, mark]));
  return { listings, messages: [...messages].join(''), marks: [...distinct.values()] };
}

/** A fault inside a macro is marked at its use, and one inside a header at the `#include`. */
function markOf(diagnostic: Diagnostic, sources: SourceMap): Mark | undefined {
  const { place, message, severity, notes } = diagnostic;
  const caret = caretOf(place);
  if (caret === nowhere) return undefined;
  const [at] = sources.pathTo(caret);
  const { file } = sources.resolve(at);
  const isInFile = (location: number) =>
    location >= file.base && location <= file.base + file.text.length;
  const spans = [place, sources.expansionsAt(caret).at(-1)?.expansion.usedAt];
  const { start, end } = spans
    .filter((span) => typeof span === 'object')
    .find((span) => isInFile(span.start) && isInFile(span.end)) ?? { start: at, end: at };
  const offsetOf = (location: number) =>
    displayText(file.text.slice(0, location - file.base)).length;
  const flag = message.flag ? ` [-W${message.flag}]` : '';
  const text = [message.text + flag, ...notes.map((note) => `note: ${note.message.text}`)];
  return { from: offsetOf(start), to: offsetOf(end), severity, text: text.join('\n') };
}
