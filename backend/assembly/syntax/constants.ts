// The constants that are written `#name`: barriers, prefetches and address spaces.

import { lazy } from '../../isa/lazy.ts';

type Named = readonly [name: string, value: number];

/** Names for consecutive numbers. */
const from = (first: number, names: string): Named[] =>
  names.split(' ').map((name, index) => [name, first + index]);

const barriers = 'LoadLoad StoreLoad LoadStore StoreStore Lookaside MemIssue Sync'.split(' ');

const prefetches = () => [
  ...from(0, 'n_reads one_read n_writes one_write page'),
  ...from(16, 'invalidate unified'),
  ...from(20, 'n_reads_strong one_read_strong n_writes_strong one_write_strong'),
];

/** Each of these has a little-endian form, whose name has a suffix and whose number is 8 higher. */
const inBothOrders = (suffix: string, spaces: Named[]) =>
  spaces.flatMap(([name, value]): Named[] => [
    [name, value],
    [name + suffix, value + 8],
  ]);

/** Those of SPARC V9 itself, and those of VIS that a user's program may name. */
const spaces = () => [
  ...inBothOrders('_L', [['N', 4], ...from(0x10, 'AIUP AIUS'), ...from(0x80, 'P S PNF SNF')]),
  ...inBothOrders('_LITTLE', [
    ['NUCLEUS', 4],
    ...from(0x10, 'AS_IF_USER_PRIMARY AS_IF_USER_SECONDARY'),
    ...from(0x80, 'PRIMARY SECONDARY PRIMARY_NOFAULT SECONDARY_NOFAULT'),
  ]),
  ...inBothOrders('L', [
    ...from(0xc0, 'PST8_P PST8_S PST16_P PST16_S PST32_P PST32_S'),
    ...from(0xd0, 'FL8_P FL8_S FL16_P FL16_S'),
    ...from(0xe2, 'TWINX_P TWINX_S'),
    ...from(0xf0, 'BLK_P BLK_S'),
  ]),
  ...from(0xe0, 'BLK_COMMIT_P BLK_COMMIT_S BLK_INIT_QUAD_LDD_P'),
];

export const namedConstants = lazy(
  (): ReadonlyMap<string, number> =>
    new Map([
      ...barriers.map((name, bit): Named => [name, 1 << bit]),
      ...prefetches(),
      ...spaces().map(([name, value]): Named => [`ASI_${name}`, value]),
    ]),
);
