// Makes a whole decimal unit of a design: one datapath for decimal64, and a wider one for
// decimal128, each between an unpacker and a packer.

import { decimal64, decimal128, type Format } from '../../../runtime/decimal/format.ts';
import type { Probe } from '../probe.ts';
import { type DecimalOperation, type DecimalUnit, port } from '../unit.ts';
import type { Design } from './datapath.ts';
import { fromInteger, toInteger } from './integers.ts';
import { Operand } from './operand.ts';
import { Operations } from './operations.ts';
import { Rounder } from './rounder.ts';

export function wrap(design: Design, probe?: Probe): DecimalUnit {
  const double = instructions(decimal64, design, probe);
  const quad = instructions(decimal128, design, probe);
  return {
    dfaddd: double.add,
    dfsubd: double.subtract,
    dfmuld: double.multiply,
    dfmaddd: double.fused({ subtracts: false, negates: false }),
    dfmsubd: double.fused({ subtracts: true, negates: false }),
    dfdivd: double.divide,
    dfnmaddd: double.fused({ subtracts: false, negates: true }),
    dfnmsubd: double.fused({ subtracts: true, negates: true }),
    dfcmpd: double.compare({ signals: false }),
    dfcmped: double.compare({ signals: true }),
    dfquantd: double.quantize,
    dfxtod: double.fromInteger,
    dfdtox: double.toInteger,
    dfaddq: quad.add,
    dfsubq: quad.subtract,
    dfmulq: quad.multiply,
    dfdivq: quad.divide,
    dfcmpq: quad.compare({ signals: false }),
    dfcmpeq: quad.compare({ signals: true }),
  };
}

const inputPorts = ['a', 'b', 'c'] as const;
const inputStarts = inputPorts.map((name) => port[name]);

function instructions(format: Format, design: Design, probe: Probe | undefined) {
  const rounder = new Rounder(format, probe);
  const operations = new Operations(design(rounder), rounder);
  const operands = inputPorts.map(() => new Operand(format));
  const [a, b, c] = operands;

  /** An instruction that unpacks `count` operands, and whose `work` writes the result port. */
  const unpacking =
    (count: number, work: (words: Int32Array) => void): DecimalOperation =>
    (words, rounding) => {
      if (count > 0) probe?.stage('Unpack');
      for (let i = 0; i < count; i++) {
        operands[i].unpack(words, inputStarts[i]);
        probe?.note(`${inputPorts[i]}: ${describe(operands[i])}`);
      }
      rounder.start(rounding);
      work(words);
      return rounder.flags;
    };

  /** One whose `work` leaves a decimal result in the rounder. */
  const packing = (count: number, work: (words: Int32Array) => void) =>
    unpacking(count, (words) => {
      work(words);
      probe?.stage('Pack');
      probe?.note(describe(rounder.result));
      rounder.result.pack(words, port.result);
    });

  return {
    add: packing(2, () => operations.add(a, b)),
    subtract: packing(2, () => operations.subtract(a, b)),
    multiply: packing(2, () => operations.multiply(a, b)),
    divide: packing(2, () => operations.divide(a, b)),
    quantize: packing(2, () => operations.quantize(a, b)),
    fused: ({ subtracts, negates }: { subtracts: boolean; negates: boolean }) =>
      packing(3, () => operations.fused(a, b, c, subtracts, negates)),
    compare: ({ signals }: { signals: boolean }) =>
      unpacking(2, (words) => {
        words[port.result] = operations.compare(a, b, signals);
      }),
    fromInteger: packing(0, (words) => fromInteger(words, rounder)),
    toInteger: unpacking(1, (words) => {
      rounder.flags = toInteger(a, words);
    }),
  };
}

function describe(x: Operand): string {
  const sign = `sign ${Number(x.negative)}`;
  const digits = x.digits.toReversed().join('');
  if (x.isInfinite) return `${sign}, infinity`;
  if (x.isNan) return `${sign}, ${x.kind} NaN, payload ${digits.slice(1)}`;
  return `${sign}, coefficient ${digits}, exponent ${x.exponent}`;
}
