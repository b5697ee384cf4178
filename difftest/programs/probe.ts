// Finds the first decimal operation at which two builds part, whatever became of it: an
// instruction, a library call or a folded constant.
//
// In a probed build, each operation of the source stores its operands and result in `probeRecord`
// and then calls `probeFunction`, where the simulator stops to look. One build's operations are
// kept as a hash each, and the other's are compared with those as it runs.

import { hex } from '../../diagnostics/wording.ts';
import type * as decimal from '../../runtime/decimal/core.ts';
import { Guest } from '../../simulator/guest.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import {
  type Datum,
  type Divergence,
  decimalDatum,
  type Observation,
  type OperationSite,
  roundingInWords,
} from './operation.ts';
import { accruedFlags, accruedFlagsInWords, type Launch } from './outcome.ts';

export const probeFunction = '__dfp_probe';
export const probeRecord = '__dfp_probe_record';

/** The record is five cells: the site's number, the result, and up to three operands. */
export const cellSize = 16;
export const cellCount = 5;

export interface CellType {
  readonly kind: 'decimal' | 'binary' | 'signed' | 'unsigned';
  readonly width: decimal.Width;
}

/** An operation in the source. */
export interface Site {
  readonly operation: string;
  readonly place: OperationSite | undefined;
  /** Of the result, and then of each operand. */
  readonly cells: readonly CellType[];
  /** In C, on `a`, `b` and `c`. Missing for a call with other arguments than decimals. */
  readonly formula: string | undefined;
  /** For each operand. */
  readonly isConstant: readonly boolean[];
}

export interface ProbedBuild {
  readonly label: string;
  readonly executable: Uint8Array;
  readonly encoding: decimal.Encoding;
  readonly sites: readonly Site[];
  /** The records of a run elsewhere, whose first cell also has the mode and the flags. */
  readonly log?: { readonly bytes: Uint8Array; readonly isCutOff: boolean };
}

export interface Sample {
  readonly site: Site;
  readonly cells: readonly bigint[];
  readonly rounding: number;
  /** All that have been raised so far. */
  readonly flags: number;
}

/** Past this many operations the search gives up, since each costs memory and a microsecond. */
const probeLimit = 2 ** 24;

/** The most records that a log has. */
export const logLimit = 2 ** 20;

class Stopped extends Error {}

type Stop = (sample: Sample, index: number) => boolean;

function readLog(
  { bytes, isCutOff }: NonNullable<ProbedBuild['log']>,
  sites: readonly Site[],
  stops: Stop,
) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = Math.floor(bytes.length / (cellCount * cellSize));
  for (let index = 0; index < count; index++) {
    const start = index * cellCount * cellSize;
    const site = sites[view.getInt32(start)];
    // The program may write to that descriptor too.
    if (!site) return { isCutOff: true };
    const cells = site.cells.map(({ width }, at) => {
      const [high, low] = [0, 8].map((half) =>
        view.getBigUint64(start + cellSize * (at + 1) + half),
      );
      return ((high << 64n) | low) >> BigInt(128 - width);
    });
    const flags = accruedFlags(0, view.getInt32(start + 8));
    const sample = { site, cells, rounding: view.getInt32(start + 4), flags };
    if (stops(sample, index)) return { sample };
  }
  return { isCutOff: isCutOff || count === logLimit };
}

