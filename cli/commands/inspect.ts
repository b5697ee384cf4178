import { Command } from 'commander';
import * as messages from '../../diagnostics/catalogue/verify.ts';
import { hex } from '../../diagnostics/wording.ts';
import { choice } from '../../difftest/campaign/flags.ts';
import { Failure } from '../../driver/failure.ts';
import * as decimal from '../../runtime/decimal/core.ts';
import { decletValues } from '../../runtime/decimal/declet.ts';
import { writeStream } from '../files.ts';

interface InspectFlags {
  readonly format?: string;
  readonly encoding: string;
  readonly json?: boolean;
}

export function inspectCommand(): Command {
  return (
    new Command('inspect')
      .description("Show a decimal number's fields and encodings.")
      .argument('<value...>', 'a number, with or without a C suffix, or 8, 16 or 32 hex digits')
      .option('--format <bits>', '32, 64 or 128; by default from the suffix or the length, or 64')
      .option('--encoding <name>', 'read bit patterns as dpd or bid', 'dpd')
      .option('--json', 'print a JSON object for each value')
      // Negative values, such as -inf, look like options.
      .allowUnknownOption()
      .addHelpText('after', '\nExample:\n  dfpcc inspect 50.5 -1.20DF 0x2234000000000285')
      .action((texts: string[], flags: InspectFlags) => {
        const inspections = texts.map((text) => inspect(text, flags));
        const shown = flags.json
          ? inspections.map((inspection) => `${JSON.stringify(inspection)}\n`).join('')
          : inspections.map(describe).join('\n');
        writeStream('stdout', shown);
      })
  );
}

interface Reading {
  readonly format: decimal.Format;
  readonly value: decimal.DecimalNumber;
  /** The bits as they were given, which may not be canonical. */
  readonly given?: Partial<Record<decimal.Encoding, bigint>>;
  readonly notes: string[];
}

const formats = Object.values(decimal.formats);
const suffixes: Readonly<Record<string, decimal.Format>> = {
  df: decimal.decimal32,
  dd: decimal.decimal64,
  dl: decimal.decimal128,
};

function readBits(
  text: string,
  digits: string,
  encoding: decimal.Encoding,
  wanted?: decimal.Format,
) {
  const format = wanted ?? formats.find(({ width }) => width === 4 * digits.length);
  if (!format || 4 * digits.length > format.width) {
    const expected = format ? `at most ${format.width / 4}` : "8, 16 or 32, or '--format'";
    throw new Failure(messages.badPatternLength(text, digits.length, expected));
  }
  const bits = BigInt(`0x${digits}`);
  const other = encoding === 'dpd' ? 'bid' : 'dpd';
  const value = decimal.decode(format, encoding, bits);
  const canonical = decimal.encode(format, encoding, value);
  const misread = decimal.print(decimal.decode(format, other, bits));
  const notes = [`read as ${encoding.toUpperCase()}; as ${other.toUpperCase()} it is ${misread}`];
  if (canonical !== bits)
    notes.push(`not canonical; that would be ${hex(canonical, format.width)}`);
  return { format, value, given: { [encoding]: bits }, notes };
}

function read(text: string, flags: InspectFlags): Reading {
  const width = flags.format?.replace(/^_?d(ecimal)?/i, '');
  const widths = formats.map((format) => String(format.width));
  const wanted =
    width === undefined ? undefined : formats[widths.indexOf(choice('format', width, widths))];
  const encoding = choice('encoding', flags.encoding.toLowerCase(), ['dpd', 'bid'] as const);
  const plain = text.trim().replace(/[_']/g, '');
  const [, numeral = '', suffix = ''] = /^(.*?)(d[fdl])?$/is.exec(plain) ?? [];
  if (!decimal.parseExact(numeral, 40)) {
    const digits = /^(?:0x|#)([\da-f]+)(?:u?l{0,2}|n)$|^((?:[\da-f]{8})+)$/i.exec(plain);
    if (!digits) throw new Failure(messages.notInspectable(text));
    return readBits(text, digits[1] ?? digits[2], encoding, wanted);
  }
  const format = wanted ?? suffixes[suffix.toLowerCase()] ?? decimal.decimal64;
  const context = decimal.newContext(format);
  const value = decimal.parse(context, numeral);
  if (!value) throw new Failure(messages.longPayload(text, format.width));
  const raised = decimal.flagNames(context.flags).join(' and ');
  const notes = raised ? [`rounded to nearest, raising ${raised}`] : [];
  if (/^([\da-f]{16}){1,2}$/i.test(plain)) notes.push('read as a number; write 0x before bits');
  return { format, value, notes };
}

const binary = (bits: bigint, width: number) => bits.toString(2).padStart(width, '0');

function inspect(text: string, flags: InspectFlags) {
  const { format, value, given, notes } = read(text, flags);
  const dpd = given?.dpd ?? decimal.encode(format, 'dpd', value);
  const bid = given?.bid ?? decimal.encode(format, 'bid', value);
  const { continuation } = decimal.fieldWidths(format);
  const bits = binary(dpd, format.width);
  const declets = (bits.slice(6 + continuation).match(/.{10}/g) ?? []).map((declet) => ({
    bits: declet,
    digits: String(decletValues[Number.parseInt(declet, 2)]).padStart(3, '0'),
  }));
  const isNumber = value.kind === 'finite';
  return {
    value: decimal.print(value),
    format: `decimal${format.width}`,
    class: decimal.classify(format, value),
    sign: Number(value.negative),
    coefficient: isNumber ? String(value.coefficient) : undefined,
    exponent: isNumber ? value.exponent : undefined,
    biasedExponent: isNumber ? value.exponent - format.minExponent : undefined,
    payload: decimal.isNan(value) ? String(value.coefficient) : undefined,
    dpd: hex(dpd, format.width),
    combination: bits.slice(1, 6),
    continuation: bits.slice(6, 6 + continuation),
    declets,
    bid: hex(bid, format.width),
    notes,
  };
}

/** As many as a line of 80 columns holds. */
const decletsInRow = 6;

function describe(x: ReturnType<typeof inspect>): string {
  const rows: [string, string | undefined][] = [
    ['value', `${x.value} (${x.format})`],
    ['class', x.class],
    ['sign', x.sign ? '1 (-)' : '0 (+)'],
    ['coefficient', x.coefficient],
    ['exponent', x.coefficient && `${x.exponent} (biased ${x.biasedExponent})`],
    ['payload', x.payload],
    ['DPD', x.dpd],
    ['  fields', `sign ${x.sign}, combination ${x.combination}, continuation ${x.continuation}`],
  ];
  for (let start = 0; start < x.declets.length; start += decletsInRow) {
    const part = x.declets.slice(start, start + decletsInRow);
    rows.push(['  declets', part.map(({ bits }) => bits).join(' ')]);
    rows.push(['  digits', part.map(({ digits }) => digits.padStart(10)).join(' ')]);
  }
  rows.push(['BID', x.bid], ...x.notes.map((note): [string, string] => ['note', note]));
  return rows.map(([label, text]) => (text ? `${label.padEnd(13)}${text}\n` : '')).join('');
}
