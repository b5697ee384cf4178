// A switch becomes a binary search whose leaves are jump tables where the cases are dense, and
// short runs of comparisons elsewhere.

import {
  constant,
  type InstructionOf,
  type SwitchCase,
  symbolAddress,
} from '../../../ir/values.ts';
import { takenBranchCycles, timings } from '../../isa/timing.ts';
import { type MachineBlock, newBlock } from '../machine.ts';
import type { Register } from '../registers.ts';
import { newLabel } from '../unit.ts';
import { type Condition, compareIntegers, compareRegister } from './comparisons.ts';
import { edgeTo, emitBranch, leaveFor } from './edges.ts';
import { extended } from './integer.ts';
import type { Selection } from './selection.ts';

/** A table takes a test of the range, an address, a shift, a load, and a jump with its slot. */
const tableCycles = 3 + 2 + 1 + timings.load.latency + takenBranchCycles + 1;
/** A run takes two cycles for each test, passes half of them on average, and ends in a branch. */
const fewestTableCases = tableCycles - takenBranchCycles - 3;
/** Halving a run costs a test, and a taken branch half the time. */
const longestRun = takenBranchCycles + 2;
const fewestBitCases = 4;
const mostEntriesPerCase = 10n;

export function selectSwitch(selection: Selection, instruction: InstructionOf<'switch'>): void {
  const cases = instruction.cases.filter(({ successor }) => successor !== 0);
  if (cases.length === 0) leaveFor(selection, instruction.block.successors[0]);
  else new SwitchSelector(selection, instruction).search(cases);
}

export function selectIndirect(selection: Selection, jump: InstructionOf<'indirect'>): void {
  const address = selection.use(jump.operands[0]);
  selection.block.table = { label: undefined, entries: jump.targets };
  selection.exit(
    'table',
    [address],
    jump.block.successors.map((_, at) => edgeTo(selection, at)),
  );
}

function joinNeighbours(cases: readonly SwitchCase[]): SwitchCase[] {
  const joined: SwitchCase[] = [];
  for (const each of cases) {
    const last = joined.at(-1);
    if (last?.successor !== each.successor || last.high + 1n !== each.low) joined.push(each);
    else joined[joined.length - 1] = { ...last, high: each.high };
  }
  return joined;
}

/** A range takes a subtraction as well. */
const testCount = (cases: readonly SwitchCase[]) =>
  cases.reduce((count, { low, high }) => count + (low === high ? 1 : 1.5), 0);

class SwitchSelector {
  private readonly selection: Selection;
  private readonly instruction: InstructionOf<'switch'>;
  private readonly targets = new Map<number, MachineBlock>();

  constructor(selection: Selection, instruction: InstructionOf<'switch'>) {
    this.selection = selection;
    this.instruction = instruction;
  }

  search(listed: readonly SwitchCase[]): void {
    const cases = joinNeighbours(listed);
    const span = cases[cases.length - 1].high - cases[0].low + 1n;
    const isSet = cases.every(({ successor }) => successor === cases[0].successor);
    if (isSet && testCount(cases) >= fewestBitCases && span <= 64n) this.bitTest(cases);
    else if (
      testCount(cases) >= fewestTableCases &&
      span <= BigInt(listed.length) * mostEntriesPerCase
    ) {
      this.table(cases);
    } else if (cases.length <= longestRun) this.run(cases);
    else {
      const middle = cases.length >> 1;
      const [lower, upper] = [this.newBlock(0.5), this.newBlock(0.5)];
      emitBranch(this.selection, this.compare('sge', cases[middle].low), upper, lower, 0.5);
      this.selection.enter(lower);
      this.search(listed.filter(({ low }) => low < cases[middle].low));
      this.selection.enter(upper);
      this.search(listed.filter(({ low }) => low >= cases[middle].low));
    }
  }

