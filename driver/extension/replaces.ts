// Reads the C that an instruction replaces: `a / b`, `quantized64(a, 0.01)` or `(long)a`.

import type { ExtensionPattern } from '../../backend/codegen/select/extensions.ts';
import * as core from '../../runtime/decimal/core.ts';
import type { Semantics } from '../../simulator/units/semantics.ts';

/** For what the IR has an operation for, that and the stem of the mnemonic for its reference. */
const operations: Readonly<Partial<Record<string, readonly [string, string, number]>>> = {
  '+': ['fadd', 'add', 2],
  '-': ['fsub', 'sub', 2],
  '*': ['fmul', 'mul', 2],
  '/': ['fdiv', 'div', 2],
  quantize: ['quantize', 'quant', 2],
  fma: ['fma', 'madd', 3],
};

const operandNames = ['a', 'b', 'c'];

export interface Replaced {
  readonly pattern: Pick<ExtensionPattern, 'op' | 'callee' | 'terms'>;
  readonly original: NonNullable<Semantics['original']>;
  /** With `$1` for the first operand and so on. */
  readonly meaning: string;
}

type Signature = Pick<Semantics, 'format' | 'arity' | 'operandType' | 'resultType'>;

interface Form {
  readonly op: string;
  readonly callee?: string;
  /** The mnemonic that `verify` knows it by. */
  readonly reference: string;
  readonly words: readonly string[];
}

function formOf(text: string, { format, operandType, resultType }: Signature): Form | undefined {
  const letter = format.width === 128 ? 'q' : 'd';
  if (operandType === 'integer') {
    const isCast = text === '(_Decimal64)a';
    return isCast ? { op: 'fromsigned', reference: 'dfxtod', words: ['a'] } : undefined;
  }
  if (text === '(long)a' && resultType === 'integer') {
    return { op: 'tosigned', reference: 'dfdtox', words: ['a'] };
  }
  const [, left, sign, right] = /^([\w.]+)([-+*/])([\w.]+)$/.exec(text) ?? [];
  const [, callee, list] = /^([a-z_]\w*)\((.*)\)$/i.exec(text) ?? [];
  if (!sign && !callee) return undefined;
  const words = sign ? [left, right] : list.split(',');
  const [, stem = '', width] = /^(\w+)d(32|64|128)$/.exec(callee ?? '') ?? [];
  if (width && Number(width) !== format.width) return undefined;
  const key = sign ?? stem;
  const operation = Object.hasOwn(operations, key) ? operations[key] : undefined;
  if (!operation) {
    const reference = `df${stem.replace(/^f(?=max|min|mod|dim)/, '')}${letter}`;
    return { op: 'call', callee, reference, words };
  }
  const [op, mnemonic, count] = operation;
  const fits = words.length === count && resultType === 'decimal';
  return fits ? { op, reference: `df${mnemonic}${letter}`, words } : undefined;
}

/** Nothing, unless the text has one of the forms and uses each of the operands once. */
export function readReplaced(written: string, signature: Signature): Replaced | undefined {
  const { format, arity } = signature;
  const form = formOf(written.replace(/\s/g, ''), signature);
  if (!form) return undefined;
  const { op, callee, reference, words } = form;
  const named = words.filter((word) => operandNames.includes(word));
  if (named.toSorted().join() !== operandNames.slice(0, arity).join()) return undefined;
  const terms = words.map((word) => {
    if (named.includes(word)) return operandNames.indexOf(word);
    const number = core.parseExact(word.replace(/d[dl]$/i, ''), format.precision + 1);
    return number && core.fits(format, number) ? number : undefined;
  });
  if (!terms.every((term) => term !== undefined)) return undefined;
  const bits = terms.map((term) =>
    typeof term === 'number' ? term : core.encode(format, 'dpd', term),
  );
  return {
    pattern: { op, callee, terms: bits },
    original: { mnemonic: reference, terms },
    meaning: written.trim().replace(/\b[abc]\b/g, (name) => `$${operandNames.indexOf(name) + 1}`),
  };
}
