// The online decimal adder of Garcia-Vega, Gonzalez-Navarro, Villalba and Zapata: the redundant
// adder's cell, given one digit a clock from the most significant, alone or in a tree. The
// equations of its tailored cells are lost, and these are designed afresh.

import { type Digits, fromPacked, muxDigits, selectDigits, toPacked } from '../blocks/bcd.ts';
import { bitsFor } from '../blocks/bus.ts';
import { decoder } from '../blocks/encoders.ts';
import { chunks, upTo } from '../blocks/lists.ts';
import { decompose, recompose } from '../blocks/redundant-decimal.ts';
import { table } from '../blocks/table.ts';
import { and, not, one, or, xor, zero } from '../netlist/gates.ts';
import type { Bit, Bus } from '../netlist/model.ts';
import { type Bundle, block, delayed, named } from '../netlist/modules.ts';
import { below, bitsAt, digitStrings, flag, numberIn, packFields } from './domains.ts';
import { Conflict, entry, noOrYes, range, type Values } from './entry.ts';
import { signedDecimal } from './redundant-decimal.ts';

/** The weights of a digit's bits, of which the first is negative. The adder's own comes first. */
const codes = ['8421', '7421', '7321', '6421', '6321', '6221', '5421', '5321', '4421'] as const;
const own = codes[0];

const digitIn = (code: string, bits: number): number =>
  [...code].reduce(
    (sum, weight, at) => sum + ((bits >> (3 - at)) & 1) * (at ? +weight : -weight),
    0,
  );

/** `format` is the place of the digit's code among those that the stream may have. */
type Stream = { readonly digit: Digits; readonly format: Bus };

function converted(accepted: readonly string[], { digit, format }: Stream): Digits {
  const plain = accepted.map((code) =>
    code === own ? digit : table(digit, 4, (bits) => digitIn(code, bits)),
  );
  if (plain.length === 2) return muxDigits(format, plain[1], plain[0]);
  const selects = decoder(format, plain.length);
  return selectDigits(plain.map((x, at) => [selects[at], x]));
}

/** The eight planes of a decomposition: two of the transfer, three of z and three of v. */
function ownSplit(x: Digits, y: Digits): Bus[] {
  const { transfer, interim } = decompose(x, y);
  return [...transfer, ...interim.z, ...interim.v];
}

/**
 * The same groups of bits, in other codes. If the five top bits make an odd number u, v takes its
 * 1. Where u is 3 or -7 the sum may reach 7 or -7, so the transfer also reads y's bit of weight 2.
 */
const tailoredSplit = (xCode: string, yCode: string, x: Digits, y: Digits): Bus[] =>
  block(`split_${xCode}_${yCode}`, 'Decomposes two coded digits.', { x, y }, ({ x, y }) => {
    const upper = table([...x.slice(1), ...y.slice(1)], 5, (bits) => {
      const u = digitIn(xCode, (bits & 7) << 1) + digitIn(yCode, (bits >> 4) << 2);
      const t = Math.floor((u + 6 + ((bits >> 3) & 1) * (u & 1)) / 10);
      return [0, 2, 3][t + 1] + 4 * (((u >> 1) - 5 * t - 1) & 7);
    });
    const oddBits = (code: string, digit: Digits) =>
      digit.filter((_, at) => at > 1 && digitIn(code, 1 << at) & 1);
    const odd = named('odd', xor([zero], ...oddBits(xCode, x), ...oddBits(yCode, y)));
    const v = table([x[0], y[0], odd, y[1]], 3, (bits) =>
      [1, 1, 1, 2].reduce((sum, weight, at) => sum + weight * ((bits >> at) & 1), 1),
    );
    return { split: [...upper, ...v] };
  }).split;

type Stage = <T extends Bundle>(name: string, value: T) => T;

/** With two codes, one decomposition serves both mixed pairs, and the formats select afterwards. */
function splitOf(accepted: readonly string[], x: Stream, y: Stream, stage: Stage): readonly Bus[] {
  const code = accepted[accepted.length - 1];
  if (code === own) return stage('staged', ownSplit(x.digit, y.digit));
  const both = tailoredSplit(code, code, x.digit, y.digit);
  if (accepted.length === 1) return stage('staged', both);
  const left = muxDigits(x.format, y.digit, x.digit);
  const right = muxDigits(x.format, x.digit, y.digit);
  const all = stage('staged', {
    neither: ownSplit(x.digit, y.digit),
    either: tailoredSplit(own, code, left, right),
    both,
    format: x.format,
    differ: xor(x.format, y.format),
  });
  return muxDigits(all.differ, all.either, muxDigits(all.format, all.both, all.neither));
}

type Tree = { readonly isPipelined: boolean; readonly isRegistered: boolean };

/** Each digit waits a clock for the transfer from the next, which a low `control` makes 0. */
const onlineCell = (tree: Tree, accepted: readonly string[], [x, y]: Stream[], control: Bit) =>
  block('online_adder', 'Adds two streams of digits.', { x, y, control }, (ports) => {
    const stage = tree.isPipelined ? delayed : named;
    const [posibit, negabit, ...interim] = splitOf(accepted, ports.x, ports.y, stage);
    const passes = stage('passes', ports.control);
    const previous = delayed('previous', { z: interim.slice(0, 3), v: interim.slice(3) });
    const transfer = [and(posibit, passes), or(negabit, not(passes))];
    return { s: stage('digit', recompose(previous, transfer)) };
  }).s;

const plainStream = (digit: Digits): Stream => ({ digit, format: [] });

