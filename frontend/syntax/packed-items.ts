// The items of a long initialiser. A table of a million numbers would take hundreds of megabytes as
// nodes, so runs of items are kept as integers and one string, and become nodes again when read.

import { none } from './lists.ts';
import type { Initializer, InitializerItem, Sequence, UnaryOperator } from './tree.ts';

/** The forms that tables are made of. Any other node is kept as it is. */
const forms = ['kept', 'number', 'character', 'identifier', 'string', 'unary', 'list'] as const;
const formBits = 3;

interface Run {
  /** The index of its first item in the whole list. */
  readonly first: number;
  readonly count: number;
  /** For each node, in prefix order: its form and size, its start and its end. */
  readonly numbers: Int32Array;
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

  const write = ({ kind, start, end }: Initializer, size: number) => {
    numbers.push((size << formBits) | (forms as readonly string[]).indexOf(kind), start, end);
  };
  const writeText = (node: Initializer, text: string) => {
    write(node, text.length);
    texts.push(text);
  };
  const writeNode = (node: Initializer): void => {
    if (Math.max(node.start, node.end) >= 2 ** 31) keep(node);
    else if (node.kind === 'number' || node.kind === 'character' || node.kind === 'identifier') {
      writeText(node, node.text);
    } else if (node.kind === 'string' && node.pieces.length === 1) {
      writeText(node, node.pieces[0].text);
    } else if (node.kind === 'unary') {
      writeText(node, node.operator);
      writeNode(node.operand);
    } else if (node.kind === 'list' && isPositional(node.items)) {
      write(node, node.items.length);
      for (const { value } of node.items) writeNode(value);
    } else keep(node);
  };
  const keep = (node: Initializer) => {
    numbers.push(0);
    kept.push(node);
  };

  items.forEach((item, index) => {
    if (item.designators.length > 0) designators.set(index, item.designators);
    writeNode(item.value);
  });
  const [count, text] = [items.length, texts.join('')];
  return { first, count, numbers: new Int32Array(numbers), text, kept, designators };
}

function isPositional(items: Sequence<InitializerItem>): items is InitializerItem[] {
  return Array.isArray(items) && items.every(({ designators }) => designators.length === 0);
}

function unpack({ count, numbers, text: texts, kept, designators }: Run): InitializerItem[] {
  let [nextNumber, nextCharacter, nextKept] = [0, 0, 0];

  const readNode = (): Initializer => {
    const head = numbers[nextNumber++];
    const kind = forms[head & ((1 << formBits) - 1)];
    if (kind === 'kept') return kept[nextKept++];
    const size = head >> formBits;
    const start = numbers[nextNumber++];
    const end = numbers[nextNumber++];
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
