// A tree of debugging information entries, and its encoding as .debug_info and .debug_abbrev.

import { constant, type Expression } from '../assembly/operands.ts';
import type { Statement } from '../assembly/statements.ts';
import { viewOf } from '../elf/bytes.ts';
import { attributes, forms, tags } from './constants.ts';
import { Contents, sectionOffset } from './contents.ts';

/** Its form follows from its type. `false` and `undefined` leave the attribute out. */
export type AttributeValue =
  | boolean
  | undefined
  | number
  | bigint
  | string
  | Contents
  | Entry
  | { readonly form: 'address' | 'word' | 'sectionOffset'; readonly value: Expression };

export type Attributes = { -readonly [Name in keyof typeof attributes]?: AttributeValue };

export class Entry {
  readonly tag: keyof typeof tags;
  readonly attributes: Attributes;
  readonly children: Entry[] = [];

  constructor(tag: keyof typeof tags, given: Attributes = {}) {
    this.tag = tag;
    this.attributes = given;
  }

  /** Returns the new child. */
  add(tag: keyof typeof tags, given?: Attributes): Entry {
    const child = new Entry(tag, given);
    this.children.push(child);
    return child;
  }
}

type Present = Exclude<AttributeValue, false | undefined>;

function formOf(value: Present): keyof typeof forms {
  if (value === true) return 'present';
  if (typeof value === 'number') return 'unsigned';
  if (typeof value === 'bigint') return value < 0n ? 'signed' : 'unsigned';
  if (typeof value === 'string') return 'string';
  if (value instanceof Contents) return 'expression';
  return value instanceof Entry ? 'reference' : value.form;
}

const [version, addressSize] = [4, 8];

export function encodeUnit(root: Entry): Statement[] {
  const [info, abbreviations] = [new Contents(), new Contents()];
  const { out } = info;
  const codes = new Map<string, number>();
  const offsets = new Map<Entry, number>();
  const references: [number, Entry][] = [];

  const writeValue = (value: Present): void => {
    if (value === true) return;
    if (typeof value === 'string') out.string(value);
    else if (typeof value !== 'object') out.leb128(value, value < 0);
    else if (value instanceof Contents) {
      out.leb128(value.out.length);
      info.append(value);
    } else if (value instanceof Entry) {
      references.push([out.length, value]);
      out.word(0);
    } else info.field(value.form === 'address' ? 8 : 4, value.value);
  };
  const write = (entry: Entry): void => {
    const shape = [tags[entry.tag], +(entry.children.length > 0)];
    const values: Present[] = [];
    for (const name of Object.keys(entry.attributes) as (keyof Attributes)[]) {
      const value = entry.attributes[name];
      if (value === undefined || value === false) continue;
      shape.push(attributes[name], forms[formOf(value)]);
      values.push(value);
    }
    const key = shape.join();
    if (!codes.has(key)) {
      codes.set(key, codes.size + 1);
      abbreviations.out.leb128(codes.size).append(Uint8Array.from(shape)).fill(2);
    }
    offsets.set(entry, out.length);
    out.leb128(codes.get(key) ?? 0);
    values.forEach(writeValue);
    entry.children.forEach(write);
    if (entry.children.length > 0) out.byte(0);
  };

  info.field(4, constant(0)).out.half(version);
  info.field(4, sectionOffset('.debug_abbrev')).out.byte(addressSize);
  write(root);
  abbreviations.out.byte(0);
  const view = viewOf(out.bytes);
  view.setUint32(0, out.length - 4);
  for (const [at, entry] of references) view.setUint32(at, offsets.get(entry) ?? 0);
  return [...info.asSection('.debug_info'), ...abbreviations.asSection('.debug_abbrev')];
}
