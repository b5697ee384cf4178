// Formats faults and instructions for messages.

import { decodeInstruction } from '../backend/assembly/encode.ts';
import { printInstruction } from '../backend/assembly/print-instruction.ts';
import { hex } from '../diagnostics/wording.ts';
import type { Fault, Frame } from './types.ts';

/** A branch's target is shown as an address, unless `name` has something better. */
export function describeInstruction(
  word: number,
  address: number,
  name: (address: number) => string = hex,
): string {
  const instruction = decodeInstruction(word);
  if (!instruction) return `.word ${hex(word >>> 0, 32)}`;
  return printInstruction(instruction).replace(/(?<=\s)\.([+-]\w+)?$/, (_, distance = '+0') =>
    name(address + Number(distance.slice(1)) * (distance[0] === '-' ? -1 : 1)),
  );
}

export function describePlace(frame: Frame): string {
  if (frame.function === undefined) return hex(frame.address);
  return frame.offset === 0 ? frame.function : `${frame.function}+${hex(frame.offset)}`;
}

function describeFrame(frame: Frame): string {
  const { source } = frame;
  return describePlace(frame) + (source ? ` at ${source.file}:${source.line}` : '');
}

/** Several lines, each ending in a line feed. */
export function describeFault(fault: Fault): string {
  const { signal, cause, hint, instruction, backtrace, isTruncated } = fault;
  const [place, ...callers] = backtrace;
  const lines = [`${signal}: ${cause}`, `  in ${describeFrame(place)}`];
  if (instruction !== undefined) {
    const text = describeInstruction(instruction, place.address);
    lines.push(`    ${hex(place.address)}: ${text}`);
  }
  for (let start = 0, end = 0; start < callers.length; start = end) {
    while (callers[end]?.address === callers[start].address) end++;
    const repeats = end - start > 1 ? ` (${end - start} times)` : '';
    lines.push(`  called from ${describeFrame(callers[start])}${repeats}`);
  }
  if (isTruncated) lines.push('  and earlier calls');
  if (hint) lines.push(`note: ${hint}`);
  return `${lines.join('\n')}\n`;
}
