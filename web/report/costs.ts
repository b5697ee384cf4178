// A run's cycles, shared out among the rows of a listing and among the kinds of work.

import { helperNamed } from '../../backend/explain/library-calls.ts';
import { decode } from '../../backend/isa/table.ts';
import { isStartUp } from '../../difftest/programs/library-costs.ts';
import type { Outcome } from '../../difftest/programs/outcome.ts';
import type { Symbols } from '../../simulator/symbols.ts';
import { type InstructionProfile, stallCauses } from '../../simulator/timing/profile.ts';
import { stallLabels } from '../../simulator/timing/summary.ts';
import type { Extent } from './addresses.ts';
import type { RowCost, Work, WorkKind } from './model.ts';

const total = <Item>(items: readonly Item[], amount: (item: Item) => number) =>
  items.reduce((sum, item) => sum + amount(item), 0);

/** A longer extent comes from inline assembly that changes the section, and is skipped. */
const longestExtent = 2 ** 16;

export function rowCosts(outcome: Outcome): (extent: Extent | undefined) => RowCost | undefined {
  const { profile = [], callSites } = outcome;
  const byAddress = new Map(profile.map((instruction) => [instruction.address, instruction]));
  return (extent) => {
    if (!extent || extent.end - extent.start > longestExtent) return undefined;
    const ran: InstructionProfile[] = [];
    for (let address = extent.start; address < extent.end; address += 4) {
      const instruction = byAddress.get(address);
      if (instruction) ran.push(instruction);
    }
    if (ran.length === 0) return undefined;
    const inLibrary = total(ran, ({ address }) => callSites?.get(address) ?? 0);
    const parts = [
      ['in the library', inLibrary] as const,
      ...stallCauses.map(
        (cause) => [stallLabels[cause], total(ran, (each) => each.stalls[cause])] as const,
      ),
    ];
    return {
      count: ran[0].count,
      cycles: total(ran, ({ cycles }) => cycles) + inLibrary,
      parts: parts.filter(([, cycles]) => cycles > 0),
    };
  };
}

function classifyRoutine(name: string): [WorkKind, string] {
  if (isStartUp(name)) return ['library', 'start-up and exit'];
  const isDecimal = helperNamed(name) !== undefined || /^fe_dec_|d(32|64|128)$/.test(name);
  return [isDecimal ? 'decimal' : 'library', name];
}

/**
 * A routine's share includes all that it calls, and any decimal instructions within it. `shortcuts`
 * has the addresses of the code that stands in for a routine, with its operation.
 */
export function workOf(
  outcome: Outcome,
  symbols: Symbols,
  shortcuts: ReadonlyMap<number, string>,
): Work[] {
  const { cycles, profile = [], routines = [] } = outcome;
  const shares = new Map<string, Work>();
  const charge = (kind: WorkKind, name: string, cycles: number, count = 0) => {
    const before = shares.get(name) ?? { cycles: 0, count: 0 };
    shares.set(name, {
      kind,
      name,
      cycles: before.cycles + cycles,
      count: (before.count ?? 0) + count,
    });
  };
  for (const routine of routines)
    charge(...classifyRoutine(routine.name), routine.cycles, routine.calls);
  for (const { address, word, count, cycles, stalls } of profile) {
    if (!symbols.locate(address).source) continue;
    const row = decode(word);
    const waits = row?.set ? 0 : stalls.decimal + stalls.fused;
    const shortcut = shortcuts.get(address);
    charge('instruction', 'waits for decimal results', waits);
    if (row?.set) charge('instruction', row.mnemonic, cycles, count);
    else if (shortcut) charge('decimal', `${shortcut} in line`, cycles - waits);
  }
  const rest = cycles - total([...shares.values()], (share) => share.cycles);
  charge('other', "the program's other work", rest);
  return [...shares.values()]
    .filter((share) => share.cycles > 0)
    .sort((first, second) => second.cycles - first.cycles);
}
