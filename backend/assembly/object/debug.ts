// DWARF 3 line tables from `.file` and `.loc`, with the one compilation unit that tools need in
// order to find them. They are written as statements, so that the assembler relocates them.

import { byteString } from '../../../diagnostics/encoding.ts';
import { ByteWriter } from '../../elf/bytes.ts';
import { extendedOpcodes, lineOpcodes } from '../../elf/lines.ts';
import { binary, constant, type Expression, symbol } from '../operands.ts';
import type { Statement } from '../statements.ts';

export interface LineRow {
  readonly offset: number;
  readonly file: number;
  readonly line: number;
  readonly column: number;
}

/** The rows of one section, in order of offset. */
export interface Sequence {
  /** A label at the start of the section. */
  readonly start: string;
  readonly size: number;
  readonly rows: readonly LineRow[];
}

const version = 3;
const lineBase = -5;
const lineRange = 14;
const operandCounts = [0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1];
const firstSpecial = operandCounts.length + 1;

const raw = ({ bytes }: ByteWriter): Statement => ({ kind: 'string', bytes: byteString(bytes) });
const data = (size: 4 | 8, ...values: Expression[]): Statement => ({ kind: 'data', size, values });
const label = (name: string): Statement => ({ kind: 'label', name });

/** A section with a label at its start, by which others refer to it. */
const open = (name: string): Statement[] => [{ kind: 'section', name }, label(`.L${name}`)];

/** Puts before `body` the count of its bytes. */
function counted(name: string, body: Statement[]): Statement[] {
  const [start, end] = [`.L${name}.start`, `.L${name}.end`];
  return [data(4, binary('-', symbol(end), symbol(start))), label(start), ...body, label(end)];
}

export function lineTable(
  files: ReadonlyMap<number, string>,
  sequences: readonly Sequence[],
): Statement[] {
  const header = new ByteWriter().byte(1).byte(1).byte(lineBase).byte(lineRange).byte(firstSpecial);
  header.append(Uint8Array.from(operandCounts)).byte(0);
  const lastFile = [...files.keys()].reduce((last, number) => Math.max(last, number), 0);
  for (let number = 1; number <= lastFile; number++)
    header.string(files.get(number) || '?').fill(3);
  header.byte(0);
  const programs = sequences.flatMap((sequence) => [
    raw(new ByteWriter().byte(lineOpcodes.extended).byte(9).byte(extendedOpcodes.setAddress)),
    data(8, symbol(sequence.start)),
    raw(lineProgram(sequence)),
  ]);
  const prefix = new ByteWriter().half(version).word(header.length);
  return [
    ...open('.debug_line'),
    ...counted('.debug_line', [raw(prefix), raw(header), ...programs]),
  ];
}

function lineProgram({ rows, size }: Sequence): ByteWriter {
  const out = new ByteWriter();
  let last: LineRow = { offset: 0, file: 1, line: 1, column: 0 };
  for (const row of rows) {
    if (row.file !== last.file) out.byte(lineOpcodes.setFile).leb128(row.file);
    if (row.column !== last.column) out.byte(lineOpcodes.setColumn).leb128(row.column);
    let lines = row.line - last.line;
    let bytes = row.offset - last.offset;
    if (lines < lineBase || lines >= lineBase + lineRange) {
      out.byte(lineOpcodes.advanceLine).leb128(lines, true);
      lines = 0;
    }
    const special = firstSpecial + lines - lineBase;
    if (special + bytes * lineRange > 255) {
      out.byte(lineOpcodes.advanceAddress).leb128(bytes);
      bytes = 0;
    }
    out.byte(special + bytes * lineRange);
    last = row;
  }
  out.byte(lineOpcodes.advanceAddress).leb128(size - last.offset);
  return out.byte(lineOpcodes.extended).byte(1).byte(extendedOpcodes.endSequence);
}

const compileUnitTag = 0x11;
const forms = { address: 0x01, word: 0x06, string: 0x08 };
const attributes = { name: 0x03, lineTable: 0x10, lowAddress: 0x11, producer: 0x25, ranges: 0x55 };

export function compilationUnit(name: string, sequences: readonly Sequence[]): Statement[] {
  const [code, noChildren, addressSize] = [1, 0, 8];
  const abbreviation = [
    [code, compileUnitTag, noChildren],
    [attributes.lineTable, forms.word],
    [attributes.ranges, forms.word],
    [attributes.lowAddress, forms.address],
    [attributes.name, forms.string],
    [attributes.producer, forms.string],
  ];
  const ranges = sequences.map(({ start, size }) => data(8, symbol(start), symbol(start, size)));
  return [
    ...open('.debug_abbrev'),
    raw(new ByteWriter().append(Uint8Array.from(abbreviation.flat())).fill(3)),
    ...open('.debug_ranges'),
    ...ranges,
    data(8, constant(0), constant(0)),
    ...open('.debug_info'),
    ...counted('.debug_info', [
      raw(new ByteWriter().half(version)),
      data(4, symbol('.L.debug_abbrev')),
      raw(new ByteWriter().byte(addressSize).byte(code)),
      data(4, symbol('.L.debug_line'), symbol('.L.debug_ranges')),
      raw(new ByteWriter().long(0).string(name).string('dfpcc')),
    ]),
  ];
}
