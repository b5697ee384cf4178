// Reads the name of a runtime helper, to say what it does and why no instruction does it.

import type { Target } from '../../../ir/target.ts';
import type { Value } from '../../../ir/values.ts';
import { opcodeNamed } from '../opcodes.ts';
import { floatPatterns } from '../select/float-patterns.ts';

export interface Helper {
  /** The IR operation that it stands for. */
  readonly op: string;
  /** What it computes, with `$1` and so on for its operands. */
  readonly meaning: string | undefined;
  readonly noun: string;
  /** The decimal type that it works on, and the key of the pattern that would replace it. */
  readonly type: string;
  readonly pattern: string;
}

const types: Readonly<Record<string, string>> = { sd: 'd32', dd: 'd64', td: 'd128' };

/** By the start of the helper's name: the operation, a noun for it, and its meaning. */
const operations: readonly [RegExp, string, string, string?][] = [
  [/^add/, 'fadd', 'add', '$1 + $2'],
  [/^sub/, 'fsub', 'subtract', '$1 - $2'],
  [/^mul/, 'fmul', 'multiply', '$1 * $2'],
  [/^div/, 'fdiv', 'divide', '$1 / $2'],
  [/^fma/, 'fma', 'fused multiply-add', '$1 * $2 + $3'],
  [/^fms/, 'fms', 'fused multiply-subtract', '$1 * $2 - $3'],
  [/^fnma/, 'fnma', 'negated multiply-add', '-($1 * $2 + $3)'],
  [/^fnms/, 'fnms', 'negated multiply-subtract', '-($1 * $2 - $3)'],
  [/^quantize/, 'quantize', 'quantize', 'quantize($1, $2)'],
  [/^(eq|ne|lt|le|gt|ge|unord|compare)/, 'fcompare', 'compare', 'compare($1, $2)'],
  [/^fix(?!uns)/, 'tosigned', 'conversion to an integer'],
  [/^float(?!uns)/, 'fromsigned', 'conversion from an integer'],
  [/^(fixuns|floatuns)/, 'convert', 'conversion of unsigned integers'],
  [/^(extend|trunc)/, 'convert', 'conversion between floating types'],
];

export function helperCalled(callee: Value): Helper | undefined {
  const name =
    callee.op === 'symbol' ? /^__(?:dpd|bid)_([a-z]+)/.exec(callee.name)?.[1] : undefined;
  const found = operations.find(([start]) => name && start.test(name));
  if (!name || !found) return undefined;
  const [start, op, noun, meaning] = found;
  const modes = name.replace(start, '').match(/../g) ?? [];
  const type = modes.map((mode) => types[mode]).find((known) => known);
  if (!type) return undefined;
  const operands = modes.map((mode) => types[mode] ?? (mode === 'di' ? 'i64' : mode));
  return { op, noun, meaning, type, pattern: [op, ...operands].join(' ') };
}

export function reasonForCall({ noun, type, pattern }: Helper, target: Target): string {
  if (!target.hardDfp) return '-msoft-dfp does decimal arithmetic in the library';
  const name = floatPatterns[pattern];
  const what = type === 'd64' ? noun : `decimal${type.slice(1)} ${noun}`;
  if (!name) return `no instruction set has a ${what}`;
  const { set, timing } = opcodeNamed(name).row;
  if (timing === 'decimalFused' && !target.hardDfma) return `-msoft-dfma turns off ${name}`;
  return `the ${target.isa} set has no ${what}; -mdfp-isa=${set} has ${name}`;
}
