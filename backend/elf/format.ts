// ELF64 for SPARC V9, as the reader returns it and the writer takes it.

import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import type { ByteWriter } from './bytes.ts';

export const elfMagic = '\x7fELF';
export const sparcV9Machine = 43;
export const recordSizes = { header: 64, segment: 56, section: 64, symbol: 24, relocation: 24 };

export const fileTypes = { object: 1, executable: 2, shared: 3 } as const;
export const segmentTypes = {
  load: 1,
  dynamic: 2,
  interpreter: 3,
  threadLocal: 7,
  stack: 0x6474e551,
} as const;
export const segmentFlags = { execute: 1, write: 2, read: 4 } as const;
export const sectionTypes = {
  null: 0,
  progbits: 1,
  symtab: 2,
  strtab: 3,
  rela: 4,
  note: 7,
  nobits: 8,
  init_array: 14,
  fini_array: 15,
  preinit_array: 16,
  group: 17,
} as const;
export const sectionFlags = {
  write: 1,
  allocate: 2,
  execute: 4,
  merge: 0x10,
  strings: 0x20,
  infoLink: 0x40,
  group: 0x200,
  threadLocal: 0x400,
  compressed: 0x800,
} as const;
export const specialSections = {
  undefined: 0,
  reserved: 0xff00,
  absolute: 0xfff1,
  common: 0xfff2,
} as const;
/** In the first word of a group: keep only one group with this signature. */
export const comdatFlag = 1;
export const bindings = { local: 0, global: 1, weak: 2 } as const;
export const symbolTypes = {
  notype: 0,
  object: 1,
  function: 2,
  section: 3,
  file: 4,
  tls_object: 6,
  indirect: 10,
  register: 13,
} as const;
export const visibilities = { default: 0, internal: 1, hidden: 2, protected: 3 } as const;

export interface Segment {
  readonly type: number;
  readonly flags: number;
  readonly offset: number;
  readonly address: number;
  /** What the file holds. The rest, up to `memorySize`, is zeros. */
  readonly bytes: Uint8Array;
  readonly memorySize: number;
  readonly alignment: number;
}

export interface Relocation {
  readonly offset: number;
  readonly type: number;
  /** An index into the file's symbols. */
  readonly symbol: number;
  readonly addend: bigint;
  /** The second addend of R_SPARC_OLO10. */
  readonly extra: number;
}

export interface Section {
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  readonly address: number;
  readonly size: number;
  /** Empty for a section that takes no room in the file. */
  readonly bytes: Uint8Array;
  readonly alignment: number;
  readonly entrySize: number;
  readonly link: number;
  readonly info: number;
  /** Those that apply to this section, in a file that was read. */
  readonly relocations: readonly Relocation[];
  /** The same in one that is to be written. */
  readonly relocationRecords?: Records;
}

/** Contents that are written straight into the file, since there may be millions of records. */
export interface Records {
  readonly size: number;
  write(out: ByteWriter): void;
}

export interface ElfSymbol {
  readonly name: string;
  /** An address, an offset in an object's section, or a common symbol's alignment. */
  readonly value: bigint;
  readonly size: number;
  readonly binding: number;
  readonly type: number;
  readonly visibility: number;
  /** An index into the file's sections, or one of `specialSections`. */
  readonly section: number;
}

/** `sections` and `symbols` start with ELF's null entries, so that its indexes apply. */
export interface ElfFile {
  readonly type: number;
  readonly entry: number;
  readonly segments: readonly Segment[];
  readonly sections: readonly Section[];
  readonly symbols: readonly ElfSymbol[];
}

export const nullSection: Section = {
  name: '',
  type: sectionTypes.null,
  flags: 0,
  address: 0,
  size: 0,
  bytes: new Uint8Array(0),
  alignment: 0,
  entrySize: 0,
  link: 0,
  info: 0,
  relocations: [],
};

export const nullSymbol: ElfSymbol = {
  name: '',
  value: 0n,
  size: 0,
  binding: bindings.local,
  type: symbolTypes.notype,
  visibility: visibilities.default,
  section: specialSections.undefined,
};

/** A section's own symbol has no name, and goes by the section's. */
export function symbolName({ sections }: ElfFile, { name, type, section }: ElfSymbol): string {
  return type === symbolTypes.section ? (sections.at(section)?.name ?? name) : name;
}

/** What every reader in this folder throws on a file that it cannot read. */
export class FormatError extends Error {
  readonly diagnostic: Message;

  constructor(diagnostic: Message) {
    super(diagnostic.text);
    this.diagnostic = diagnostic;
  }
}

/** Runs a reader, and reports a `FormatError` as a fatal error in the named file. */
export function reading<T>(name: string, diagnostics: Diagnostics, read: () => T): T {
  try {
    return read();
  } catch (fault) {
    if (fault instanceof FormatError) diagnostics.fatal(name, fault.diagnostic);
    throw fault;
  }
}
