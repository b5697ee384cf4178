// The operations that can be tested, each with its reference semantics.

import { type DecimalIsa, mnemonicsOf } from '../../backend/isa/subset.ts';
import { decimal32 } from '../../runtime/decimal/core.ts';
import * as unit from '../../simulator/units/semantics.ts';
import { type Domain, domainOf, type Encoding, type ValueType } from './domains.ts';
import { type Definition, functions, int64, orderType } from './functions.ts';

/**
 * Each takes in those before it. `all` adds the arithmetic that no unit has, and `library` adds
 * decimal32 and the other functions of the C runtime.
 */
export const operationSets = ['base', 'full', 'ext', 'all', 'library'] as const;
export type OperationSet = (typeof operationSets)[number];

export interface Operation extends Omit<Definition, 'inputs' | 'output'> {
  /** Its place in `operations`. */
  readonly code: number;
  readonly set: OperationSet | 'extension';
  readonly encoding: Encoding;
  readonly arity: number;
  readonly inputs: readonly Domain[];
  readonly output: Domain;
}

/** Hex vector files carry an operation's place in the list, so the order is fixed. */
const arithmetic = `dfaddd dfsubd dfmuld dfmaddd dfmsubd dfdivd dfnmsubd dfnmaddd dfcmpd dfcmped
  dfquantd dfxtod dfdtox dfaddq dfsubq dfmulq dfdivq dfcmpq dfcmpeq dfsqrtd dfsqrtq dfmaddq dfmsubq
  dfquantq`.split(/\s+/);
const moreArithmetic = `dfnmsubq dfnmaddq dfadds dfsubs dfmuls dfmadds dfmsubs dfdivs dfnmsubs
  dfnmadds dfcmps dfcmpes dfquants dfsqrts`.split(/\s+/);

const instructionSets = new Map(
  unit.instructionSemantics.map(({ mnemonic, instructionSet }) => [mnemonic, instructionSet]),
);

function ofMnemonic(mnemonic: string): Definition {
  const semantics = unit.semanticsOf(mnemonic);
  return ofSemantics({
    ...semantics,
    format: mnemonic.endsWith('s') ? decimal32 : semantics.format,
  });
}

function ofSemantics(semantics: unit.Semantics): Definition {
  const { format } = semantics;
  const types: Record<unit.ValueType, ValueType> = {
    decimal: { kind: 'decimal', format },
    integer: int64,
    order: orderType,
  };
  const inputs = Array<ValueType>(semantics.arity).fill(types[semantics.operandType]);
  return { ...semantics, format, inputs, output: types[semantics.resultType] };
}

const standard = [...[...arithmetic, ...moreArithmetic].map(ofMnemonic), ...functions];

/** An extension's instruction is held to the reference for what it replaces, where there is one. */
function ofInstruction(semantics: unit.Semantics): Definition {
  const own = ofSemantics(semantics);
  if (semantics.instructionSet !== 'extension') return own;
  const { mnemonic, terms = [] } = semantics.original ?? {};
  const original = standard.find(
    (other) =>
      other.mnemonic === mnemonic &&
      other.inputs.length === terms.length &&
      other.inputs.every(({ kind }) => kind === own.inputs[0].kind) &&
      other.output.kind === own.output.kind,
  );
  const usual = own.inputs[0].kind === 'decimal' && semantics.arity === 1 ? 'integral' : own.shape;
  if (!original) return { ...own, shape: usual };
  const compute: Definition['compute'] = (context, ...operands) =>
    original.compute(
      context,
      ...terms.map((term) => (typeof term === 'number' ? operands[term] : term)),
    );
  const isSame = terms.every((term, at) => term === at);
  return {
    ...own,
    compute,
    shape: isSame ? original.shape : usual,
    subtracts: isSame && original.subtracts,
  };
}

/** An instruction replaces the function of its name, or else takes the next number. */
const definitions = new Map(
  [...standard, ...unit.instructionSemantics.map(ofInstruction)].map((definition) => [
    definition.mnemonic,
    definition,
  ]),
);

function operationOf(definition: Definition, code: number, encoding: Encoding): Operation {
  const { mnemonic, format, shape, compute, decTest, fpgen, departs } = definition;
  // The members are spelled out so that every operation has one layout, which V8 reads faster.
  return {
    code,
    set: instructionSets.get(mnemonic) ?? (code < arithmetic.length ? 'all' : 'library'),
    encoding,
    arity: definition.inputs.length,
    inputs: definition.inputs.map((type) => domainOf(type, encoding)),
    output: domainOf(definition.output, encoding),
    subtracts: definition.subtracts ?? false,
    copiesBits: definition.copiesBits ?? false,
    ...{ mnemonic, format, shape, compute, decTest, fpgen, departs },
  };
}

const tables: Partial<Record<Encoding, readonly Operation[]>> = {};

/** By code. */
export function operationsFor(encoding: Encoding): readonly Operation[] {
  tables[encoding] ??= [...definitions.values()].map((definition, code) =>
    operationOf(definition, code, encoding),
  );
  return tables[encoding];
}

export const operations = operationsFor('dpd');

export const inEncoding = ({ code }: Operation, encoding: Encoding) =>
  operationsFor(encoding)[code];

export const isInstruction = ({ mnemonic }: Operation) => instructionSets.has(mnemonic);

export function operationsIn(set: OperationSet | DecimalIsa): Operation[] {
  if (set === 'library') return [...operations];
  if (set === 'all') return operations.filter((operation) => operation.set !== 'library');
  const mnemonics = mnemonicsOf(set.split('+'));
  return operations.filter(({ mnemonic }) => mnemonics.includes(mnemonic));
}

export function operationNamed(mnemonic: string): Operation | undefined {
  return operations.find((operation) => operation.mnemonic === mnemonic);
}
