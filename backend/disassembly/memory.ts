// Names and contents of addresses. An object's sections are set apart as its line table sets them,
// so that objects and executables can be treated alike.

import { type Expression, symbol } from '../assembly/operands.ts';
import { viewOf } from '../elf/bytes.ts';
import {
  bindings,
  type ElfFile,
  type ElfSymbol,
  type Section,
  sectionFlags,
  symbolTypes,
} from '../elf/format.ts';
import { lineAddress } from '../elf/lines.ts';
import { type DecimalEncoding, decimalPools, readNote } from '../elf/note.ts';
import { lastAtOrBelow } from '../elf/search.ts';
import { type DecimalBits, spellDecimal, spellString } from '../explain/constants.ts';

export interface Located {
  readonly address: number;
  readonly symbol: ElfSymbol;
}

const suffixes = { 32: 'DF', 64: 'DD', 128: 'DL' };

export function decimalLiteral(decimal: DecimalBits): string {
  const text = spellDecimal(decimal);
  const suffix = suffixes[decimal.width];
  if (/^-?\d+$/.test(text)) return `${text}.${suffix}`;
  return /^-?\d/.test(text) ? text + suffix : text;
}

export class AddressSpace {
  /** In order of address. Of several at one address, the best name is the last. */
  readonly symbols: readonly Located[];
  private readonly elf: ElfFile;
  private readonly encoding: DecimalEncoding;
  private readonly sections: readonly { address: number; section: Section }[];

  constructor(elf: ElfFile) {
    this.elf = elf;
    this.encoding = readNote(elf).encoding ?? 'dpd';
    const merit = ({ symbol: { size, name, binding } }: Located) =>
      (size > 0 ? 4 : 0) + (name.startsWith('_') ? 0 : 2) + (binding === bindings.local ? 0 : 1);
    this.symbols = elf.symbols
      .flatMap((symbol) => {
        const address = this.addressOf(symbol);
        return address === undefined || symbol.name === '' ? [] : { address, symbol };
      })
      .sort((first, second) => first.address - second.address || merit(first) - merit(second));
    this.sections = elf.sections
      .map((section, index) => ({ section, address: lineAddress(elf, index, 0) }))
      .filter(({ section }) => section.flags & sectionFlags.allocate && section.size > 0)
      .sort((first, second) => first.address - second.address);
  }

  /** Nothing, for a symbol that is not in one of the file's loaded sections. */
  addressOf({ section, value, type }: ElfSymbol): number | undefined {
    const home =
      section === 0 || type === symbolTypes.register ? undefined : this.elf.sections.at(section);
    if (!home || !(home.flags & sectionFlags.allocate)) return undefined;
    return lineAddress(this.elf, section, Number(value) - home.address);
  }

  /** As a symbol and an offset, or failing that a section and an offset. */
  nameOf(address: number): Expression | undefined {
    const home = this.sectionAt(address);
    if (!home) return undefined;
    const before = lastAtOrBelow(this.symbols, address);
    const covers =
      before &&
      before.address >= home.address &&
      (before.symbol.size === 0 || address < before.address + before.symbol.size);
    return covers
      ? symbol(before.symbol.name, address - before.address)
      : symbol(home.section.name, address - home.address);
  }

  /** The 64 bits at an address, if the program cannot change them. */
  constantAt(address: number): bigint | undefined {
    const home = this.sectionAt(address);
    if (!home || home.section.flags & sectionFlags.write) return undefined;
    const { bytes } = home.section;
    const offset = address - home.address;
    return offset + 8 <= bytes.length ? viewOf(bytes).getBigUint64(offset) : undefined;
  }

  /** The number that starts at an address in one of the compiler's pools of decimal constants. */
  decimalAt(address: number): DecimalBits | undefined {
    const home = this.sectionAt(address);
    const width = home && decimalPools.get(home.section.name);
    if (!width) return undefined;
    const offset = address - home.address;
    const bytes = home.section.bytes.subarray(offset, offset + width / 8);
    if (offset % (width / 8) !== 0 || bytes.length * 8 < width) return undefined;
    const bits = bytes.reduce((high, byte) => (high << 8n) | BigInt(byte), 0n);
    return { width, encoding: this.encoding, bits };
  }

  /** The start of the string at an address that is read-only and inside no named object. */
  stringAt(address: number): string | undefined {
    const home = this.sectionAt(address);
    const isText = home && /^\.rodata(\.str|$)/.test(home.section.name);
    if (!isText || this.symbolAt(address)) return undefined;
    return spellString(home.section.bytes.subarray(address - home.address));
  }

  /** The name of the object that starts at an address and has this size. */
  variableAt(address: number, size: number): string | undefined {
    const found = this.symbolAt(address);
    return found?.address === address && found.symbol.size === size ? found.symbol.name : undefined;
  }

  private symbolAt(address: number): Located | undefined {
    const before = lastAtOrBelow(this.symbols, address);
    return before && address < before.address + before.symbol.size ? before : undefined;
  }

  private sectionAt(address: number) {
    const found = lastAtOrBelow(this.sections, address);
    return found && address < found.address + found.section.size ? found : undefined;
  }
}
