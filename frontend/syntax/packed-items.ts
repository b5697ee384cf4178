// The items of a long initialiser. A table of a million numbers would take hundreds of megabytes as
// nodes, so runs of items are kept as integers and one string, and become nodes again when read.

import type { Location, Span } from '../../diagnostics/source.ts';
import { appended, none } from './lists.ts';
import type {
  Designator,
  Expression,
  Initializer,
  InitializerItem,
  Sequence,
  UnaryOperator,
} from './tree.ts';

/** The forms that tables are made of. Any other node is kept as it is. */
const forms = [
  'kept',
  'number',
  'character',
  'identifier',
  'string',
  'unary',
  'parenthesized',
  'subscript',
  'sum',
  'list',
  'field',
  'index',
  'range',
] as const;
type Form = (typeof forms)[number];
const firstDesignator = forms.indexOf('field');
const formBits = 4;
const formMask = (1 << formBits) - 1;

interface Run {
  /** The index of its first item in the whole list. */
  readonly first: number;
  readonly count: number;
  /** The location from which the first node's distance is counted. */
  readonly origin: Location;
  /** For each node, in prefix order: its form and size, its distance from the last, its length. */
  readonly numbers: ArrayLike<number>;
  /** The texts of the nodes, joined. */
  readonly text: string;
  readonly kept: readonly Initializer[];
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
  const origin = items[0].value.start;
  let last = origin;

  const write = (form: Form, { start, end }: Span, size: number) => {
    numbers.push((size << formBits) | forms.indexOf(form), start - last, end - start);
    last = start;
  };
  const writeText = (form: Form, place: Span, text: string) => {
    write(form, place, text.length);
    texts.push(text);
  };
  const writeNode = (node: Initializer): void => {
    if (node.kind === 'number' || node.kind === 'character' || node.kind === 'identifier') {
      writeText(node.kind, node, node.text);
    } else if (node.kind === 'string' && node.pieces.length === 1) {
      writeText('string', node, node.pieces[0].text);
    } else if (node.kind === 'unary' || node.kind === 'parenthesized') {
      writeText(node.kind, node, node.kind === 'unary' ? node.operator : '');
      writeNode(node.operand);
    } else if (node.kind === 'index' && node.base.kind === 'identifier') {
      write('subscript', node, 0);
      writeNode(node.base);
      writeNode(node.index);
    } else if (node.kind === 'binary' && node.operator === '+' && node.left.kind === 'identifier') {
      write('sum', node, 0);
      numbers.push(node.caret - node.start);
      writeNode(node.left);
      writeNode(node.right);
    } else if (node.kind === 'list' && Array.isArray(node.items)) {
      write('list', node, node.items.length);
      for (const item of node.items) writeItem(item);
    } else {
      write('kept', node, 0);
      kept.push(node);
    }
  };
  const writeItem = ({ designators, value }: InitializerItem) => {
    for (const designator of designators) {
      if (designator.kind === 'field') writeText('field', designator, designator.name.text);
      else {
        write(designator.last ? 'range' : 'index', designator, 0);
        writeNode(designator.index);
        if (designator.last) writeNode(designator.last);
      }
    }
    writeNode(value);
  };

  for (const item of items) writeItem(item);
  const [count, text] = [items.length, texts.join('')];
  return { first, count, origin, numbers: narrowed(numbers), text, kept };
}

function narrowed(numbers: readonly number[]): ArrayLike<number> {
  let greatest = 0;
  for (const number of numbers) greatest = Math.max(greatest, Math.abs(number));
  if (greatest < 2 ** 15) return new Int16Array(numbers);
  return greatest < 2 ** 31 ? new Int32Array(numbers) : numbers;
}

function unpack({ count, origin, numbers, text: texts, kept }: Run): InitializerItem[] {
  let [last, nextNumber, nextCharacter, nextKept] = [origin, 0, 0, 0];

  const readNode = (): Initializer | Designator => {
    const head = numbers[nextNumber++];
    const start = last + numbers[nextNumber++];
    const end = start + numbers[nextNumber++];
    const kind = forms[head & formMask];
    const size = head >> formBits;
    last = start;
    if (kind === 'kept') return kept[nextKept++];
    if (kind === 'list') return { kind, items: readItems(size), start, end };
    const text = texts.slice(nextCharacter, nextCharacter + size);
    nextCharacter += size;
    switch (kind) {
      case 'string':
        return { kind, pieces: [{ text, start, end }], start, end };
      case 'unary':
        return { kind, operator: text as UnaryOperator, operand: readOperand(), start, end };
      case 'parenthesized':
        return { kind, operand: readOperand(), start, end };
      case 'subscript':
        return { kind: 'index', base: readOperand(), index: readOperand(), start, end };
      case 'sum': {
        const caret = start + numbers[nextNumber++];
        const [left, right] = [readOperand(), readOperand()];
        return { kind: 'binary', operator: '+', left, right, caret, start, end };
      }
      case 'field':
        return { kind, name: { text, start, end }, start, end };
      case 'index':
      case 'range': {
        const index = readOperand();
        const upTo = kind === 'range' ? readOperand() : undefined;
        return { kind: 'index', index, last: upTo, start, end };
      }
      default:
        return { kind, text, start, end };
    }
  };
  const readOperand = () => readNode() as Expression;
  const readItems = (length: number) => {
    const items = new Array<InitializerItem>(length);
    for (let index = 0; index < length; index++) {
      let designators: readonly Designator[] = none;
      while ((numbers[nextNumber] & formMask) >= firstDesignator) {
        designators = appended(designators, readNode() as Designator);
      }
      items[index] = { designators, value: readNode() as Initializer };
    }
    return items;
  };
  return readItems(count);
}
