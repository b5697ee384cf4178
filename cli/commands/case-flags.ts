// The flags that choose a campaign's cases, which `verify` and `vectors` share.

import { type Command, Option } from 'commander';
import { defaultLimit, defaultShare } from '../../difftest/vectors/generate.ts';
import { extensionHelp } from '../module-flags.ts';

export function addCaseFlags(command: Command, count?: number): Command {
  const share = `${defaultShare} for each operation, up to ${defaultLimit}`;
  const usual = count === undefined ? ` (default: ${share})` : '';
  return command
    .option('--count <n>', `cases in the whole campaign${usual}`, count?.toString())
    .option('--seed <n>', 'which campaign', '1')
    .option('--shard <i/n>', 'take only part i of n')
    .option('--isa <set>', 'a set, such as ext or base+dfquantd; all arithmetic; or the library')
    .option('--extension <file>', extensionHelp)
    .option('--operations <list>', 'only these, such as dfaddd,dfmuld')
    .option('--width <list>', 'only the operations of these formats: 32, 64, 128')
    .option('--encoding <name>', 'of decimal operands and results: dpd, bid or text')
    .option('--rounding <list>', 'only these modes, as DFSR codes or decTest names')
    .option('--uniform', 'random bit patterns instead of directed cases')
    .addOption(
      new Option('--sparse', 'terms of one digit and its zeros, at every distance').conflicts(
        'uniform',
      ),
    );
}
