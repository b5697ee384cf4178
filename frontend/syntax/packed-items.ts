// The items of a long initialiser. A table of a million numbers would take hundreds of megabytes as
// nodes, so runs of items are kept as integers and one string, and become nodes again when read.

import type { Location, Span } from '../../diagnostics/source.ts';
import { appended, none } from './lists.ts';
import type {
  BinaryOperator,
  Designator,
  Expression,
  Initializer,
  InitializerItem,
  PointerDerivation,
  Sequence,
  Specifiers,
  TypeName,
  TypeSpecifier,
  TypeWord,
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
  'binary',
  'cast',
  'keyword',
  'typedefName',
  'list',
  'field',
  'index',
  'range',
] as const;
type Form = (typeof forms)[number];
const firstDesignator = forms.indexOf('field');
const formBits = 4;
const formMask = (1 << formBits) - 1;

/** The left operands of a chain of operators nest without bound. Deeper ones are kept. */
const deepestOperator = 32;

/** Nearly every number fits in a byte. Any other is a mark there, and the next of `large`. */
interface Narrowed {
  readonly small: Int8Array;
  readonly large: ArrayLike<number>;
}
const largeMark = -128;

interface Run {
  /** The index of its first item in the whole list. */
  readonly first: number;
  readonly count: number;
  /** The location from which the first node's distance is counted. */
  readonly origin: Location;
  /** For each node, in prefix order: its form and size, its distance from the last, its length. */
  readonly numbers: Narrowed;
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

  const writeSpan = ({ start, end }: Span) => {
    numbers.push(start - last, end - start);
    last = start;
  };
  const write = (form: Form, place: Span, size: number) => {
    numbers.push((size << formBits) | forms.indexOf(form));
    writeSpan(place);
  };
  const writeText = (form: Form, place: Span, text: string) => {
    write(form, place, text.length);
    texts.push(text);
  };
  const writeType = (type: TypeName) => {
    const { specifiers, declarator } = type;
    numbers.push(specifiers.types.length, declarator.derivations.length);
    for (const part of [type, specifiers, declarator, ...declarator.derivations]) writeSpan(part);
    for (const part of specifiers.types) {
      if (part.kind === 'keyword') writeText(part.kind, part, part.word);
      else if (part.kind === 'typedefName') writeText(part.kind, part, part.text);
    }
  };
  const writeNode = (node: Initializer, depth = 0): void => {
    if (node.kind === 'number' || node.kind === 'character' || node.kind === 'identifier') {
      writeText(node.kind, node, node.text);
    } else if (node.kind === 'string' && node.pieces.length === 1) {
      writeText('string', node, node.pieces[0].text);
    } else if (node.kind === 'unary' || node.kind === 'parenthesized') {
      writeText(node.kind, node, node.kind === 'unary' ? node.operator : '');
      writeNode(node.operand, depth + 1);
    } else if (node.kind === 'index' && node.base.kind === 'identifier') {
      write('subscript', node, 0);
      writeNode(node.base);
      writeNode(node.index, depth + 1);
    } else if (node.kind === 'binary' && depth < deepestOperator) {
      writeText('binary', node, node.operator);
      numbers.push(node.caret - node.start);
      writeNode(node.left, depth + 1);
      writeNode(node.right, depth + 1);
    } else if (node.kind === 'cast' && isPlain(node.type)) {
      write('cast', node, 0);
      writeType(node.type);
      writeNode(node.operand, depth + 1);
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

/** Only words and then stars, as in `unsigned char *`. */
function isPlain({ specifiers, declarator }: TypeName): boolean {
  const { storage, qualifiers, functionSpecifiers, alignments, attributes, types } = specifiers;
  const extras = [storage, qualifiers, functionSpecifiers, alignments, attributes];
  return (
    [...extras, declarator.attributes].every(({ length }) => length === 0) &&
    !declarator.name &&
    types.every(
      (part) => part.kind === 'typedefName' || (part.kind === 'keyword' && !part.width),
    ) &&
    declarator.derivations.every(
      (part) => part.kind === 'pointer' && part.qualifiers.length + part.alignments.length === 0,
    )
  );
}

function narrowed(numbers: readonly number[]): Narrowed {
  const small = new Int8Array(numbers.length);
  const large: number[] = [];
  for (let at = 0; at < numbers.length; at++) {
    const isSmall = Math.abs(numbers[at]) < -largeMark;
    small[at] = isSmall ? numbers[at] : largeMark;
    if (!isSmall) large.push(numbers[at]);
  }
  const fits = large.every((number) => Math.abs(number) < 2 ** 31);
  return { small, large: fits ? new Int32Array(large) : large };
}

function widened({ small, large }: Narrowed): number[] {
  const numbers = new Array<number>(small.length);
  for (let at = 0, next = 0; at < small.length; at++) {
    numbers[at] = small[at] === largeMark ? large[next++] : small[at];
  }
  return numbers;
}

function unpack(run: Run): InitializerItem[] {
  const { count, origin, text: texts, kept } = run;
  const numbers = widened(run.numbers);
  let [last, nextNumber, nextCharacter, nextKept] = [origin, 0, 0, 0];

  const readNode = (): Initializer | Designator | TypeSpecifier => {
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
      case 'binary': {
        const caret = start + numbers[nextNumber++];
        const [left, right] = [readOperand(), readOperand()];
        return { kind, operator: text as BinaryOperator, left, right, caret, start, end };
      }
      case 'cast':
        return { kind, type: readType(), operand: readOperand(), start, end };
      case 'keyword':
        return { kind, word: text as TypeWord, start, end };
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
  const readSpan = (): Span => {
    last += numbers[nextNumber++];
    return { start: last, end: last + numbers[nextNumber++] };
  };
  const readPointer = (): PointerDerivation => {
    return { kind: 'pointer', qualifiers: none, alignments: none, ...readSpan() };
  };
  const readType = (): TypeName => {
    const [words, stars] = [numbers[nextNumber++], numbers[nextNumber++]];
    const [whole, front, back] = [readSpan(), readSpan(), readSpan()];
    const derivations = Array.from({ length: stars }, readPointer);
    const types = Array.from({ length: words }, () => readNode() as TypeSpecifier);
    const specifiers: Specifiers = {
      storage: none,
      qualifiers: none,
      functionSpecifiers: none,
      types,
      alignments: none,
      attributes: none,
      ...front,
    };
    const declarator = { name: undefined, derivations, attributes: none, ...back };
    return { kind: 'typeName', specifiers, declarator, ...whole };
  };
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
