// What a campaign reached: the corners of each operation, and the sequences.

import { figure } from '../../diagnostics/wording.ts';
import { corners } from '../vectors/coverage.ts';
import { operations } from '../vectors/operations.ts';
import type { SequenceCoverage } from './sequences.ts';
import type { Tally } from './tally.ts';

const lineWidth = 80;

/** More would fill several screens. */
const columnLimit = 24;

export const checkedRows = (tally: Tally) =>
  operations.flatMap(({ mnemonic, code }) => {
    const row = tally.operations.get(code);
    return row ? { mnemonic, code, ...row } : [];
  });

export function coverageTable(tally: Tally): string {
  const rows = checkedRows(tally);
  if (rows.length > columnLimit) {
    return `Checked ${rows.length} operations; '--json' has the corners that each reached.\n`;
  }
  const titles = ['', ...corners, 'cases', 'failed'];
  const titleWidth = Math.max(...titles.map(({ length }) => length));
  const tables: string[][] = [];
  for (const { mnemonic, reached, reachedModes, modes, checked, failed } of rows) {
    const counts = corners.map((_, at) =>
      reached[at] === 0 ? '-' : `${reachedModes[at] === modes ? '' : '*'}${reached[at]}`,
    );
    const cells = [mnemonic, ...counts, String(checked), String(failed)];
    const width = 1 + Math.max(...cells.map(({ length }) => length));
    if ((tables.at(-1)?.[0].length ?? lineWidth) + width > lineWidth) {
      tables.push(titles.map((title) => title.padEnd(titleWidth)));
    }
    const lines = tables[tables.length - 1];
    for (const [at, cell] of cells.entries()) lines[at] += cell.padStart(width);
  }
  const text = tables.map((lines) => `${lines.join('\n')}\n`).join('\n');
  const key = '* not in every rounding mode; a mode can rule a corner out\n';
  return text.includes('*') ? text + key : text;
}

export function sequenceText(coverage: SequenceCoverage): string {
  const [pairs, triples, modes, flags] = [
    coverage.pairs,
    coverage.triples,
    coverage.modeChanges,
    coverage.flagThenNone,
  ].map(({ reached, possible }) => `${figure(reached)} of ${figure(possible)}`);
  return (
    `Sequences: ${pairs} pairs and ${triples} triples of operations,\n` +
    `${modes} changes of mode, and ${flags} flags followed by none.\n`
  );
}
