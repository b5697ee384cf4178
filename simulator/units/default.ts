// The default unit, which is the fast one. The thesis's instructions, and the common cases of the
// decimal64 ones in `ext`, allocate nothing. The rest take the reference arithmetic.

import { newContext } from '../../runtime/decimal/context.ts';
import { execute, UnitOperation } from './decimal64/execute.ts';
import {
  decodeValue,
  encodeValue,
  instructionSemantics,
  type Semantics,
  widthOf,
} from './semantics.ts';
import { type Shortcut, shortcuts } from './shortcuts.ts';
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

/** The operation that computes a meaning as it is written. */
export function operationFor({
  format,
  arity,
  operandType,
  resultType,
  compute,
}: Semantics): DecimalOperation {
  const starts = [a, b, c].slice(0, arity);
  const operandWords = widthOf(format, operandType) / 32;
  const resultWords = resultType === 'order' ? 1 : widthOf(format, resultType) / 32;
  return (words, rounding) => {
    const context = newContext(format, rounding);
    const operands = starts.map((start) =>
      decodeValue(format, operandType, readPort(words, start, operandWords)),
    );
    const bits = encodeValue(format, resultType, compute(context, ...operands));
    writePort(words, result, resultWords, bits);
    return context.flags;
  };
}

function withShortcut(general: DecimalOperation, shortcut: Shortcut | undefined): DecimalOperation {
  return shortcut
    ? (words, rounding) => shortcut(words, rounding) ?? general(words, rounding)
    : general;
}

export const defaultUnit: Record<string, DecimalOperation> = {
  ...Object.fromEntries(
    instructionSemantics.map((semantics) => [
      semantics.mnemonic,
      withShortcut(operationFor(semantics), shortcuts[semantics.mnemonic]),
    ]),
  ),
  dfaddd: fast(UnitOperation.add),
  dfsubd: fast(UnitOperation.subtract),
  dfmuld: fast(UnitOperation.multiply),
  dfdivd: fast(UnitOperation.divide),
  dfmaddd: fast(UnitOperation.fma),
  dfmsubd: fast(UnitOperation.fms),
  dfnmaddd: fast(UnitOperation.fnma),
  dfnmsubd: fast(UnitOperation.fnms),
};
