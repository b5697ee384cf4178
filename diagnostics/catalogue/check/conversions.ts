// The warnings about conversions that have no cast. Types come already quoted.

import { warning } from '../../message.ts';

const named = (flag: string, from: string, to: string, effect: string) =>
  warning(flag, `conversion from ${from} to ${to} ${effect}`, 'named');

export const mayChangeValue = (from: string, to: string) =>
  named('conversion', from, to, 'may change the value');
export const integerIsRounded = (from: string, to: string, value: bigint) =>
  named('float-conversion', from, to, `rounds ${value}`);
export const dropsImaginaryPart = (from: string, to: string) =>
  named('conversion', from, to, 'drops the imaginary part');
export const mayChangeSign = (from: string, to: string) =>
  named('sign-conversion', from, to, 'may change the sign');
export const constantChangesSign = (from: string, to: string, before: bigint, after: bigint) =>
  named('sign-conversion', from, to, `changes ${before} to ${after}`);
export const floatingMayChange = (from: string, to: string) =>
  named('float-conversion', from, to, 'may change the value');
export const floatingChanges = (from: string, to: string) =>
  named('float-conversion', from, to, 'changes the value');
export const binaryValueForDecimal = (from: string, to: string, meant: string | undefined) =>
  warning(
    'decimal-from-binary',
    `this ${from} is binary, and brings its rounding error into ${to}; ` +
      (meant ? `use '${meant}'` : 'compute it in decimal, or write a cast'),
  );
