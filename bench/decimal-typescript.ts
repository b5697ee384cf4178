// The decimal64 unit and the public API beside decimal.js, on the same operands.

import { getHeapStatistics } from 'node:v8';
import { Decimal as DecimalJs } from 'decimal.js';
import { formatTable } from '../diagnostics/table.ts';
import { Context, Decimal } from '../runtime/decimal/index.ts';
import { execute, UnitOperation } from '../simulator/units/decimal64/execute.ts';
import { operandTexts, workloads } from './decimal/workloads.ts';

const operandCount = 4096;
const Peer = DecimalJs.clone({ precision: 16, rounding: DecimalJs.ROUND_HALF_EVEN });

/** The fastest of many short passes. They take turns, so that a busy host slows all alike. */
function nanoseconds(passes: readonly (() => void)[]): number[] {
  const best = passes.map(() => Infinity);
  for (let round = 0; round < 100; round++) {
    for (const [index, pass] of passes.entries()) {
      const start = performance.now();
      pass();
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  return best.map((time) => (time * 1e6) / operandCount);
}

const result = new Int32Array(2);

function unitPass(operation: UnitOperation, w: Int32Array): void {
  for (let at = 0; at < 2 * operandCount; at += 2) {
    execute(operation, 0, w[at], w[at + 1], w[at + 2], w[at + 3], w[at + 4], w[at + 5], result);
  }
}

/** The median growth of the heap, since a collection makes one reading too low. */
function bytesAllocated(pass: () => void): number {
  const growths = Array.from({ length: 9 }, () => {
    const before = getHeapStatistics().used_heap_size;
    pass();
    return getHeapStatistics().used_heap_size - before;
  });
  return growths.sort((a, b) => a - b)[4] / operandCount;
}

function objectPass<T>(values: T[], operation: (a: T, b: T, c: T) => T): () => void {
  const results = values.slice(0, 16);
  return () => {
    for (let at = 0; at < operandCount; at++) {
      results[at & 15] = operation(values[at], values[at + 1], values[at + 2]);
    }
  };
}

/** decimal.js has no fused operation, so it rounds twice. */
const peerOperations = {
  add: (a: DecimalJs, b: DecimalJs) => a.plus(b),
  multiply: (a: DecimalJs, b: DecimalJs) => a.times(b),
  divide: (a: DecimalJs, b: DecimalJs) => a.dividedBy(b),
  fma: (a: DecimalJs, b: DecimalJs, c: DecimalJs) => a.times(b).plus(c),
};

export function benchDecimalTypeScript(): void {
  const context = new Context();
  const rows = [['nanoseconds', 'unit', 'public API', 'decimal.js', 'ratio', "unit's bytes"]];
  for (const kind of workloads) {
    const texts = operandTexts(kind, operandCount + 2);
    const values = texts.map((text) => new Decimal(text));
    const peerValues = texts.map((text) => new Peer(text));
    const encoded = values.map((value) => context.encode(value, 'dpd'));
    const words = Int32Array.from(
      encoded.flatMap((bits) => [bits >> 32n, BigInt.asUintN(32, bits)]).map(Number),
    );
    for (const name of ['add', 'multiply', 'divide', 'fma'] as const) {
      const pass = () => unitPass(UnitOperation[name], words);
      const [unit, api, peer] = nanoseconds([
        pass,
        objectPass<Decimal>(values, context[name].bind(context)),
        objectPass(peerValues, peerOperations[name]),
      ]);
      const times = [unit, api, peer].map((time) => time.toFixed(0));
      const bytes = bytesAllocated(pass).toFixed(0);
      rows.push([`${name}, ${kind}`, ...times, (peer / unit).toFixed(1), bytes]);
    }
  }
  console.log(formatTable(rows));
}
