// From the flags of `verify` and `vectors` to the operations, modes and range of cases.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { Failure } from '../../driver/failure.ts';
import { type Rounding, unitRoundings } from '../../runtime/decimal/core.ts';
import { choice, integer, shardRange } from '../campaign/flags.ts';
import { roundingNames } from '../vectors/dectest.ts';
import { roundingName } from '../vectors/dectest-vector.ts';
import { defaultShare } from '../vectors/generate.ts';
import {
  type Operation,
  type OperationSet,
  operationSets,
  operations,
  operationsIn,
} from '../vectors/operations.ts';

export interface CaseFlags {
  readonly count?: string;
  readonly seed: string;
  readonly shard?: string;
  readonly isa?: string;
  readonly operations?: string;
  readonly rounding?: string;
  readonly uniform?: boolean;
}

/** What an implementation or a file format has. */
export interface Capabilities {
  readonly title: string;
  readonly operations: readonly Operation[];
  readonly roundings: readonly Rounding[];
}

function listed<T>(list: string, read: (word: string) => T): T[] {
  return [...new Set(list.split(',').map((word) => read(word.trim().toLowerCase())))];
}

function readOperation(word: string): Operation {
  const mnemonics = operations.map(({ mnemonic }) => mnemonic);
  return operations[mnemonics.indexOf(choice('operation', word, mnemonics))];
}

function readRounding(word: string): Rounding {
  const names = unitRoundings.map(roundingName);
  const name = choice('rounding mode', word, [...unitRoundings.map(String), ...names]);
  return roundingNames.get(name) ?? unitRoundings[Number(name)];
}

/** A set drops what is unsupported, but to name such an operation or mode is an error. */
export function selectCases(flags: CaseFlags, has: Capabilities, defaultSet: OperationSet) {
  const set = choice('instruction set', flags.isa ?? defaultSet, operationSets);
  const chosen = {
    operations:
      flags.operations === undefined
        ? operationsIn(set).filter((operation) => has.operations.includes(operation))
        : listed(flags.operations, readOperation),
    roundings: flags.rounding === undefined ? has.roundings : listed(flags.rounding, readRounding),
  };
  const operation = chosen.operations.find((wanted) => !has.operations.includes(wanted));
  if (operation) throw new Failure(messages.lacks(has.title, operation.mnemonic));
  const mode = chosen.roundings.find((wanted) => !has.roundings.includes(wanted));
  if (mode !== undefined) {
    throw new Failure(messages.lacks(has.title, `rounding mode ${roundingName(mode)}`));
  }
  const count = flags.count ?? String(defaultShare * chosen.operations.length);
  const range = shardRange(integer('--count', count, 1), flags.shard);
  return { ...chosen, seed: integer('--seed', flags.seed, 0), uniform: flags.uniform, range };
}
