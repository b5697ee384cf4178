// The lines of `verify --command`: `MNEMONIC ROUND A B C`, answered by `RESULT FLAGS`.

import { hexDigits } from '../../diagnostics/wording.ts';
import { unitRoundings } from '../../runtime/decimal/core.ts';
import { readValue } from '../vectors/dectest-vector.ts';
import {
  type Domain,
  type Encoding,
  fromText,
  longestText,
  readNumber,
  wordOf,
} from '../vectors/domains.ts';
import { inEncoding, operationNamed } from '../vectors/operations.ts';
import type { OperationResult, Request } from '../vectors/vector.ts';

/** An operand that is not used is a zero as wide as the first. */
export function requestLine({ operation: { mnemonic, inputs }, rounding, operands }: Request) {
  let line = `${mnemonic} ${rounding}`;
  for (let at = 0; at < 3; at++) {
    line += ` ${at < inputs.length ? wordOf(inputs[at], operands[at]) : hexDigits(0, inputs[0].width)}`;
  }
  return line;
}

export function answerLine({ operation }: Request, { bits, flags }: OperationResult): string {
  return `${wordOf(operation.output, bits)} ${hexDigits(flags, 8)}`;
}

/** Whether the line is one that a Verilog simulator prints by itself among the answers. */
export const isRemark = (line: string) =>
  /^(VCD|FST|LXT2?) (info|warning)|^- .*(Veril|S i m)|\$finish called/.test(line);

const readBits = ({ width }: Domain, word: string) =>
  word.length === width / 4 && /^[\da-f]+$/i.test(word) ? BigInt(`0x${word}`) : undefined;

/** How a number is spelled is not compared, unless the operation's result is a string. */
function readResult(domain: Domain, word: string): bigint | undefined {
  if (domain.width > 0) return readBits(domain, word);
  if (word.length > longestText || /[^!-~]/.test(word)) return undefined;
  if (domain.type.kind === 'string') return fromText(word);
  const x = readNumber(word);
  return x && domain.encode(x);
}

/** Letters may be in either case, and spaces may vary; the numbers of digits may not. */
export function parseAnswer({ operation }: Request, line: string): OperationResult | undefined {
  const match = /^\s*(\S+)\s+([01][\da-f])\s*$/i.exec(line);
  const bits = match ? readResult(operation.output, match[1]) : undefined;
  if (!match || bits === undefined) return undefined;
  return { bits, flags: Number.parseInt(match[2], 16) };
}

function readOperand(domain: Domain, word: string) {
  const bits = domain.width > 0 ? readBits(domain, word.replace(/^0x/i, '')) : undefined;
  if (bits === undefined) return readValue(domain, word);
  return domain.holds(domain.decode(bits)) ? bits : undefined;
}

/** A request line, in which operands may also be numbers, and unused ones left out. */
export function parseRequest(line: string, encoding: Encoding = 'dpd'): Request | undefined {
  const [mnemonic, mode, ...words] = line.trim().split(/\s+/);
  const named = operationNamed(mnemonic);
  const rounding = unitRoundings.find((code) => String(code) === mode);
  if (!named || rounding === undefined) return undefined;
  if (words.length < named.arity || words.length > 3) return undefined;
  const operation = inEncoding(named, encoding);
  const operands = operation.inputs.map((domain, at) => readOperand(domain, words[at]));
  const isRead = operands.every((operand) => typeof operand === 'bigint');
  return isRead ? { operation, rounding, operands } : undefined;
}
