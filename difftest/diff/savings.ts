// What each instruction that `base` lacks would save by itself, and what it would cost.

import { decimalRows } from '../../backend/isa/decimal.ts';
import { decodeSource } from '../../diagnostics/encoding.ts';
import { formatTable } from '../../diagnostics/table.ts';
import { figure } from '../../diagnostics/wording.ts';
import type { CompilerHost } from '../../driver/host.ts';
import { gatesFile } from '../../driver/installation.ts';
import { addedGates } from '../../hardware/unit/added-gates.ts';
import { instructionSemantics } from '../../simulator/units/semantics.ts';
import type { Run } from './runs.ts';

export interface Saving {
  readonly instruction: string;
  /** Unknown if a build did not finish. It may be negative. */
  readonly cyclesSaved: number | undefined;
  /** Of the cycles with `base`. */
  readonly share: number | undefined;
  /** Unknown for an extension that gives no estimate. */
  readonly gates: number | undefined;
  readonly cyclesPerGate: number | undefined;
}

function gatesByInstruction(host: CompilerHost): Partial<Record<string, number>> {
  const saved = host.files.read(`${host.packageRoot}/${gatesFile}`);
  const declared = instructionSemantics.map(({ mnemonic, gates }) => [mnemonic, gates]);
  return {
    ...Object.fromEntries(declared),
    ...(saved ? JSON.parse(decodeSource(saved)) : addedGates()),
  };
}

/** The greatest first. An instruction has no run of its own if the program never needs it. */
export function savingsOf(host: CompilerHost, runs: readonly Run[]): Saving[] | undefined {
  const base = runs.find(({ way }) => way.label === 'base')?.outcome;
  if (!base?.isFinished) return undefined;
  const gatesOf = gatesByInstruction(host);
  const savings = decimalRows
    .filter(({ set }) => set !== 'base')
    .map(({ mnemonic }): Saving => {
      const { cycles, isFinished } =
        runs.find(({ way }) => way.added === mnemonic)?.outcome ?? base;
      const cyclesSaved = isFinished ? base.cycles - cycles : undefined;
      const gates = gatesOf[mnemonic];
      const per = (whole?: number) =>
        whole && cyclesSaved !== undefined ? cyclesSaved / whole : undefined;
      const share = per(base.cycles);
      return { instruction: mnemonic, cyclesSaved, share, gates, cyclesPerGate: per(gates) };
    });
  return savings.sort((first, second) => (second.cyclesSaved ?? 0) - (first.cyclesSaved ?? 0));
}

const shown = (value: number | undefined, format: (value: number) => string) =>
  value === undefined ? '-' : format(value);

const ratioText = (ratio: number) =>
  ratio === 0 || Math.abs(ratio) >= 100 ? figure(Math.round(ratio)) : ratio.toPrecision(3);

export function savingsTable(savings: readonly Saving[]): string {
  const rows = savings.map(({ instruction, cyclesSaved, share, gates, cyclesPerGate }) => [
    `  ${instruction}`,
    shown(cyclesSaved, figure),
    shown(share, (part) => `${(100 * part).toFixed(1)}%`),
    shown(gates, figure),
    shown(cyclesPerGate, ratioText),
  ]);
  const headings = ['added alone to base', 'cycles saved', 'share', 'gates', 'cycles a gate'];
  return formatTable([headings, ...rows]);
}
