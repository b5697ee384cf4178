// The flags that choose a campaign's cases.

import type { Command } from 'commander';
import * as messages from '../../diagnostics/catalogue/verify.ts';
import { choice, integer, shardRange } from '../../difftest/campaign/flags.ts';
import { roundingNames } from '../../difftest/vectors/dectest.ts';
import { roundingName } from '../../difftest/vectors/dectest-vector.ts';
import { defaultShare } from '../../difftest/vectors/generate.ts';
import {
  type Operation,
  type OperationSet,
  operationSets,
  operations,
  operationsIn,
} from '../../difftest/vectors/operations.ts';
import { Failure } from '../../driver/failure.ts';
import { type Rounding, unitRoundings } from '../../runtime/decimal/core.ts';

export interface CaseFlags {
  readonly count?: string;
  readonly seed: string;
  readonly shard?: string;
  readonly isa?: string;
  readonly operations?: string;
  readonly rounding?: string;
  readonly uniform?: boolean;
}

export function addCaseFlags(command: Command, count?: number): Command {
  const usual = count === undefined ? ` (default: ${defaultShare} for each operation)` : '';
  return command
    .option('--count <n>', `cases in the whole campaign${usual}`, count?.toString())
    .option('--seed <n>', 'which campaign', '1')
    .option('--shard <i/n>', 'take only part i of n')
    .option('--isa <set>', 'the operations of base, full or ext; or all')
    .option('--operations <list>', 'only these, such as dfaddd,dfmuld')
    .option('--rounding <list>', 'only these modes, as DFSR codes or decTest names')
    .option('--uniform', 'random bit patterns instead of directed cases');
}

/** What an implementation or a file format has. */
export interface Repertoire {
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

/** A set is cut down to the repertoire, but an operation or mode given by name must be in it. */
export function selectCases(flags: CaseFlags, has: Repertoire, defaultSet: OperationSet) {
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
