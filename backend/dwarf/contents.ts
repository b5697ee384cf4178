// Bytes among which some fields are left to the assembler.

import { byteString } from '../../diagnostics/encoding.ts';
import { binary, constant, type Expression, symbol } from '../assembly/operands.ts';
import type { Statement } from '../assembly/statements.ts';
import { ByteWriter } from '../elf/bytes.ts';

/** A place in a function. Inline assembly has no known size, so a label follows each piece. */
export interface CodeAddress {
  readonly label: string;
  readonly offset: number;
}

export interface CodeRange {
  readonly start: CodeAddress;
  end: CodeAddress;
}

/** From the label `base`. */
export function distanceTo({ label, offset }: CodeAddress, base: string): Expression {
  return label === base ? constant(offset) : binary('-', symbol(label, offset), symbol(base));
}

export class Contents {
  readonly out = new ByteWriter();
  private readonly fields: { offset: number; size: 4 | 8; value: Expression }[] = [];

  field(size: 4 | 8, value: Expression): this {
    if (value.kind !== 'constant') this.fields.push({ offset: this.out.length, size, value });
    const known = value.kind === 'constant' ? value.value : 0n;
    if (size === 8) this.out.long(known);
    else this.out.integer(known, size);
    return this;
  }

  append({ out, fields }: Contents): this {
    for (const each of fields) this.fields.push({ ...each, offset: each.offset + this.out.length });
    this.out.append(out.bytes);
    return this;
  }

  /** The section, with the label that `sectionOffset` names at its start. */
  asSection(name: string): Statement[] {
    const statements: Statement[] = [
      { kind: 'section', name, flags: '', type: 'progbits' },
      { kind: 'label', name: startOf(name) },
    ];
    const { bytes } = this.out;
    let done = 0;
    const copyUpTo = (end: number): void => {
      for (; done < end; done = Math.min(done + lineBytes, end)) {
        const part = bytes.subarray(done, Math.min(done + lineBytes, end));
        statements.push({ kind: 'string', bytes: byteString(part) });
      }
    };
    for (const { offset, size, value } of this.fields) {
      copyUpTo(offset);
      statements.push({ kind: 'data', size, values: [value] });
      done += size;
    }
    copyUpTo(bytes.length);
    return statements;
  }
}

const lineBytes = 256;
const startOf = (section: string) => `.L${section.slice(1)}0`;

export const sectionOffset = (section: string, offset = 0) => symbol(startOf(section), offset);
