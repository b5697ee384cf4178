// Loads, stores and atomic operations. Adding 0x10 to op3 gives the alternate-space form.

import { all, fixed, memory, type Row, rd, row, type Slot, type SlotKind, slot } from './row.ts';

const address = slot('address', 0, 13);
const alternateAddress = slot('alternateAddress', 0, 13);
const loading: Partial<Row> = { reads: ['memory'] };
const storing: Partial<Row> = { writes: ['memory'] };
const exchanging = { ...loading, ...storing };

function inBothSpaces(
  mnemonic: string,
  name: string,
  op3: number,
  slots: (address: Slot) => Slot[],
  timing: Row['timing'],
  more: Partial<Row>,
): Row[] {
  return [
    row(mnemonic, memory(op3), slots(address), timing, { ...more, name }),
    row(`${mnemonic}a`, memory(op3 + 0x10), slots(alternateAddress), timing, {
      ...more,
      name: `${name}a`,
    }),
  ];
}

function load(mnemonic: string, op3: number, kind: SlotKind = 'integer', name = mnemonic): Row[] {
  return inBothSpaces(mnemonic, name, op3, (from) => [from, rd(kind)], 'load', loading);
}

function store(mnemonic: string, op3: number, kind: SlotKind = 'integer', name = mnemonic): Row[] {
  return inBothSpaces(mnemonic, name, op3, (to) => [rd(kind, 'read'), to], 'store', storing);
}

function exchange(mnemonic: string, op3: number, role: Slot['role']): Row[] {
  const slots = (at: Slot) => [at, rd('integer', role)];
  return inBothSpaces(mnemonic, mnemonic, op3, slots, 'atomic', exchanging);
}

function statusTransfers(suffix: string, wide: number): Row[] {
  const pattern = (op3: number) => all(memory(op3), fixed(wide, 25, 5));
  return [
    row(`ld${suffix}`, pattern(0x21), [address, slot('fsr', 0, 0, 'write')], 'state', {
      ...loading,
      name: `ld${suffix}fsr`,
    }),
    row(`st${suffix}`, pattern(0x25), [slot('fsr'), address], 'state', {
      ...storing,
      name: `st${suffix}fsr`,
    }),
  ];
}

const compareAndSwap = [slot('swapAddress'), slot('integer', 0, 5), rd('integer', 'update')];

export const memoryRows: readonly Row[] = [
  ...load('lduw', 0x00),
  ...load('ldub', 0x01),
  ...load('lduh', 0x02),
  ...load('ldd', 0x03, 'integerPair'),
  ...load('ldsw', 0x08),
  ...load('ldsb', 0x09),
  ...load('ldsh', 0x0a),
  ...load('ldx', 0x0b),
  ...load('ld', 0x20, 'single', 'ldf'),
  ...load('ldq', 0x22, 'quad', 'ldqf'),
  ...load('ldd', 0x23, 'double', 'lddf'),
  ...store('stw', 0x04),
  ...store('stb', 0x05),
  ...store('sth', 0x06),
  ...store('std', 0x07, 'integerPair'),
  ...store('stx', 0x0e),
  ...store('st', 0x24, 'single', 'stf'),
  ...store('stq', 0x26, 'quad', 'stqf'),
  ...store('std', 0x27, 'double', 'stdf'),
  ...statusTransfers('', 0),
  ...statusTransfers('x', 1),
  ...exchange('ldstub', 0x0d, 'write'),
  ...exchange('swap', 0x0f, 'update'),
  row('casa', memory(0x3c), compareAndSwap, 'atomic', exchanging),
  row('casxa', memory(0x3e), compareAndSwap, 'atomic', exchanging),
  ...inBothSpaces('prefetch', 'prefetch', 0x2d, (at) => [at, slot('unsigned', 25, 5)], 'store', {}),
];
