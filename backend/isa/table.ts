// The one instruction table: SPARC V9, VIS 1 and 2, and the decimal extension.

import { conditionalRows, conditionalSynonyms } from './conditional.ts';
import { decimalRows } from './decimal.ts';
import { floatRows } from './float.ts';
import { integerRows } from './integer.ts';
import { lazy } from './lazy.ts';
import { memoryRows } from './memory.ts';
import { privilegedRows } from './privileged.ts';
import type { Row } from './row.ts';
import { visRows } from './vis.ts';

/** What a user program has. A special case of a row, as `nop` is of `sethi`, comes before it. */
export const rows: Row[] = [
  ...integerRows,
  ...conditionalRows,
  ...memoryRows,
  ...floatRows,
  ...visRows,
  ...decimalRows,
];

/** The names that later manuals gave to the instructions of VIS. */
function laterSpellings({ mnemonic }: Row): string[] {
  if (/^edge\d+l?$/.test(mnemonic)) return [`${mnemonic}cc`];
  const [, test] = /^fcmp(\w+)/.exec(mnemonic) ?? [];
  if (test) return (/^(eq|ne)/.test(test) ? ['fpcmp', 'fpcmpu'] : ['fpcmp']).map((to) => to + test);
  return /^f(zero|one|n?and|n?or|xn?or|(and|or)?not\d|src\d)$/.test(mnemonic)
    ? [`${mnemonic}d`]
    : [];
}

const otherSpellings = {
  ba: 'b',
  be: 'beq',
  bl: 'blt',
  bg: 'bgt',
  fba: 'fb',
  ta: 't',
  te: 'teq',
  tl: 'tlt',
  tg: 'tgt',
  ldx: 'ldn',
  ldxa: 'ldna',
  stx: 'stn',
  stxa: 'stna',
  illtrap: 'unimp',
  flush: 'iflush',
  return: 'rett',
  addc: 'addx',
  addccc: 'addxcc',
  subc: 'subx',
  subccc: 'subxcc',
  lduw: 'ld',
  lduwa: 'lda',
  ldd: 'ldtw',
  ldda: 'ldtwa',
  std: 'sttw',
  stda: 'sttwa',
  stw: 'st stuw stsw',
  stwa: 'sta stuwa stswa',
  stb: 'stub stsb',
  stba: 'stuba stsba',
  sth: 'stuh stsh',
  stha: 'stuha stsha',
};

function indexByMnemonic(): Map<string, readonly Row[]> {
  const index = new Map<string, readonly Row[]>();
  const add = (mnemonic: string, added: readonly Row[]) => {
    index.set(mnemonic, (index.get(mnemonic) ?? []).concat(added));
  };
  for (const row of rows.concat(privilegedRows)) add(row.mnemonic, [row]);
  for (const row of visRows) for (const other of laterSpellings(row)) add(other, [row]);
  for (const [other, mnemonic] of new Map(conditionalSynonyms()))
    add(other, index.get(mnemonic) ?? []);
  for (const [mnemonic, others] of Object.entries(otherSpellings)) {
    // `ldtw` spells the integer `ldd`, and not the floating-point row with the same mnemonic.
    const spelled = index
      .get(mnemonic)
      ?.filter((row) => row.name === mnemonic || row.condition !== undefined);
    for (const other of others.split(' ')) add(other, spelled ?? []);
  }
  return index;
}

/** Every spelling of a mnemonic, with the rows that its operands choose among. */
export const rowsByMnemonic = lazy(indexByMnemonic);

/** The op field with op2 or op3, which every row of its format fixes. */
function majorOpcode(word: number): number {
  const op = word >>> 30;
  if (op === 0) return (word >>> 22) & 7;
  return op === 1 ? 64 : (op << 6) | ((word >>> 19) & 63);
}

const rowsByOpcode = lazy(() => {
  const index: Row[][] = Array.from({ length: 256 }, () => []);
  for (const row of rows.concat(privilegedRows)) index[majorOpcode(row.match)].push(row);
  return index;
});

/** For an extension. */
export function addRow(row: Row): void {
  rowsByMnemonic().set(row.mnemonic, [row]);
  rowsByOpcode()[majorOpcode(row.match)].push(row);
  rows.push(row);
}

/** The row that a word, signed or unsigned, is an instance of. Reserved fields are ignored. */
export function decode(word: number): Row | undefined {
  for (const row of rowsByOpcode()[majorOpcode(word)]) {
    if ((word & row.mask) === row.match) return row;
  }
  return undefined;
}
