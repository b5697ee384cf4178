// The lines of `verify --command`: `MNEMONIC ROUND A B C`, answered by `RESULT FLAGS`.

import { hexDigits } from '../../diagnostics/wording.ts';
import { unitRoundings } from '../../runtime/decimal/core.ts';
import { readValue } from '../vectors/dectest-vector.ts';
import { operationNamed, widthOf } from '../vectors/operations.ts';
import type { Outcome, Request } from '../vectors/vector.ts';

export function requestLine({ operation, rounding, operands }: Request): string {
  const width = widthOf(operation.format, operation.operandType);
  const [a, b = 0n, c = 0n] = operands;
  const fields = `${hexDigits(a, width)} ${hexDigits(b, width)} ${hexDigits(c, width)}`;
  return `${operation.mnemonic} ${rounding} ${fields}`;
}

export function answerLine({ operation }: Request, { bits, flags }: Outcome): string {
  const width = widthOf(operation.format, operation.resultType);
  return `${hexDigits(bits, width)} ${hexDigits(flags, 8)}`;
}

/** Whether the line is one that a Verilog simulator prints by itself among the answers. */
export const isRemark = (line: string) =>
  /^(VCD|FST|LXT2?) (info|warning)|^- .*(Veril|S i m)|\$finish called/.test(line);

/** Letters may be in either case, and spaces may vary; the numbers of digits may not. */
export function parseAnswer({ operation }: Request, line: string): Outcome | undefined {
  const match = /^\s*([\da-f]+)\s+([01][\da-f])\s*$/i.exec(line);
  if (match?.[1].length !== widthOf(operation.format, operation.resultType) / 4) return undefined;
  return { bits: BigInt(`0x${match[1]}`), flags: Number.parseInt(match[2], 16) };
}

/** A request line, in which operands may also be numbers, and unused ones left out. */
export function parseRequest(line: string): Request | undefined {
  const [mnemonic, mode, ...texts] = line.trim().split(/\s+/);
  const operation = operationNamed(mnemonic);
  const rounding = unitRoundings.find((code) => String(code) === mode);
  if (!operation || rounding === undefined) return undefined;
  if (texts.length < operation.arity || texts.length > 3) return undefined;
  const digits = widthOf(operation.format, operation.operandType) / 4;
  const operands = texts.slice(0, operation.arity).map((text) => {
    const bare = text.replace(/^0x/i, '');
    const isEncoded = bare.length === digits && /^[\da-f]+$/i.test(bare);
    return isEncoded ? BigInt(`0x${bare}`) : readValue(operation, 'operandType', text);
  });
  const isRead = operands.every((operand) => typeof operand === 'bigint');
  return isRead ? { operation, rounding, operands } : undefined;
}