/** Runs the build until `stops` accepts a sample, and gives that one, or else how it ended. */
export function sampleUntil(
  { executable, sites, log }: ProbedBuild,
  { world, options }: Launch,
  stops: Stop,
): { sample?: Sample; isCutOff?: boolean } {
  if (log) return readLog(log, sites, stops);
  let sample: Sample | undefined;
  let index = 0;
  const issue = () => {
    sample = takeSample();
    if (stops(sample, index++)) throw new Stopped();
  };
  const tracer = { wants: (address: number) => address === probe, issue };
  const host = new MemoryHost(world);
  const guest = new Guest(executable, { ...options, host, tracer });
  const [probe, record, mode, flags] = [
    probeFunction,
    probeRecord,
    '__dfp_round',
    '__dfp_flags',
  ].map((name) => Number(guest.symbols.find(name)?.value ?? 0));
  const { memory } = guest.machine;
  const wordAt = (address: number) => (address ? memory.word(address) : 0);
  const cellAt = ({ width }: CellType, at: number): bigint => {
    const address = record + cellSize * (at + 1);
    if (width === 32) return BigInt(memory.word(address) >>> 0);
    const first = memory.long(address);
    return width === 64 ? first : (first << 64n) | memory.long(address + 8);
  };
  const takeSample = (): Sample => {
    const site = sites[wordAt(record)];
    const raised = accruedFlags(Number(guest.machine.fsr & 0xffffn), wordAt(flags));
    return { site, cells: site.cells.map(cellAt), rounding: wordAt(mode), flags: raised };
  };
  try {
    return { isCutOff: guest.run().isCutOff };
  } catch (fault) {
    if (fault instanceof Stopped) return { sample };
    throw fault;
  } finally {
    host.discard();
  }
}

function datumOf(bits: bigint, { kind, width }: CellType, encoding: decimal.Encoding): Datum {
  if (kind === 'decimal') return decimalDatum(bits, width, encoding);
  const text = hex(bits, width);
  if (kind === 'signed') return { number: String(BigInt.asIntN(width, bits)), bits: text };
  if (kind === 'unsigned') return { number: String(bits), bits: text };
  if (width === 128) return { number: 'a long double', bits: text };
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits << BigInt(64 - width));
  return { number: String(width === 32 ? view.getFloat32(0) : view.getFloat64(0)), bits: text };
}

export function observe({ label, encoding }: ProbedBuild, sample: Sample): Observation {
  const { operation, place, cells } = sample.site;
  const [result, ...operands] = cells.map((type, at) => datumOf(sample.cells[at], type, encoding));
  const rounding = roundingInWords(sample.rounding);
  const flags = accruedFlagsInWords(sample.flags);
  return { by: label, operation, place, operands, rounding, result, flags };
}

/** What two observations must share, in the order in which a cause comes before its effect. */
function aspects(observation: Observation, field: keyof Datum): Record<Divergence['in'], string> {
  const { operation, place, operands, rounding, result, flags } = observation;
  return {
    path: `${operation} ${place?.file} ${place?.line}`,
    operands: operands.map((operand) => operand[field]).join(),
    rounding,
    result: `${result[field]} ${flags}`,
  };
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

export interface ProbeResult {
  readonly divergence: Divergence | undefined;
  /** How many operations agreed. */
  readonly agreed: number;
  /** Whether a limit ended the search, so that later operations were not compared. */
  readonly isPartial: boolean;
}

export function firstDivergence(a: ProbedBuild, b: ProbedBuild, launch: Launch): ProbeResult {
  const field = a.encoding === b.encoding ? 'bits' : 'number';
  const hash = (build: ProbedBuild, sample: Sample) =>
    hashOf(Object.values(aspects(observe(build, sample), field)).join(' '));
  const hashes: number[] = [];
  const kept = sampleUntil(a, launch, (sample) => hashes.push(hash(a, sample)) === probeLimit);
  let agreed = 0;
  const { sample: second, isCutOff } = sampleUntil(b, launch, (sample) => {
    return hash(b, sample) !== hashes[agreed] || ++agreed === probeLimit;
  });
  const hasUsedAll = agreed === hashes.length;
  const isPartial = Boolean(agreed === probeLimit || isCutOff || (hasUsedAll && kept.isCutOff));
  if (isPartial || (!second && hasUsedAll)) return { divergence: undefined, agreed, isPartial };
  const { sample: first } = sampleUntil(a, launch, (_, index) => index === agreed);
  const observations = [first && observe(a, first), second && observe(b, second)].filter(
    (observation) => observation !== undefined,
  );
  const [left, right] = observations.map((observation) => aspects(observation, field));
  const names = Object.keys(left) as Divergence['in'][];
  const aspect = names.find((name) => left[name] !== right?.[name]) ?? 'result';
  return { divergence: { in: aspect, after: agreed, observations }, agreed, isPartial };
}
