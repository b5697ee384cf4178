// The flags that choose the decimal unit, which `run` and `diff` share.

import { type Command, Option } from 'commander';
import { type UnitCommandFlags, unitCommandOf } from '../../difftest/campaign/flags.ts';
import { type ChosenUnit, chooseUnit, unitHelp } from '../../driver/unit-flag.ts';
import { protectNamedIn } from '../overwrite-guard.ts';

export interface UnitFlags extends UnitCommandFlags {
  readonly unit?: string;
}

export function addUnitFlags(command: Command): Command {
  const help = "send each decimal instruction to a program, as 'verify --command' does";
  return command
    .option('--unit <name>', unitHelp)
    .addOption(new Option('--unit-command <line>', help).conflicts('unit'))
    .option('--unit-timeout <seconds>', 'how long that program may take to answer (default: 5)');
}

export async function openUnit(flags: UnitFlags): Promise<ChosenUnit> {
  const unit = chooseUnit(flags.unit);
  const command = unitCommandOf(flags);
  if (!command) return unit;
  protectNamedIn(command.command);
  const { openUnitCommand } = await import('../verify/unit-command.ts');
  return { ...unit, operations: openUnitCommand(command) };
}
