// The online decimal adder of Garcia-Vega, Gonzalez-Navarro, Villalba and Zapata: the redundant
// adder's cell, given one digit a clock from the most significant, alone or in a tree.

import { type Digits, fromPacked, toPacked } from '../blocks/bcd.ts';
import { oneHotSelect } from '../blocks/bus.ts';
import { decoder } from '../blocks/encoders.ts';
import { chunks, upTo } from '../blocks/lists.ts';
import { decompose, recompose } from '../blocks/redundant-decimal.ts';
import { table } from '../blocks/table.ts';
import type { Bus } from '../netlist/model.ts';
import { block, delayed } from '../netlist/modules.ts';
import { below, bitsAt, digitStrings, numberIn, packFields } from './domains.ts';
import { entry, noOrYes, range, type Values } from './entry.ts';
import { signedDecimal } from './redundant-decimal.ts';

/** The weights of a digit's bits, of which the first is negative. The adder's own comes first. */
const codes = ['8421', '7421', '7321', '6421', '6321', '6221', '5421', '5321', '4421'] as const;

const digitIn = (code: string, bits: number): number =>
  [...code].reduce(
    (sum, weight, at) => sum + ((bits >> (3 - at)) & 1) * (at ? +weight : -weight),
    0,
  );

const converted = (code: string, digit: Bus): Bus =>
  code === codes[0] ? digit : table(digit, 4, (bits) => digitIn(code, bits));

function anyConverted(format: Bus, digit: Bus): Bus {
  const selects = decoder(format, codes.length);
  return oneHotSelect(codes.map((code, at) => [selects[at], converted(code, digit)]));
}

/** Each digit waits a clock for the transfer from the next. */
const onlineCell = (x: Digits, y: Digits, isPipelined: boolean): Digits =>
  block('online_adder', 'Adds two streams of digits.', { x, y }, (ports) => {
    const split = decompose(ports.x, ports.y);
    const { transfer, interim } = isPipelined ? delayed('staged', split) : split;
    const digit = recompose(delayed('previous', interim), transfer);
    return { s: isPipelined ? delayed('digit', digit) : digit };
  }).s;

function onlineTree(
  streams: readonly Digits[],
  isPipelined: boolean,
  isRegistered: boolean,
): Digits {
  const waited = (x: Digits) =>
    upTo(isPipelined ? 3 : 1).reduce((early) => delayed('waiting', early), x);
  const sums = chunks(streams, 2).map(([x, y]) => (y ? onlineCell(x, y, isPipelined) : waited(x)));
  if (sums.length === 1) return sums[0];
  return onlineTree(isRegistered ? delayed('level', sums) : sums, isPipelined, isRegistered);
}

/** Of the numbers in a check. The circuit takes any length. */
const digits = 4;

export const onlineAdder = entry(
  'online-adder',
  'adds streams of signed decimal digits, most significant first',
  { operands: range(2, 32, 2), code: [...codes, 'any'], pipelined: noOrYes, registered: noOrYes },
  ({ operands: count, code, pipelined, registered }) => {
    const levels = Math.ceil(Math.log2(count));
    const delay = levels * (pipelined === 'yes' ? 3 : 1) + (registered === 'yes' ? levels - 1 : 0);
    const flush = delay + levels;
    const streams = upTo(count);
    const each = <T>(name: string, value: (at: number) => T) =>
      Object.fromEntries(streams.map((at) => [`${name}${at}`, value(at)]));
    const formats = <T>(value: (at: number) => T) => (code === 'any' ? each('format', value) : {});
    const codeOf = (values: Values, at: number) =>
      code === 'any' ? codes[Number(values[`format${at}`])] : code;
    const digitOf = (values: Values, at: number, place: number): bigint => {
      const bits = bitsAt(values[`x${at}`], 4 * place, 4);
      return bits === 8n && codeOf(values, at) === codes[0] ? 0n : bits;
    };
    const number = code === codes[0] ? digitStrings(signedDecimal, digits) : 4 * digits;
    return {
      operands: { ...each('x', () => number), ...formats(() => below(BigInt(codes.length), 4)) },
      protocol: {
        ports: { ...each('x', () => 4), ...formats(() => 4) },
        clocks: (values) =>
          upTo(flush + digits + delay).map((clock) => ({
            ...values,
            ...each('x', (at) => digitOf(values, at, flush + digits - 1 - clock)),
          })),
      },
      build(inputs) {
        const plain = streams.map((at) => {
          const digit = inputs[`x${at}`];
          return fromPacked(
            code === 'any' ? anyConverted(inputs[`format${at}`], digit) : converted(code, digit),
          );
        });
        return { s: toPacked(onlineTree(plain, pipelined === 'yes', registered === 'yes')) };
      },
      expect(values, _, trace) {
        const terms = streams.flatMap((at) =>
          upTo(digits).map(
            (place) =>
              digitIn(codeOf(values, at), Number(digitOf(values, at, place))) * 10 ** place,
          ),
        );
        const sum = packFields(
          trace
            .slice(flush)
            .map(({ s }) => s)
            .toReversed(),
          4,
        );
        return (
          numberIn(signedDecimal, sum, digits + delay) === BigInt(terms.reduce((x, y) => x + y))
        );
      },
    };
  },
);
