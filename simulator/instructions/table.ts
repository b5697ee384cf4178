// The semantics of every row of the instruction table, by the row's name.

import { decimalRows } from '../../backend/isa/decimal.ts';
import { isInSet } from '../../backend/isa/row.ts';
import { type DecimalIsa, setWith } from '../../backend/isa/subset.ts';
import { outsideSet } from '../../diagnostics/catalogue/simulator.ts';
import type { Semantics } from '../translate/builder.ts';
import type { DecimalEvent, DecimalMonitor } from '../types.ts';
import { defaultUnit } from '../units/default.ts';
import type { DecimalUnit } from '../units/unit.ts';
import { i32, i64 } from '../wasm/code.ts';
import { controlSemantics, faultIf, guardingStack } from './control.ts';
import { decimalSemantics } from './decimal.ts';
import { floatSemantics } from './float.ts';
import { integerSemantics } from './integer.ts';
import { memorySemantics } from './memory.ts';
import { type SystemHooks, systemSemantics } from './system.ts';
import { visSemantics } from './vis.ts';

export interface DecimalOptions {
  readonly set: DecimalIsa;
  readonly unit: DecimalUnit | undefined;
  readonly observer: ((event: DecimalEvent) => void) | undefined;
  readonly monitor: DecimalMonitor | undefined;
}

/** The monitor's calls enclose all that the instruction does, and take no part in it. */
function monitored(semantics: Semantics, monitor: DecimalMonitor | undefined): Semantics {
  if (!monitor) return semantics;
  return (builder, row) => {
    builder.emit(builder.callOut(monitor.watch(builder.machine, row.mnemonic, builder.word)));
    semantics(builder, row);
    builder.emit(builder.callOut(() => monitor.settle()));
  };
}

export function semanticsTable(
  hooks: SystemHooks,
  { set, unit, observer, monitor }: DecimalOptions,
  replacements: Record<string, Semantics> = {},
): Map<string, Semantics> {
  const families = [
    integerSemantics,
    controlSemantics,
    memorySemantics,
    floatSemantics,
    visSemantics,
    systemSemantics(hooks),
    replacements,
  ];
  const table = new Map(families.flatMap((family) => Object.entries(family)));
  for (const name of ['add', 'sub', 'or'] as const) {
    table.set(name, guardingStack(i64[name], integerSemantics[name]));
  }
  for (const row of decimalRows) {
    const cause = () => outsideSet(row.mnemonic, setWith(row), set);
    table.set(
      row.name,
      isInSet(row, set)
        ? monitored(decimalSemantics(unit?.[row.name] ?? defaultUnit[row.name], observer), monitor)
        : (builder) => faultIf(builder, i32.const(1), 'SIGILL', cause),
    );
  }
  return table;
}
