// The operations and calls that an extension's instructions take the place of.

import type { Target } from '../../../ir/target.ts';
import { bitsOf, type ValueType } from '../../../ir/types.ts';
import type { Instruction, Value } from '../../../ir/values.ts';
import { addedTo } from '../../isa/subset.ts';

export interface ExtensionPattern {
  readonly mnemonic: string;
  readonly op: string;
  /** For a call. */
  readonly callee?: string;
  /** Whether that is the function which the instruction's builtin calls, and nothing defines. */
  readonly isBuiltin?: boolean;
  /** For each operand in the IR: which of the instruction's it is, or the bits it must have. */
  readonly terms: readonly (number | bigint)[];
  readonly operandType: ValueType;
  readonly resultType: ValueType;
}

export const extensionPatterns: ExtensionPattern[] = [];

export interface ExtensionUse {
  readonly pattern: ExtensionPattern;
  readonly operands: readonly Value[];
}

const patternsOf = ({ hardDfp, isa }: Target) =>
  extensionPatterns.filter(({ mnemonic }) => hardDfp && addedTo(isa).includes(mnemonic));

function operandsFor(pattern: ExtensionPattern, { op, type, operands }: Instruction) {
  const { terms, callee, operandType } = pattern;
  if (op !== pattern.op || type !== pattern.resultType) return undefined;
  const [first, ...rest] = operands;
  if (callee && (first.op !== 'symbol' || first.name !== callee)) return undefined;
  const given = callee ? rest : operands;
  if (given.length !== terms.length) return undefined;
  const found: Value[] = [];
  for (const [at, term] of terms.entries()) {
    const value = given[at];
    if (value.type !== operandType) return undefined;
    if (typeof term === 'number') found[term] = value;
    else if (value.op !== 'constant' || BigInt.asUintN(bitsOf(operandType), value.value) !== term) {
      return undefined;
    }
  }
  return found;
}

/** The first pattern that fits. */
export function extensionUse(target: Target, instruction: Instruction): ExtensionUse | undefined {
  if (extensionPatterns.length === 0) return undefined;
  for (const pattern of patternsOf(target)) {
    const operands = operandsFor(pattern, instruction);
    if (operands) return { pattern, operands };
  }
  return undefined;
}

const inC: Partial<Record<ValueType, string>> = { d64: '_Decimal64', d128: '_Decimal128' };

/** Each instruction's builtin, as the text of a `-D` flag. */
export function builtinMacros(target: Target): string[] {
  return patternsOf(target)
    .filter(({ isBuiltin }) => isBuiltin)
    .map(({ mnemonic, callee, terms, operandType, resultType }) => {
      const parameters = terms.map(() => inC[operandType] ?? 'long');
      const declaration = `extern ${inC[resultType] ?? 'long'} ${callee}(${parameters})`;
      const names = [...'abc'].slice(0, terms.length).map((name) => `__${name}`);
      const body = `__extension__({ ${declaration}; ${callee}(${names}); })`;
      return `__builtin_${mnemonic}(${names})=${body}`;
    });
}