  /** Tests the likeliest cases first. */
  private run(cases: readonly SwitchCase[]): void {
    const { selection } = this;
    const weightOf = ({ successor }: SwitchCase) => selection.probabilityOf(successor);
    let left = cases.reduce((sum, each) => sum + weightOf(each), selection.probabilityOf(0));
    cases
      .toSorted((a, b) => weightOf(b) - weightOf(a))
      .forEach((each, at) => {
        const { low, high, successor } = each;
        const isLast = at === cases.length - 1;
        const condition = low === high ? this.compare('eq', low) : this.within(low, high).condition;
        const probability = weightOf(each) / left;
        left -= weightOf(each);
        const next = isLast ? this.target(0) : this.newBlock(1 - probability);
        emitBranch(selection, condition, this.target(successor), next, probability);
        if (!isLast) this.selection.enter(next);
      });
  }

  /** Cases that all go one way are looked up as the bits of a constant. */
  private bitTest(cases: readonly SwitchCase[]): void {
    const { selection } = this;
    const last = cases[cases.length - 1].high;
    const first = cases[0].low >= 0n && last < 64n ? 0n : cases[0].low;
    const { index, condition } = this.within(first, last);
    const inRange = this.newBlock(0.75);
    emitBranch(selection, condition, inRange, this.target(0), 0.75);
    this.selection.enter(inRange);
    // The first case's bit is the sign, which a branch can test.
    let bits = 0n;
    for (const { low, high } of cases) {
      bits |= ((2n << (high - low)) - 1n) << (63n - (high - first));
    }
    const shifted = selection.compute('sllx', [selection.use(constant('i64', bits)), index]);
    const isMember: Condition = { test: { on: 'register', condition: 'lz' }, uses: [shifted] };
    emitBranch(selection, isMember, this.target(cases[0].successor), this.target(0), 0.5);
  }

  private table(cases: readonly SwitchCase[]): void {
    const { selection } = this;
    // Starting a few entries early saves a subtraction.
    const first = cases[0].low > 0n && cases[0].low < 8n ? 0n : cases[0].low;
    const { index, condition } = this.within(first, cases[cases.length - 1].high);
    const inRange = 1 - selection.probabilityOf(0);
    const dispatch = this.newBlock(inRange);
    emitBranch(selection, condition, dispatch, this.target(0), inRange);
    this.selection.enter(dispatch);

    const successors: number[] = [];
    for (const { low, high, successor } of cases) {
      while (successors.length < low - first) successors.push(0);
      while (successors.length <= high - first) successors.push(successor);
    }
    const distinct = [...new Set(successors)];
    const indices = new Map(distinct.map((successor, at) => [successor, at]));
    const label = newLabel(selection.unit, 'T');
    dispatch.table = { label, entries: successors.map((successor) => indices.get(successor) ?? 0) };

    const offset = selection.compute('sllx', [index], 2);
    const start = selection.use(symbolAddress(label));
    const address = selection.unit.options.pic
      ? selection.compute('add', [start, selection.compute('ldsw', [start, offset])])
      : selection.compute('lduw', [start, offset]);
    const targets = distinct.map((successor) => this.target(successor));
    selection.exit('table', [address], targets);
  }

  private compare(condition: 'eq' | 'sge', bound: bigint): Condition {
    const [value] = this.instruction.operands;
    const type = value.type === 'i32' ? 'i32' : 'i64';
    return compareIntegers(this.selection, condition, value, constant(type, bound));
  }

  /** The value less `low`, and the test that it lies from `low` to `high`. */
  private within(low: bigint, high: bigint): { index: Register; condition: Condition } {
    const { selection } = this;
    const [value] = this.instruction.operands;
    const isWhole =
      value.type === 'i64' || (low >= 0n && selection.widths.isExtended(value, 'u32'));
    const whole = isWhole ? selection.use(value) : extended(selection, value, 's32');
    const index = low === 0n ? whole : selection.combine('sub', whole, constant('i64', low));
    compareRegister(selection, index, constant('i64', high - low));
    return { index, condition: { test: { on: 'xcc', condition: 'leu' }, uses: [] } };
  }

  private target(successor: number): MachineBlock {
    const block = this.targets.get(successor) ?? edgeTo(this.selection, successor);
    this.targets.set(successor, block);
    return block;
  }

  private newBlock(probability: number): MachineBlock {
    const { fn, block } = this.selection;
    return newBlock(fn, block.frequency * probability, block.loop);
  }
}
