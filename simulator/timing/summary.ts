// A profile added up by cause of stall, function, source line and decimal instruction.

import { decode } from '../../backend/isa/table.ts';
import type { Symbols } from '../symbols.ts';
import {
  type InstructionProfile,
  noStalls,
  type Profile,
  type StallCause,
  type Stalls,
  stallCauses,
} from './profile.ts';

export const stallLabels: Readonly<Record<StallCause, string>> = {
  load: 'waiting for a load',
  integer: 'multiply, divide, state registers',
  binary: 'waiting for a binary result',
  decimal: 'waiting for a decimal result',
  fused: 'FGU blocked by a fused instruction',
  branch: 'taken branches and annulled slots',
  fetch: 'waiting for instruction fetch',
  window: 'register windows',
  store: 'the store buffer and forwarding',
  instructionCache: 'instruction cache misses',
  dataCache: 'data cache misses',
};

export interface Cost {
  instructions: number;
  /** One for each instruction, and the stalls. */
  cycles: number;
  stalls: Stalls;
}

/** Each list is sorted by cost, highest first. A function's cost excludes its callees. */
export interface Summary extends Cost {
  readonly functions: readonly (Cost & { readonly name: string })[];
  /** Only code that was built with `-g` has lines. */
  readonly lines: readonly (Cost & { readonly file: string; readonly line: number })[];
  /** How often each decimal instruction ran, by mnemonic. */
  readonly decimal: Readonly<Record<string, number>>;
}

const noCost = (): Cost => ({ instructions: 0, cycles: 0, stalls: noStalls() });

function charge(cost: Cost, { count, cycles, stalls }: InstructionProfile): void {
  cost.instructions += count;
  cost.cycles += cycles;
  for (const cause of stallCauses) cost.stalls[cause] += stalls[cause];
}

class Ledger<Key extends object> {
  private readonly accounts = new Map<string, Key & Cost>();

  charge(place: Key, instruction: InstructionProfile): void {
    const key = Object.values(place).join(':');
    const account = this.accounts.get(key) ?? { ...place, ...noCost() };
    this.accounts.set(key, account);
    charge(account, instruction);
  }

  mostExpensiveFirst(): (Key & Cost)[] {
    return [...this.accounts.values()].sort((first, second) => second.cycles - first.cycles);
  }
}

export function summarize(profile: Profile, symbols: Symbols): Summary {
  const total = noCost();
  const functions = new Ledger<{ name: string }>();
  const lines = new Ledger<{ file: string; line: number }>();
  const decimal = new Map<string, number>();
  for (const instruction of profile) {
    const { function: name = '(no symbol)', source } = symbols.locate(instruction.address);
    charge(total, instruction);
    functions.charge({ name }, instruction);
    if (source) lines.charge(source, instruction);
    const row = decode(instruction.word);
    if (row?.set) decimal.set(row.mnemonic, (decimal.get(row.mnemonic) ?? 0) + instruction.count);
  }
  return {
    ...total,
    functions: functions.mostExpensiveFirst(),
    lines: lines.mostExpensiveFirst(),
    decimal: Object.fromEntries([...decimal].sort((first, second) => second[1] - first[1])),
  };
}
