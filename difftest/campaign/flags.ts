// Reading the values of a campaign's flags, and writing them back as a command line.

import * as messages from '../../diagnostics/catalogue/verify.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import { Failure } from '../../driver/failure.ts';
import type { ExternalCommand } from '../verify/target.ts';

export function choice<Word extends string>(what: string, word: string, known: readonly Word[]) {
  const found = known.find((candidate) => candidate === word);
  if (found !== undefined) return found;
  throw new Failure(messages.unknownChoice(what, word, [...known], nearest(word, known)));
}

/** Also reads `2.5e7` and `10_000_000`. */
export function integer(flag: string, text: string, least: number): number {
  const value = /^\d[\d_]*((\.\d+)?e\d+)?$/i.test(text)
    ? Number(text.replaceAll('_', ''))
    : Number.NaN;
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new Failure(messages.notAnInteger(flag, text, least));
}

export function seconds(flag: string, text: string): number {
  if (!(Number(text) > 0)) throw new Failure(messages.notSeconds(flag, text));
  // Node's timers hold 31 bits of milliseconds.
  return Math.min(Number(text), 2e6);
}

export interface UnitCommandFlags {
  readonly unitCommand?: string;
  readonly unitTimeout?: string;
}

export function unitCommandOf(flags: UnitCommandFlags): ExternalCommand | undefined {
  const { unitCommand: command, unitTimeout } = flags;
  if (command === undefined) {
    if (unitTimeout !== undefined) throw new Failure(messages.needsUnitCommand());
    return undefined;
  }
  if (command.trim() === '') throw new Failure(messages.emptyCommand('--unit-command'));
  return { command, timeout: seconds('--unit-timeout', unitTimeout ?? '5') };
}

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Shard 0 is shard N, so that jobs numbered from 0 or from 1 both cover the whole. */
export function shardRange(count: number, shard = '1/1'): Range {
  const [number, total] = /^(\d{1,9})\/(\d{1,9})$/.exec(shard)?.slice(1).map(BigInt) ?? [0n, 0n];
  if (total === 0n || number > total) throw new Failure(messages.badShard(shard));
  const boundary = (before: bigint) => Number((BigInt(count) * before) / total);
  return { start: boundary((number || total) - 1n), end: boundary(number || total) };
}

export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
