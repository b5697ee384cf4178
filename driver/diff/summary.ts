// What `diff` prints.

import { figure } from '../../diagnostics/wording.ts';
import {
  describeFlags,
  describeStatus,
  differences,
  type Outcome,
  standardOutput,
} from '../../difftest/programs/outcome.ts';
import { formatTable } from '../table.ts';
import { labelOf, type Way } from './builds.ts';

export interface Run {
  readonly way: Way;
  readonly outcome: Outcome;
}

const shownLines = 24;

/** The start of what the first build printed. */
export function outputExcerpt({ outcome }: Run): string {
  const bytes = outcome.outputs.get(standardOutput) ?? new Uint8Array(0);
  if (bytes.length === 0) return '';
  const lines = new TextDecoder().decode(bytes).replace(/\n$/, '').split('\n');
  const rest = lines.length - shownLines;
  const shown =
    rest > 1 ? [...lines.slice(0, shownLines), `... and ${figure(rest)} more lines`] : lines;
  return `${shown.join('\n')}\n\n`;
}

/** A build's speed-up is over the software DPD build of its own `-O` level. */
export function costTable(runs: readonly Run[]): string {
  const rows = runs.map(({ way, outcome: { instructions, cycles = 0 } }) => {
    const baseline = runs.find(
      ({ way: other }) => other.level === way.level && !other.target.hardDfp,
    );
    const speedUp = (baseline?.outcome.cycles ?? 0) / cycles;
    return [labelOf(way), figure(instructions), figure(cycles), `${speedUp.toFixed(2)}x`];
  });
  return formatTable([['build', 'instructions', 'cycles', 'speed-up'], ...rows]);
}

/** The runs in groups that agree, in the order of their first members. */
export function agreeingGroups(runs: readonly Run[]): Run[][] {
  const groups: Run[][] = [];
  for (const run of runs) {
    const group = groups.find(([first]) => differences(first.outcome, run.outcome).length === 0);
    if (group) group.push(run);
    else groups.push([run]);
  }
  return groups;
}

export function verdict([first, ...others]: readonly Run[][]): string {
  const { outcome } = first[0];
  if (others.length === 0) {
    const ending = `exit status ${describeStatus(outcome)}, flags: ${describeFlags(outcome.flags)}`;
    return `All ${first.length} builds agree: same output, ${ending}.\n`;
  }
  const letter = (index: number): string => String.fromCharCode(65 + index);
  let text = 'The builds differ.\n';
  for (const [index, group] of [first, ...others].entries()) {
    for (const [at, { way }] of group.entries())
      text += `  ${at === 0 ? `${letter(index)}:` : '  '} ${labelOf(way)}\n`;
  }
  for (const [index, [other]] of others.entries()) {
    for (const { where, first, second } of differences(outcome, other.outcome)) {
      text += `\nIn ${where}:\n  A: ${first}\n  ${letter(index + 1)}: ${second}\n`;
    }
  }
  return text;
}
