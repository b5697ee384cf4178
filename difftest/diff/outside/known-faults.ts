// Where QEMU 7.2, and GCC 12.2 with libdfp 1.0.16, are known to go wrong or to choose otherwise.

import { compareValues, parseExact } from '../../../runtime/decimal/core.ts';
import type { Observation } from '../../programs/operation.ts';
import type { Site } from '../../programs/probe.ts';
import type { Party } from './host.ts';

/** The first operation that differs, as we and they did it. */
export interface Evidence {
  readonly site: Site;
  readonly ours: Observation;
  readonly theirs: Observation;
}

interface KnownFault {
  readonly text: string;
  /** Missing for a fault that shows in no operation that can be repeated. */
  readonly fits?: (evidence: Evidence) => boolean;
  /** For a fault that any source with this text meets, whatever else differs. */
  readonly trigger?: RegExp;
}

function hasSameValue({ ours, theirs }: Evidence): boolean {
  const [a, b] = [ours, theirs].map(({ result }) => parseExact(result.number));
  return !!a && !!b && compareValues(a, b) === 0;
}

const hasSameBits = ({ ours, theirs }: Evidence) => ours.result.bits === theirs.result.bits;
const differsInQuantum = (evidence: Evidence) => hasSameValue(evidence) && !hasSameBits(evidence);
const isConversion = ({ site }: Evidence) => site.operation.startsWith('conversion');

const ofHostGcc: readonly KnownFault[] = [
  {
    text: "The host's scanf reads no decimals, even with libdfp. Use strtod64 and its kind.",
    trigger: /scanf\s*\([^;]*%\*?\d*(H|DD?)[aefgAEFG]/,
  },
  {
    text: 'GCC never fuses a decimal multiply and add. -ffp-contract=off has dfpcc do likewise.',
    fits: (evidence) => evidence.site.operation.startsWith('fused') && !hasSameBits(evidence),
  },
  {
    text: 'GCC rewrites x * 2 to x + x, drops x * 1 and x + 0, and so changes the quantum.',
    fits: (evidence) =>
      differsInQuantum(evidence) &&
      !isConversion(evidence) &&
      evidence.site.isConstant.includes(true),
  },
  {
    text: "GCC's constant folder and its library give a conversion different quanta.",
    fits: (evidence) => isConversion(evidence) && differsInQuantum(evidence),
  },
  {
    text: 'A conversion between binary and decimal can be misrounded.',
    fits: (evidence) =>
      evidence.site.cells.some(({ kind }) => kind === 'binary') && !hasSameValue(evidence),
  },
  {
    text: 'C leaves open the integer that an invalid conversion gives. dfpcc saturates.',
    fits: (evidence) =>
      isConversion(evidence) &&
      /signed/.test(evidence.site.cells[0].kind) &&
      !hasSameValue(evidence),
  },
  {
    text: "libdfp's fma multiplies and then adds, rounding twice.",
    fits: (evidence) => /^call of fmad/.test(evidence.site.operation) && !hasSameBits(evidence),
  },
  {
    text: "libdfp's functions can give a result, such as a zero, the wrong exponent.",
    fits: (evidence) => evidence.site.operation.startsWith('call') && differsInQuantum(evidence),
  },
  {
    text: "GCC's software operators, and its constant folder, can ignore the rounding mode.",
    fits: (evidence) => evidence.ours.rounding !== 'ties to even' && !hasSameValue(evidence),
  },
  {
    text: 'IEEE 754 leaves open the sign and payload of a NaN.',
    fits: (evidence) =>
      !hasSameBits(evidence) &&
      [evidence.ours, evidence.theirs].every(({ result }) => /NaN/.test(result.number)),
  },
  {
    text: 'GCC and libdfp lose flags, raise others, and can clear them in a later call.',
    fits: hasSameBits,
  },
  { text: 'GCC rounds a literal with too many digits twice.' },
  {
    text: "libdfp's strtod64 and its kind go wrong at the ends of the range, and on trailing zeros.",
  },
  { text: 'GCC reads a non-canonical constant otherwise than its library does.' },
  { text: 'The host has its own byte order and long double, and stores decimals as BID.' },
];

const ofQemu: readonly KnownFault[] = [
  { text: 'QEMU picks between two binary NaNs as an x87 does.' },
  { text: 'QEMU converts a negative binary NaN to the greatest integer.' },
  { text: 'QEMU aborts when a binary floating-point instruction traps.' },
  { text: 'Under QEMU the stack is at another address, and the clock is the real one.' },
];

/** Those that fit the evidence; or, with none, those that would leave none. */
export function knownFaults(party: Party, evidence?: Evidence, source = ''): string[] {
  return (party === 'qemu' ? ofQemu : ofHostGcc)
    .filter(({ fits, trigger }) => trigger?.test(source) ?? (evidence ? fits?.(evidence) : !fits))
    .map(({ text }) => text);
}
