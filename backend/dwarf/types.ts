// The entries for types.

import type { DebugSignature, DebugType, DebugVariable } from '../../ir/debug/info.ts';
import { encodings } from './constants.ts';
import type { Entry } from './entries.ts';
import { asResult } from './results.ts';

export class TypeEntries {
  private readonly unit: Entry;
  private readonly entries = new Map<DebugType, Entry>();
  private readonly results = new Map<DebugType | undefined, Entry | undefined>();

  constructor(unit: Entry) {
    this.unit = unit;
  }

  /** The entry is empty until `fill`. A tag or typedef is visible in its first `scope`. */
  of(type: DebugType | undefined, scope = this.unit): Entry | undefined {
    if (!type) return undefined;
    const entry = this.entries.get(type) ?? scope.add(type.kind);
    this.entries.set(type, entry);
    return entry;
  }

  resultOf({ target }: DebugSignature): Entry | undefined {
    if (!this.results.has(target)) this.results.set(target, this.of(asResult(target)));
    return this.results.get(target);
  }

  /** `lengths` has the entries of the variables that hold the lengths of arrays. */
  fill(lengths: ReadonlyMap<DebugVariable, Entry>): void {
    for (const [type, entry] of this.entries) {
      const { attributes } = entry;
      if ('name' in type) attributes.name = type.name;
      if ('size' in type) attributes.size = type.size;
      if ('target' in type)
        attributes.type = type.kind === 'function' ? this.resultOf(type) : this.of(type.target);
      switch (type.kind) {
        case 'base':
          attributes.encoding = encodings[type.encoding];
          break;
        case 'pointer':
          attributes.size = 8;
          break;
        case 'array': {
          const { length } = type;
          entry.add('subrange', {
            count: typeof length === 'object' ? lengths.get(length) : length,
          });
          break;
        }
        case 'struct':
        case 'union':
          attributes.declaration = type.size === undefined;
          for (const { name, type: own, offset, width } of type.members) {
            const place = width === undefined ? { offset } : { width, bitOffset: offset };
            entry.add('member', { name, type: this.of(own), ...place });
          }
          break;
        case 'enum':
          for (const { name, value } of type.constants) entry.add('enumerator', { name, value });
          break;
        case 'function':
          this.addParameters(entry, type);
          break;
      }
    }
  }

  private addParameters(entry: Entry, { parameters, prototyped, variadic }: DebugSignature): void {
    entry.attributes.prototyped = prototyped;
    for (const parameter of parameters) entry.add('parameter', { type: this.of(parameter) });
    if (variadic) entry.add('ellipsis');
  }
}
