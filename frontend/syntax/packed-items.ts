// The items of a long initialiser. A table of a million numbers would take hundreds of megabytes as
// nodes, so runs of items are kept as integers and one string, and become nodes again when read.

import type { Location } from '../../diagnostics/source.ts';
import { none } from './lists.ts';
import type { Initializer, InitializerItem, Sequence, UnaryOperator } from './tree.ts';

/** The forms that tables are made of. Any other node is kept as it is. */
const forms = ['kept', 'number', 'character', 'identifier', 'string', 'unary', 'list'] as const;
const formBits = 3;

interface Run {
  /** The index of its first item in the whole list. */
  readonly first: number;
  readonly count: number;
  /** The start of its first item. */
  readonly start: Location;
  /** For each node, in prefix order: its form and size, its distance from the last, its length. */
  readonly numbers: ArrayLike<number>;
  /** The texts of the nodes, joined. */
  readonly text: string;
  readonly kept: readonly Initializer[];
  /** By the index of the item in the run. */
  readonly designators: ReadonlyMap<number, InitializerItem['designators']>;
}

export class PackedItems implements Sequence<InitializerItem> {
  length = 0;
  private readonly runs: Run[] = [];
  /** The run that was last read, and its items. */
  private current = 0;
  private unpacked: readonly InitializerItem[] | undefined;

  add(items: readonly InitializerItem[]): void {
    this.runs.push(pack(items, this.length));
    this.length += items.length;
  }

  at(index: number): InitializerItem | undefined {
    const { runs } = this;
    const wanted = index < 0 ? index + this.length : index;
    if (wanted < 0 || wanted >= this.length) return undefined;
    let { current } = this;
    while (wanted < runs[current].first) current--;
    while (wanted >= runs[current].first + runs[current].count) current++;
    if (current !== this.current || !this.unpacked) this.unpacked = unpack(runs[current]);
    this.current = current;
    const item = this.unpacked[wanted - runs[current].first];
    if (wanted === this.length - 1) this.unpacked = undefined;
    return item;
  }

  *[Symbol.iterator](): Iterator<InitializerItem> {
    for (const run of this.runs) yield* unpack(run);
  }
}

function pack(items: readonly InitializerItem[], first: number): Run {
  const numbers: number[] = [];
  const texts: string[] = [];
  const kept: Initializer[] = [];
  const designators = new Map<number, InitializerItem['designators']>();
  const start = items[0].value.start;
  let last = start;

  const write = (node: Initializer, size: number) => {
    const form = (forms as readonly string[]).indexOf(node.kind);
    numbers.push((size << formBits) | form, node.start - last, node.end - node.start);
    last = node.start;
  };
  const writeText = (node: Initializer, text: string) => {
    write(node, text.length);
    texts.push(text);
  };
  const writeNode = (node: Initializer): void => {
    if (node.kind === 'number' || node.kind === 'character' || node.kind === 'identifier') {
      writeText(node, node.text);
    } else if (node.kind === 'string' && node.pieces.length === 1) {
      writeText(node, node.pieces[0].text);
    } else if (node.kind === 'unary') {
      writeText(node, node.operator);
      writeNode(node.operand);
    } else if (node.kind === 'list' && isPositional(node.items)) {
      write(node, node.items.length);
      for (const { value } of node.items) writeNode(value);
    } else {
      numbers.push(0);
      kept.push(node);
    }
  };

  items.forEach((item, index) => {
    if (item.designators.length > 0) designators.set(index, item.designators);
    writeNode(item.value);
  });
  const [count, text] = [items.length, texts.join('')];
  return { first, count, start, numbers: narrowed(numbers), text, kept, designators };
}

function narrowed(numbers: readonly number[]): ArrayLike<number> {
  let greatest = 0;
  for (const number of numbers) greatest = Math.max(greatest, Math.abs(number));
  if (greatest < 2 ** 15) return new Int16Array(numbers);
  return greatest < 2 ** 31 ? new Int32Array(numbers) : numbers;
}

function isPositional(items: Sequence<InitializerItem>): items is InitializerItem[] {
  return Array.isArray(items) && items.every(({ designators }) => designators.length === 0);
}

function unpack(run: Run): InitializerItem[] {
  const { count, numbers, text: texts, kept, designators } = run;
  let last = run.start;
  let [nextNumber, nextCharacter, nextKept] = [0, 0, 0];

  const readNode = (): Initializer => {
    const head = numbers[nextNumber++];
    const kind = forms[head & ((1 << formBits) - 1)];
    if (kind === 'kept') return kept[nextKept++];
    const size = head >> formBits;
    const start = last + numbers[nextNumber++];
    const end = start + numbers[nextNumber++];
    last = start;
    if (kind === 'list') return { kind, items: readItems(size), start, end };
    const text = texts.slice(nextCharacter, nextCharacter + size);
    nextCharacter += size;
    if (kind === 'string') return { kind, pieces: [{ text, start, end }], start, end };
    if (kind !== 'unary') return { kind, text, start, end };
    const operand = readNode() as Exclude<Initializer, { kind: 'list' }>;
    return { kind, operator: text as UnaryOperator, operand, start, end };
  };
  const readItems = (length: number, given?: Run['designators']) => {
    const items = new Array<InitializerItem>(length);
    for (let index = 0; index < length; index++) {
      items[index] = { designators: given?.get(index) ?? none, value: readNode() };
    }
    return items;
  };
  return readItems(count, designators);
}
