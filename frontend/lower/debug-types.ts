// The types of C as a debugger knows them.

import type {
  DebugMember,
  DebugSignature,
  DebugType,
  DebugVariable,
  Encoding,
} from '../../ir/debug/info.ts';
import { sizeOfType } from '../types/layout.ts';
import { printType } from '../types/print.ts';
import {
  type ArithmeticType,
  amended,
  type CType,
  type Enumeration,
  type FunctionType,
  isDecimalType,
  type Member,
  Qualifier,
  type RecordDefinition,
  type VariableLength,
} from '../types/types.ts';

type Described = DebugType | undefined;

export class DebugTypes {
  private readonly lengthOf: (length: VariableLength) => DebugVariable | undefined;
  /** By what a type is derived from, and then by how. */
  private readonly known = new Map<object | undefined, Map<unknown, DebugType>>();
  /** Members are described later, as records may refer to one another without end. */
  private readonly unfilled: [DebugMember[], readonly Member[]][] = [];

  constructor(lengthOf: (length: VariableLength) => DebugVariable | undefined) {
    this.lengthOf = lengthOf;
  }

  of(type: CType): Described {
    let described = this.unqualified(type);
    for (const kind of ['restrict', 'volatile', 'const'] as const) {
      const target = described;
      if (type.qualifiers & Qualifier[kind])
        described = this.once(target, kind, () => ({ kind, target }));
    }
    return described;
  }

  signatureOf({ result, parameters, prototyped, variadic }: FunctionType): DebugSignature {
    const types = parameters.map((parameter) => this.of(parameter));
    return { kind: 'function', target: this.of(result), parameters: types, prototyped, variadic };
  }

  fillRecords(): void {
    for (const [described, members] of this.unfilled) {
      for (const { name, type, offset, bitField } of members) {
        if (bitField && !name) continue;
        const start = bitField
          ? 8 * (offset + bitField.size) - bitField.shift - bitField.width
          : offset;
        described.push({ name, type: this.of(type), offset: start, width: bitField?.width });
      }
    }
  }

  private once(from: object | undefined, how: unknown, make: () => DebugType): DebugType {
    const derived = this.known.get(from) ?? new Map<unknown, DebugType>();
    this.known.set(from, derived);
    const type = derived.get(how) ?? make();
    derived.set(how, type);
    return type;
  }

  private unqualified(type: CType): Described {
    const { alias: name } = type;
    const target = this.plain(type);
    return name
      ? this.once(target, `typedef ${name}`, () => ({ kind: 'typedef', name, target }))
      : target;
  }

  private plain(type: CType): Described {
    switch (type.kind) {
      case 'void':
      case 'invalid':
        return undefined;
      case 'integer':
        return type.enumeration ? this.enumeration(type.enumeration) : this.base(type);
      case 'floating':
      case 'complex':
        return this.base(type);
      case 'pointer': {
        const target = this.of(type.target);
        return this.once(target, 'pointer', () => ({ kind: 'pointer', target }));
      }
      case 'array': {
        const target = this.of(type.element);
        const length = typeof type.length === 'object' ? this.lengthOf(type.length) : type.length;
        return this.once(target, length, () => ({ kind: 'array', target, length }));
      }
      case 'function':
        return this.once(type, 'function', () => this.signatureOf(type));
      case 'record':
        return this.record(type.definition);
    }
  }

  private base(type: ArithmeticType): DebugType {
    const name = printType(amended(type, { qualifiers: 0, alias: undefined }));
    return this.once(undefined, `base ${name}`, () => {
      return { kind: 'base', name, size: sizeOfType(type), encoding: encodingOf(type) };
    });
  }

  private enumeration(enumeration: Enumeration): DebugType {
    const { tag: name, underlying, constants } = enumeration;
    return this.once(enumeration, 'enum', () => {
      const target = underlying && this.base(amended(underlying, { enumeration: undefined }));
      return { kind: 'enum', name, size: underlying?.size ?? 4, target, constants };
    });
  }

  private record(definition: RecordDefinition): DebugType {
    const { keyword: kind, tag: name, layout } = definition;
    return this.once(definition, kind, () => {
      const members: DebugMember[] = [];
      if (layout) this.unfilled.push([members, layout.members]);
      return { kind, name, size: layout?.size, members };
    });
  }
}

function encodingOf(type: ArithmeticType): Encoding {
  if (type.kind === 'complex') return 'complex';
  if (type.kind === 'floating') return isDecimalType(type) ? 'decimal' : 'float';
  if (type.name === '_Bool') return 'boolean';
  const sign = type.signed ? 'signed' : 'unsigned';
  return type.name.endsWith('char') ? `${sign}Char` : sign;
}
