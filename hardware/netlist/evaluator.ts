// Runs 32 copies of a netlist at once: every cell's value is a word, with a bit for each lane.
//
// Gates are grouped by the set of inputs and registers that they depend on, and a group is skipped
// while none of those has changed. One operation passing down a pipeline thus costs about one
// evaluation of the whole, however many clocks it takes.

import type { Cell, Netlist } from './flatten.ts';
import type { Signal } from './model.ts';

export const laneCount = 32;

const codes = { and: 0, or: 1, xor: 2, not: 2, mux: 3 } as const;
const isSource = ({ kind }: Cell): boolean => !(kind in codes);

/** An input port or a register: cells that change together, and the groups that then wake. */
interface Source {
  readonly cells: number[];
  readonly readers: number[];
}

/** The groups, each after those that it reads, and the sources that wake each. */
function groupGates(cells: readonly Cell[]) {
  const sources = new Map<Signal, Source & { readonly set: number }>();
  const sets: { readonly members: bigint; readonly gates: number[] }[] = [];
  const setIds = new Map<bigint, number>();
  const intern = (members: bigint): number => {
    const id = setIds.get(members) ?? sets.push({ members, gates: [] }) - 1;
    setIds.set(members, id);
    return id;
  };
  const unions = new Map<number, number>();
  const union = (x: number, y: number): number => {
    if (x === y) return x;
    const key = x * cells.length + y;
    const id = unions.get(key) ?? intern(sets[x].members | sets[y].members);
    unions.set(key, id);
    return id;
  };
  const setOf = new Int32Array(cells.length).fill(intern(0n));
  cells.forEach((cell, place) => {
    if (cell.origin?.kind === 'net') {
      const { signal } = cell.origin;
      const set = sources.get(signal)?.set ?? intern(1n << BigInt(sources.size));
      if (!sources.has(signal)) sources.set(signal, { cells: [], readers: [], set });
      sources.get(signal)?.cells.push(place);
      setOf[place] = set;
    } else if (!isSource(cell)) {
      setOf[place] = cell.operands.map((operand) => setOf[operand]).reduce(union);
      sets[setOf[place]].gates.push(place);
    }
  });
  // A subset is the smaller number too.
  const groups = sets.filter(({ gates }) => gates.length > 0);
  groups.sort((x, y) => (x.members < y.members ? -1 : 1));
  const ordered = [...sources.values()];
  groups.forEach(({ members }, group) => {
    const digits = members.toString(2);
    for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) {
      ordered[digits.length - 1 - at].readers.push(group);
    }
  });
  return { groups: groups.map(({ gates }) => gates), sources };
}

export class Evaluator {
  readonly netlist: Netlist;
  private readonly values: Int32Array;
  /** Four words a gate: four times its cell plus its code, and its operands. */
  private readonly program: Int32Array;
  /** Where each gate is in the program, and where each group ends. */
  private readonly addresses: Int32Array;
  private readonly groupEnds: Int32Array;
  private readonly isStale: Uint8Array;
  private readonly inputs = new Map<string, Source>();
  private readonly registers: (Source & { next: Int32Array; latched: Int32Array })[] = [];

  /** Inputs and registers start at 0. */
  constructor(netlist: Netlist) {
    const { cells } = netlist;
    const { groups, sources } = groupGates(cells);
    this.netlist = netlist;
    this.values = new Int32Array(cells.length);
    this.values[1] = -1;
    this.program = new Int32Array(4 * cells.length);
    this.addresses = new Int32Array(cells.length);
    let address = 0;
    this.groupEnds = Int32Array.from(groups, (gates) => {
      for (const place of gates) {
        this.addresses[place] = address;
        this.assemble(place, cells[place]);
        address += 4;
      }
      return address;
    });
    this.isStale = new Uint8Array(groups.length).fill(1);
    for (const [{ kind, name }, source] of sources) {
      if (kind === 'input') this.inputs.set(name, source);
      else {
        const next = Int32Array.from(source.cells, (place) => cells[place].operands[0]);
        this.registers.push({ ...source, next, latched: new Int32Array(next.length) });
      }
    }
  }

