// Finds the first decimal operation that the host's GCC and libdfp do otherwise. Their build takes
// no probes, so they are given a program that repeats each operation of ours, on our operands. A
// constant operand stays a constant, so that folding and rewriting are repeated too.

import * as decimal from '../../../runtime/decimal/core.ts';
import type { Divergence } from '../../programs/operation.ts';
import type { Launch } from '../../programs/outcome.ts';
import {
  type CellType,
  cellSize,
  observe,
  type ProbedBuild,
  type Sample,
  type Site,
  sampleUntil,
} from '../../programs/probe.ts';

const replayLimit = 2 ** 18;

/** A request is a site, a mode and three operands; an answer is a result, flags and a mark. */
const requestSize = 4 * cellSize;
const answerSize = 2 * cellSize;

const suffixes = { 32: 'DF', 64: 'DD', 128: 'DL' };

function typeName({ kind, width }: CellType): string {
  if (kind === 'decimal') return `_Decimal${width}`;
  if (kind === 'binary') return width === 32 ? 'float' : 'double';
  return `${kind} ${width === 32 ? 'int' : 'long long'}`;
}

function operandText({ site, cells }: Sample, at: number): string {
  const type = site.cells[at];
  const variable = `*(${typeName(type)} *)&in[${at}]`;
  if (!site.isConstant[at - 1] || type.kind === 'binary') return variable;
  if (type.kind !== 'decimal') return `(${typeName(type)})${cells[at]}ull`;
  const x = decimal.decode(decimal.formats[type.width], 'bid', cells[at]);
  if (x.kind !== 'finite') return variable;
  return `(${x.negative ? '-' : ''}${x.coefficient}E${x.exponent}${suffixes[type.width]})`;
}

/** The host's `long double` is another format. */
const isRepeatable = ({ formula, cells }: Site) =>
  formula !== undefined && cells.every(({ kind, width }) => kind === 'decimal' || width < 128);

function siteText(sample: Sample, number: number): string {
  const { formula = '', cells } = sample.site;
  const [result, ...operands] = cells.map(typeName);
  const expression = formula.replace(/\b[abc]\b/g, (name) =>
    operandText(sample, 1 + 'abc'.indexOf(name)),
  );
  // The callee may be a function that libdfp lacks, or one of the program's own.
  const callee = /^(\w+d\d+)\(/.exec(formula)?.[1];
  const guard = callee
    ? `extern ${result} ${callee}(${operands}) __attribute__((weak));\n  if (!${callee}) return 0;`
    : '';
  return `static int site${number}(cell *in, cell *out) {
  ${guard}
  *(volatile ${result} *)out = ${expression};
  return 1;
}
`;
}

function replaySource(firsts: readonly Sample[]): string {
  return `#include <fenv.h>
#include <stdio.h>
#define isunordered __builtin_isunordered
#define islessgreater __builtin_islessgreater
typedef union { int words[4]; _Decimal128 aligned; } cell;
${firsts.map(siteText).join('')}
static int (*volatile sites[])(cell *, cell *) = {${firsts.map((_, at) => `site${at}`)}};
static const int modes[] = {FE_DEC_TONEAREST, -1, FE_DEC_UPWARD, FE_DEC_DOWNWARD,
                            FE_DEC_TOWARDZERO, FE_DEC_TONEARESTFROMZERO, -1};
static const int flags[] = {FE_INEXACT, FE_DIVBYZERO, FE_UNDERFLOW, FE_OVERFLOW, FE_INVALID};
int main(void) {
  for (cell in[4]; fread(in, sizeof in, 1, stdin);) {
    cell out[2] = {0};
    fe_dec_setround(modes[in->words[1]]);
    feclearexcept(FE_ALL_EXCEPT);
    out[1].words[1] = sites[in->words[0]](in, out);
    for (int bit = 0; bit < 5; bit++) out[1].words[0] |= !!fetestexcept(flags[bit]) << bit;
    fwrite(out, sizeof out, 1, stdout);
  }
}
`;
}

export interface Replay {
  readonly divergence: Divergence | undefined;
  /** The site of that operation. */
  readonly site?: Site;
  /** How many were repeated with the same result, and how many could not be repeated. */
  readonly agreed: number;
  readonly omitted: number;
  readonly isPartial: boolean;
}

export interface ReplayOptions {
  /** The name of the host's build. */
  readonly label: string;
  /** Most programs never look at the flags, and then a wrong one explains nothing. */
  readonly comparesFlags: boolean;
  /** Builds and runs a program on the host, and gives its output. */
  readonly run: (source: string, input: Uint8Array) => Uint8Array;
}

/** `ours` is a BID build. The host is little-endian. */
export function replay(ours: ProbedBuild, launch: Launch, options: ReplayOptions): Replay {
  const steps: { sample: Sample; flagsBefore: number }[] = [];
  const numbers = new Map<Site, number>();
  const firsts: Sample[] = [];
  let [omitted, flags] = [0, 0];
  const { sample: last, isCutOff } = sampleUntil(ours, launch, (sample) => {
    if (!isRepeatable(sample.site)) omitted++;
    else {
      if (!numbers.has(sample.site)) numbers.set(sample.site, firsts.push(sample) - 1);
      steps.push({ sample, flagsBefore: flags & sample.flags });
    }
    flags = sample.flags;
    return steps.length === replayLimit;
  });
  const input = new DataView(new ArrayBuffer(steps.length * requestSize));
  for (const [at, { sample }] of steps.entries()) {
    input.setInt32(at * requestSize, numbers.get(sample.site) ?? 0, true);
    input.setInt32(at * requestSize + 4, sample.rounding, true);
    for (let cell = 1; cell < sample.cells.length; cell++) {
      input.setBigUint64(at * requestSize + cell * cellSize, sample.cells[cell], true);
      input.setBigUint64(at * requestSize + cell * cellSize + 8, sample.cells[cell] >> 64n, true);
    }
  }
  const bytes =
    steps.length > 0
      ? options.run(replaySource(firsts), new Uint8Array(input.buffer))
      : new Uint8Array(0);
  const output = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const answered = Math.min(steps.length, Math.floor(bytes.length / answerSize));
  let agreed = 0;
  for (const [at, { sample, flagsBefore }] of steps.slice(0, answered).entries()) {
    const start = at * answerSize;
    if (output.getInt32(start + cellSize + 4, true) === 0) {
      omitted++;
      continue;
    }
    const result = output.getBigUint64(start, true) | (output.getBigUint64(start + 8, true) << 64n);
    const raised = flagsBefore | output.getInt32(start + cellSize, true);
    if (result === sample.cells[0] && (!options.comparesFlags || raised === sample.flags)) {
      agreed++;
      continue;
    }
    const theirs = { ...sample, cells: sample.cells.with(0, result), flags: raised };
    const observations = [
      observe(ours, sample),
      observe({ ...ours, label: options.label }, theirs),
    ];
    const divergence = { in: 'result', after: agreed, observations } as const;
    return { divergence, site: sample.site, agreed, omitted, isPartial: false };
  }
  const isPartial = Boolean(last || isCutOff) || answered < steps.length;
  return { divergence: undefined, agreed, omitted, isPartial };
}
