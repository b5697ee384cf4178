// From the flags of `verify` and `vectors` to the operations, modes and range of cases.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { Failure } from '../../driver/failure.ts';
import { chooseSet } from '../../driver/isa-flag.ts';
import { type Rounding, unitRoundings } from '../../runtime/decimal/core.ts';
import { choice, integer, shardRange } from '../campaign/flags.ts';
import { roundingNames } from '../vectors/dectest.ts';
import { roundingName } from '../vectors/dectest-vector.ts';
import { type Encoding, encodings } from '../vectors/domains.ts';
import { defaultCount } from '../vectors/generate.ts';
import {
  inEncoding,
  type Operation,
  type OperationSet,
  operations,
  operationsIn,
} from '../vectors/operations.ts';

export interface CaseFlags {
  readonly count?: string;
  readonly seed: string;
  readonly shard?: string;
  readonly isa?: string;
  readonly operations?: string;
  readonly width?: string;
  readonly encoding?: string;
  readonly rounding?: string;
  readonly uniform?: boolean;
  readonly sparse?: boolean;
}

/** What an implementation or a file format has. */
export interface Capabilities {
  readonly title: string;
  readonly has: (operation: Operation) => boolean;
  readonly roundings: readonly Rounding[];
  /** Where it takes only one. */
  readonly encoding?: Encoding;
}

export function listed<T>(list: string, read: (word: string) => T): T[] {
  return [...new Set(list.split(',').map((word) => read(word.trim().toLowerCase())))];
}

const allWidths = ['32', '64', '128'];

function readOperation(word: string): Operation {
  const mnemonics = operations.map(({ mnemonic }) => mnemonic);
  return operations[mnemonics.indexOf(choice('operation', word, mnemonics))];
}

function readRounding(word: string): Rounding {
  const names = unitRoundings.map(roundingName);
  const name = choice('rounding mode', word, [...unitRoundings.map(String), ...names]);
  return roundingNames.get(name) ?? unitRoundings[Number(name)];
}

export function encodingOf(flags: CaseFlags, { title, encoding: own }: Capabilities): Encoding {
  const encoding = choice('encoding', flags.encoding?.toLowerCase() ?? own ?? 'dpd', encodings);
  if (own && encoding !== own) throw new Failure(messages.otherEncoding(title, own));
  return encoding;
}

/** A set drops what is unsupported, but to name such an operation or mode is an error. */
function selectOperations(flags: CaseFlags, subject: Capabilities, defaultSet: OperationSet) {
  const { title, has } = subject;
  const encoding = encodingOf(flags, subject);
  const name = flags.isa ?? defaultSet;
  const set = name === 'all' || name === 'library' ? name : chooseSet(name, ['all', 'library']);
  const widths = listed(flags.width ?? allWidths.join(), (word) =>
    choice('width', word, allWidths),
  );
  const named =
    flags.operations === undefined ? undefined : listed(flags.operations, readOperation);
  const wanted = (named ?? operationsIn(set))
    .filter(({ format }) => widths.includes(String(format.width)))
    .map((operation) => inEncoding(operation, encoding));
  const lacking = named && wanted.find((operation) => !has(operation));
  if (lacking) throw new Failure(messages.lacks(title, lacking.mnemonic));
  if (!wanted.some(has)) throw new Failure(messages.noOperations(title));
  return { operations: wanted.filter(has), encoding };
}

export function selectCases(flags: CaseFlags, subject: Capabilities, usualSet: OperationSet) {
  // No smaller set has every width.
  const defaultSet = flags.width === undefined ? usualSet : 'library';
  const { operations, encoding } = selectOperations(flags, subject, defaultSet);
  const roundings =
    flags.rounding === undefined ? subject.roundings : listed(flags.rounding, readRounding);
  const mode = roundings.find((wanted) => !subject.roundings.includes(wanted));
  if (mode !== undefined) {
    throw new Failure(messages.lacks(subject.title, `rounding mode ${roundingName(mode)}`));
  }
  const count = integer('--count', flags.count ?? String(defaultCount(operations.length)), 1);
  const range = shardRange(count, flags.shard);
  const seed = integer('--seed', flags.seed, 0);
  const { uniform, sparse } = flags;
  return { operations, encoding, roundings, seed, uniform, sparse, count, range };
}