  /** An inverter is an exclusive or with the cell that holds 1. */
  private assemble(place: number, { kind, operands: [x, y = 1, z = 0] }: Omit<Cell, 'origin'>) {
    const code = codes[kind as keyof typeof codes];
    this.program.set([4 * place + code, x, y, z], this.addresses[place]);
  }

  /** Holds a gate's output at a value in every lane, or with no value repairs it. */
  stick(place: number, value?: 0 | 1): void {
    const cell = this.netlist.cells[place];
    if (isSource(cell)) throw new RangeError(`cell ${place} is not a gate`);
    this.assemble(place, value === undefined ? cell : { kind: 'and', operands: [value, value] });
    this.isStale.fill(1);
  }

  /** Sets an input from a word of lanes for each of its bits. */
  setWords(name: string, words: Int32Array): void {
    const input = this.inputs.get(name);
    if (!input) throw new RangeError(`there is no input ${name}`);
    this.update(input, words);
  }

  /** An output, as a word of lanes for each of its bits. */
  getWords(name: string): Int32Array {
    const places = this.netlist.outputs.get(name);
    if (!places) throw new RangeError(`there is no output ${name}`);
    this.settle();
    const words = new Int32Array(places.length);
    for (let at = 0; at < words.length; at++) words[at] = this.values[places[at]];
    return words;
  }

  /** Sets an input to a number for each of the first lanes, and to 0 in the rest. */
  set(name: string, lanes: readonly bigint[]): void {
    this.setWords(name, toWords(lanes, this.netlist.inputs.get(name)?.length ?? 0));
  }

  /** An output's unsigned value in each of the first `count` lanes. */
  get(name: string, count = laneCount): bigint[] {
    return fromWords(this.getWords(name), count);
  }

  /** A rising edge of the clock. */
  tick(): void {
    const { values, registers } = this;
    this.settle();
    for (const { next, latched } of registers) {
      for (let at = 0; at < next.length; at++) latched[at] = values[next[at]];
    }
    for (const register of registers) this.update(register, register.latched);
  }

  private update({ cells, readers }: Source, words: Int32Array): void {
    const { values, isStale } = this;
    let changes = 0;
    for (let at = 0; at < cells.length; at++) {
      changes |= values[cells[at]] ^ words[at];
      values[cells[at]] = words[at];
    }
    if (changes !== 0) for (const group of readers) isStale[group] = 1;
  }

  private settle(): void {
    const { isStale, groupEnds } = this;
    for (let group = isStale.indexOf(1); group >= 0; group = isStale.indexOf(1, group)) {
      const start = group > 0 ? groupEnds[group - 1] : 0;
      while (group < isStale.length && isStale[group]) isStale[group++] = 0;
      run(this.program, this.values, start, groupEnds[group - 1]);
    }
  }
}

function run(program: Int32Array, values: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at += 4) {
    const code = program[at] & 3;
    const x = values[program[at + 1]];
    const y = values[program[at + 2]];
    let value: number;
    if (code === 0) value = x & y;
    else if (code === 1) value = x | y;
    else if (code === 2) value = x ^ y;
    else value = (x & y) | (~x & values[program[at + 3]]);
    values[program[at] >> 2] = value;
  }
}

/** From a number for each lane to a word of lanes for each bit. Negative numbers wrap. */
export function toWords(lanes: readonly bigint[], width: number): Int32Array {
  const words = new Int32Array(width);
  lanes.forEach((value, lane) => {
    for (let low = 0; low < width; low += 32) {
      const chunk = Number(BigInt.asIntN(32, value >> BigInt(low)));
      const end = Math.min(width, low + 32);
      for (let at = low; at < end; at++) words[at] |= ((chunk >> at) & 1) << lane;
    }
  });
  return words;
}

export function fromWords(words: Int32Array, count = laneCount): bigint[] {
  return Array.from({ length: count }, (_, lane) => {
    let value = 0n;
    for (let low = 0; low < words.length; low += 32) {
      const end = Math.min(words.length, low + 32);
      let chunk = 0;
      for (let at = low; at < end; at++) chunk |= ((words[at] >> lane) & 1) << at;
      value |= BigInt(chunk >>> 0) << BigInt(low);
    }
    return value;
  });
}
