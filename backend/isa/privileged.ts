// The privileged instructions of V9, and those that the T2 adds for its hypervisor.

import { all, arithmetic, fixed, type Row, rd, row, rs1, source } from './row.ts';

function bare(mnemonic: string, op3: number, code: number, timing: Row['timing']): Row {
  return row(mnemonic, all(arithmetic(op3), fixed(code, 25, 5)), [], timing);
}

export const privilegedRows: readonly Row[] = [
  row('rdpr', arithmetic(0x2a), [rs1('privileged'), rd()], 'stateRead'),
  row('wrpr', arithmetic(0x32), [rs1(), source(), rd('privileged')], 'stateWrite'),
  row('rdhpr', arithmetic(0x29), [rs1('hyperprivileged'), rd()], 'stateRead'),
  row('wrhpr', arithmetic(0x33), [rs1(), source(), rd('hyperprivileged')], 'stateWrite'),
  ...['saved', 'restored', 'allclean', 'otherw', 'normalw', 'invalw'].map((mnemonic, code) =>
    bare(mnemonic, 0x31, code, 'state'),
  ),
  ...['done', 'retry'].map((mnemonic, code) => bare(mnemonic, 0x3e, code, 'stateRead')),
];
