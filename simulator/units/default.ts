// The default unit. The thesis's instructions take the allocation-free decimal64 path, and those of
// `ext` take the reference arithmetic.

import * as decimal from '../../runtime/decimal/core.ts';
import { execute, UnitOperation } from '../../runtime/decimal/unit/execute.ts';
import { conditionCodeOf } from '../instructions/soft-float.ts';
import { type DecimalOperation, port, readPort, writePort } from './unit.ts';

const { a, b, c, result } = port;

function fast(code: UnitOperation): DecimalOperation {
  const pair = new Int32Array(2);
  return (w, rounding) => {
    const flags = execute(code, rounding, w[a], w[a + 1], w[b], w[b + 1], w[c], w[c + 1], pair);
    w[result] = pair[0];
    w[result + 1] = pair[1];
    return flags;
  };
}

type Width = 64 | 128;
type Binary<Result> = (
  context: decimal.Context,
  x: decimal.DecimalNumber,
  y: decimal.DecimalNumber,
) => Result;

function reference(
  width: Width,
  resultWords: number,
  compute: (context: decimal.Context, x: bigint, y: bigint) => bigint,
): DecimalOperation {
  return (words, rounding) => {
    const context = decimal.newContext(decimal.formats[width], rounding);
    const [x, y] = [a, b].map((start) => readPort(words, start, width / 32));
    writePort(words, result, resultWords, compute(context, x, y));
    return context.flags;
  };
}

const decode = ({ format }: decimal.Context, bits: bigint) => decimal.decode(format, 'dpd', bits);
const encode = ({ format }: decimal.Context, x: decimal.DecimalNumber) =>
  decimal.encode(format, 'dpd', x);

const arithmetic = (width: Width, operation: Binary<decimal.DecimalNumber>) =>
  reference(width, width / 32, (context, x, y) =>
    encode(context, operation(context, decode(context, x), decode(context, y))),
  );

const comparison = (width: Width, compare: Binary<number>) =>
  reference(width, 1, (context, x, y) =>
    BigInt(conditionCodeOf(compare(context, decode(context, x), decode(context, y)))),
  );

export const defaultUnit: Readonly<Record<string, DecimalOperation>> = {
  dfaddd: fast(UnitOperation.add),
  dfsubd: fast(UnitOperation.subtract),
  dfmuld: fast(UnitOperation.multiply),
  dfdivd: fast(UnitOperation.divide),
  dfmaddd: fast(UnitOperation.fma),
  dfmsubd: fast(UnitOperation.fms),
  dfnmaddd: fast(UnitOperation.fnma),
  dfnmsubd: fast(UnitOperation.fnms),
  dfcmpd: comparison(64, decimal.compare),
  dfcmpq: comparison(128, decimal.compare),
  dfcmped: comparison(64, decimal.compareSignalling),
  dfcmpeq: comparison(128, decimal.compareSignalling),
  dfquantd: arithmetic(64, decimal.quantize),
  dfxtod: reference(64, 2, (context, x) =>
    encode(context, decimal.fromInteger(context, BigInt.asIntN(64, x))),
  ),
  dfdtox: reference(64, 2, (context, x) =>
    decimal.toInteger(context, decode(context, x), 64, true),
  ),
  dfaddq: arithmetic(128, decimal.add),
  dfsubq: arithmetic(128, decimal.subtract),
  dfmulq: arithmetic(128, decimal.multiply),
  dfdivq: arithmetic(128, decimal.divide),
};