/** Only the first level meets other codes. */
function onlineTree(
  tree: Tree,
  accepted: readonly string[],
  streams: Stream[],
  control: Bit,
): Digits {
  const waited: Stage = (name, x) =>
    upTo(tree.isPipelined ? 3 : 1).reduce((early) => delayed(name, early), x);
  const sums = chunks(streams, 2).map((pair) =>
    pair[1]
      ? onlineCell(tree, accepted, pair, control)
      : waited('waiting', converted(accepted, pair[0])),
  );
  if (sums.length === 1) return sums[0];
  const level = { sums, control: waited('late_control', control) };
  const next = tree.isRegistered ? delayed('level', level) : level;
  return onlineTree(tree, [own], next.sums.map(plainStream), next.control);
}

function codesLegend(accepted: readonly string[]): string {
  const weights = accepted.map((code) => `(-${[...code].join(', ')})`);
  const start = `That holds for s. The bits of an operand's digit weigh`;
  if (accepted.length === 1) return `${start} ${weights[0]}.`;
  const choices = weights.map((text, at) => `${text} for ${at}`);
  return `${start}, by its own format0, format1 and so on, ${choices.join(', ')}.`;
}

/** Of the numbers in a check. The circuit takes any length. */
const digits = 4;

export const onlineAdder = entry(
  'online-adder',
  'adds streams of signed decimal digits, most significant first',
  {
    operands: range(2, 32, 2),
    code: [...codes, 'any'],
    mixed: noOrYes,
    tailored: noOrYes,
    pipelined: noOrYes,
    registered: noOrYes,
    streaming: noOrYes,
  },
  ({ operands: count, code, mixed, tailored, pipelined, registered, streaming }) => {
    if ((code === own || code === 'any') && [mixed, tailored].includes('yes')) {
      throw new Conflict("'mixed' and 'tailored' need one of the other codes, as in 'code=5421'");
    }
    const accepted = code === 'any' ? codes : mixed === 'yes' ? [own, code] : [code];
    const tree = { isPipelined: pipelined === 'yes', isRegistered: registered === 'yes' };
    const hasConversionStage = tree.isPipelined && code !== own && tailored === 'no';
    const levels = bitsFor(count - 1);
    const between = (tree.isRegistered ? levels - 1 : 0) + Number(hasConversionStage);
    const delay = levels * (tree.isPipelined ? 3 : 1) + between;
    const each = <T>(name: string, value: (at: number) => T) =>
      Object.fromEntries(upTo(count).map((at) => [`${name}${at}`, value(at)]));
    const format = below(BigInt(accepted.length), bitsFor(accepted.length - 1));
    const formats = <T>(value: T) => (accepted.length > 1 ? each('format', () => value) : {});
    const codeOf = (values: Values, at: number) => accepted[Number(values[`format${at}`] ?? 0)];
    const digitOf = (values: Values, at: number, place: number): bigint => {
      const bits = bitsAt(values[`x${at}`], 4 * place, 4);
      return bits === 8n && codeOf(values, at) === own ? 0n : bits;
    };
    const number = code === own ? digitStrings(signedDecimal, digits) : 4 * digits;
    // The operands follow enough zeros to clear the tree or, in a stream, lie between their copies.
    const isStream = streaming === 'yes';
    const lead = isStream ? digits : delay + levels;
    return {
      legend: [
        `x0 to x${count - 1} take a digit each clock, and s gives a digit of their sum
        ${delay} ${delay > 1 ? 'clocks' : 'clock'} after the digits of its weight.
        ${signedDecimal.legend}`,
        code === own ? '' : codesLegend(accepted),
        isStream
          ? `Hold control low only as a sum's first digits enter. For n digits it is modulo 10^n.`
          : `Lead with ${lead} zeros, which clear the registers and make room for the sum.`,
      ].join(' '),
      operands: { ...each('x', () => number), ...formats(format) },
      protocol: {
        ports: { ...each('x', () => 4), ...formats(format.width), ...(isStream && { control: 1 }) },
        clocks: (values) =>
          upTo(lead + digits + delay).map((clock) => {
            const place = digits - 1 - (isStream ? clock % digits : clock - lead);
            const control = flag(place < digits - 1);
            return { ...values, ...each('x', (at) => digitOf(values, at, place)), control };
          }),
      },
      build({ control: [control] = [one], ...inputs }) {
        const streams = upTo(count).map((at) => ({
          digit: fromPacked(inputs[`x${at}`]),
          format: inputs[`format${at}`] ?? [],
        }));
        if (tailored === 'yes')
          return { s: toPacked(onlineTree(tree, accepted, streams, control)) };
        const first = { digits: streams.map((x) => converted(accepted, x)), control };
        const plain = hasConversionStage ? delayed('converted', first) : first;
        return {
          s: toPacked(onlineTree(tree, [own], plain.digits.map(plainStream), plain.control)),
        };
      },
      expect(values, _, trace) {
        const terms = upTo(count).flatMap((at) =>
          upTo(digits).map(
            (place) =>
              digitIn(codeOf(values, at), Number(digitOf(values, at, place))) * 10 ** place,
          ),
        );
        const given = trace.slice(isStream ? -digits : lead).map(({ s }) => s);
        const sum = numberIn(signedDecimal, packFields(given.toReversed(), 4), given.length);
        const error = Number(sum) - terms.reduce((x, y) => x + y);
        return (isStream ? error % 10 ** digits : error) === 0;
      },
    };
  },
);
