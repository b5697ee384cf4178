// Cowlishaw's decTest syntax: directives such as `rounding: half_even`, and cases such as
// `add001 add 1.0 '2E+3' -> 2001.0`, followed by the conditions that they raise.

import {
  type DecimalNumber,
  decimal64,
  decode,
  type Encoding,
  Flag,
  type Format,
  formats,
  newContext,
  parse,
  Rounding,
} from '../../runtime/decimal/core.ts';
import { type BadLine, bad } from './entry.ts';

export interface DecTestCase {
  readonly kind: 'case';
  readonly line: number;
  readonly id: string;
  /** In lower case. */
  readonly operation: string;
  /** Unquoted. `#` and hex digits is an encoding; `#` alone is a null pointer. */
  readonly operands: readonly string[];
  readonly result: string;
  /** The conditions that are IEEE flags, in DFSR layout. */
  readonly flags: number;
  readonly rounding: Rounding;
  /** Undefined where the directives in force describe no interchange format. */
  readonly format: Format | undefined;
  /** Of the values after `#`. The directive `encoding: bid` is our addition. */
  readonly encoding: Encoding;
}

export const roundingNames: ReadonlyMap<string, Rounding> = new Map([
  ['half_even', Rounding.tiesToEven],
  ['up', Rounding.awayFromZero],
  ['ceiling', Rounding.towardPositive],
  ['floor', Rounding.towardNegative],
  ['down', Rounding.towardZero],
  ['half_up', Rounding.tiesToAway],
  ['half_down', Rounding.tiesTowardZero],
  ['05up', Rounding.zeroFiveUp],
]);

const conditionFlags: ReadonlyMap<string, number> = new Map([
  ['underflow', Flag.underflow],
  ['overflow', Flag.overflow],
  ['inexact', Flag.inexact],
  ['division_by_zero', Flag.divideByZero],
  ['invalid_operation', Flag.invalid],
  ['conversion_syntax', Flag.invalid],
  ['division_impossible', Flag.invalid],
  ['division_undefined', Flag.invalid],
  ['insufficient_storage', Flag.invalid],
  ['invalid_context', Flag.invalid],
  ['clamped', 0],
  ['lost_digits', 0],
  ['rounded', 0],
  ['subnormal', 0],
]);

/** The words of a line before its comment. A quote inside quotes is written twice. */
function splitWords(text: string): string[] {
  const words: string[] = [];
  for (const [word] of text.matchAll(/--.*|(?:'[^']*')+|(?:"[^"]*")+|\S+/g)) {
    if (word.startsWith('--')) break;
    const quote = /^(['"]).*\1$/.exec(word)?.[1];
    words.push(quote ? word.slice(1, -1).replaceAll(quote + quote, quote) : word);
  }
  return words;
}

/** Reads one file line by line. Until directives say otherwise, it is decimal64, ties to even. */
export class DecTestReader {
  private rounding: Rounding = Rounding.tiesToEven;
  private readonly settings = new Map<string, number>();
  private format: Format | undefined = decimal64;
  private encoding: Encoding = 'dpd';

  /** Gives undefined for a directive, a comment or a blank. */
  read(text: string, line: number): DecTestCase | BadLine | undefined {
    const words = splitWords(text);
    if (words.length === 0) return undefined;
    const arrow = words.indexOf('->');
    if (arrow < 0) {
      const directive = /^(\w+) ?: ?(\S+)$/.exec(words.join(' ').toLowerCase());
      return directive ? this.obey(directive[1], directive[2]) : bad('noArrow');
    }
    if (arrow < 3) return bad('noOperands');
    const [result, ...conditions] = words.slice(arrow + 1);
    if (result === undefined) return bad('noResult');
    let flags = 0;
    for (const condition of conditions) {
      const flag = conditionFlags.get(condition.toLowerCase());
      if (flag === undefined) return bad('flag', condition);
      flags |= flag;
    }
    const [id, name, ...operands] = words.slice(0, arrow);
    const { rounding, format, encoding } = this;
    const operation = name.toLowerCase();
    const settings = { rounding, format, encoding };
    return { kind: 'case', line, id, operation, operands, result, flags, ...settings };
  }

  private obey(name: string, value: string): BadLine | undefined {
    if (name === 'version') return undefined;
    if (name === 'dectest') return bad('include', value);
    if (name === 'rounding') {
      const rounding = roundingNames.get(value);
      if (rounding === undefined) return bad('rounding', value);
      this.rounding = rounding;
      return undefined;
    }
    if (name === 'encoding') {
      if (value !== 'dpd' && value !== 'bid') return bad('encoding', value);
      this.encoding = value;
      return undefined;
    }
    if (!Object.hasOwn(settingsOf(decimal64), name)) return bad('directive', name);
    if (!/^[+-]?\d+$/.test(value)) return bad('integer', value);
    this.settings.set(name, Number(value));
    this.format = [decimal64, ...Object.values(formats)].find((format) =>
      Object.entries(settingsOf(format)).every(
        ([setting, wanted]) => (this.settings.get(setting) ?? wanted) === wanted,
      ),
    );
    return undefined;
  }
}

/** The directives that describe a format. */
export function settingsOf({ precision, emax, emin }: Format) {
  return { precision, maxexponent: emax, minexponent: emin, extended: 1, clamp: 1 };
}

/** An operand or result as the format holds it; undefined for a null or for other text. */
export function readOperand(format: Format, text: string, rounding?: Rounding) {
  if (!text.startsWith('#')) return parse(newContext(format, rounding), text);
  return readEncoded(format, text);
}

function readEncoded(format: Format, text: string): DecimalNumber | undefined {
  if (!/^#[\da-f]+$/i.test(text) || text.length !== 1 + format.width / 4) return undefined;
  return decode(format, 'dpd', BigInt(`0x${text.slice(1)}`));
}
