// The operations that can be tested, each with its reference semantics.

import {
  instructionSemantics,
  type Semantics,
  semanticsOf,
} from '../../simulator/units/semantics.ts';

export {
  decodeValue,
  encodeValue,
  type Shape,
  type ValueType,
  widthOf,
} from '../../simulator/units/semantics.ts';

/** Each takes in those before it. `all` adds operations that libraries have and no unit does. */
export const operationSets = ['base', 'full', 'ext', 'all'] as const;
export type OperationSet = (typeof operationSets)[number];

export interface Operation extends Semantics {
  /** Its place in `operations`. */
  readonly code: number;
  readonly set: OperationSet;
}

/** Hex vector files carry an operation's place in this list, so the order is fixed. */
const numbered = `dfaddd dfsubd dfmuld dfmaddd dfmsubd dfdivd dfnmsubd dfnmaddd dfcmpd dfcmped
  dfquantd dfxtod dfdtox dfaddq dfsubq dfmulq dfdivq dfcmpq dfcmpeq dfsqrtd dfsqrtq dfmaddq dfmsubq
  dfquantq`.split(/\s+/);

/** An instruction that is not in the list takes the next number. */
const mnemonics = new Set([...numbered, ...instructionSemantics.map(({ mnemonic }) => mnemonic)]);

export const operations: readonly Operation[] = Array.from(mnemonics, (mnemonic, code) => {
  const semantics = semanticsOf(mnemonic);
  return { ...semantics, code, set: semantics.instructionSet ?? 'all' };
});

export function operationsIn(set: OperationSet): Operation[] {
  const rank = operationSets.indexOf(set);
  return operations.filter((operation) => operationSets.indexOf(operation.set) <= rank);
}

export function operationNamed(mnemonic: string): Operation | undefined {
  return operations.find((operation) => operation.mnemonic === mnemonic);
}
