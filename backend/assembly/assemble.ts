// Statements to an ELF object. Every statement's size is known when it is met, so one pass lays
// down the bytes, and fields that mention symbols are fixed up after it.

import * as messages from '../../diagnostics/catalogue/assembler.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import type { Message } from '../../diagnostics/message.ts';
import { type Location, nowhere } from '../../diagnostics/source.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import type { DecimalIsa } from '../../ir/target.ts';
import { ByteWriter } from '../elf/bytes.ts';
import { FormatError } from '../elf/format.ts';
import { noteSectionName, parseNotes } from '../elf/note.ts';
import { writeElf } from '../elf/write.ts';
import { isInSet, type Row } from '../isa/row.ts';
import { setNeededBy, setWith, unionOf } from '../isa/subset.ts';
import { type Encoder, encodeInstruction, type Field } from './encode.ts';
import type { AddressTable, AssemblerInput, EncodedCode } from './encoded.ts';
import { AssemblyError, reportAssemblyError } from './error.ts';
import { noteStatements } from './note.ts';
import { compilationUnit, type LineRow, lineTable, type Sequence } from './object/debug.ts';
import {
  asLinkageCall,
  asPositionIndependent,
  checkData,
  deferredLebSize,
  type Fixup,
  fieldBits,
  isPositionIndependent,
  type OpenRelocation,
  resolveFixup,
  type Target,
} from './object/fixups.ts';
import { objectFile } from './object/output.ts';
import {
  contentsOf,
  layOut,
  type OpenSection,
  offsetInSection,
  type SectionPosition,
  Sections,
} from './object/sections.ts';
import {
  type Deferred,
  type Definition,
  isConstant,
  isTemporary,
  positionOf,
  Symbols,
} from './object/symbols.ts';
import { type Expression, symbol, symbolsIn } from './operands.ts';
import { type FileFinder, parseInlineAssembly } from './parse.ts';
import type { Directive, Instruction, Statement } from './statements.ts';

export interface AssembleOptions {
  /** The decimal instructions that are allowed: none, if absent. */
  readonly set: DecimalIsa | undefined;
  /** Calls may go through a procedure linkage table. */
  readonly pic?: boolean;
  /** For inline assembly. */
  readonly findFile?: FileFinder;
}

export function assemble(
  statements: readonly Statement[],
  options: AssembleOptions,
  diagnostics: Diagnostics,
): Uint8Array {
  const assembler = new Assembler(options, diagnostics);
  assembler.add(statements);
  return assembler.finish();
}

const isKnown = (definition: Definition) =>
  definition.kind === 'set' && definition.expression.kind === 'constant';

const addressTarget: Target = { kind: 'data', bits: 64 };

type Loc = Extract<Directive, { kind: 'loc' }>;

export class Assembler implements Encoder {
  private readonly options: AssembleOptions;
  private readonly diagnostics: Diagnostics;
  private readonly sections = new Sections();
  private readonly symbols = new Symbols();
  private readonly fixups: Fixup[] = [];
  private readonly files = new Map<number, string>();
  private readonly lines = new Map<OpenSection, [SectionPosition, Loc][]>();
  private readonly weakTargets = new Set<string>();
  private sourceName: string | undefined;
  private usedSet: DecimalIsa | undefined;
  private at: Location = nowhere;
  /** Inline assembly is parsed all at once, so from the first of it on, the input waits here. */
  private waiting: AssemblerInput[] | undefined;

  constructor(options: AssembleOptions, diagnostics: Diagnostics) {
    this.options = options;
    this.diagnostics = diagnostics;
  }

  add(inputs: readonly AssemblerInput[]): void {
    if (inputs.some(({ kind }) => kind === 'raw')) this.waiting ??= [];
    if (this.waiting) for (const input of inputs) this.waiting.push(input);
    else this.run(inputs);
  }

  finish(): Uint8Array {
    const { options, sections, symbols, waiting, diagnostics } = this;
    if (waiting) this.run(parseInlineAssembly(waiting, diagnostics, options.findFile));
    this.completeNote();
    this.addLineTable();
    this.bindWeakTargets();
    // Without this section, GNU ld makes the stack executable and warns about it.
    this.run([{ kind: 'section', name: '.note.GNU-stack', type: 'progbits' }]);
    for (const section of sections.all) layOut(section);
    symbols.isLaidOut = true;
    const relocations = this.resolveFixups(options.pic ?? false);
    const assembled = { sourceName: this.sourceName, sections: sections.all, symbols, relocations };
    const object = objectFile(assembled, diagnostics);
    diagnostics.stopOnErrors();
    return writeElf(object);
  }

  private run(inputs: readonly AssemblerInput[]): void {
    for (const input of inputs) {
      this.at = ('at' in input ? input.at : undefined) ?? nowhere;
      try {
        if (input.kind === 'instruction') this.addInstruction(input);
        else if (input.kind === 'code') this.addCode(input);
        else if (input.kind === 'addresses') this.addAddresses(input);
        else if (input.kind === 'bytes') this.sections.room(input.bytes.length).append(input.bytes);
        else if (input.kind === 'label') {
          this.define(input.name, { kind: 'label', position: this.sections.here });
        } else if (input.kind !== 'comment' && input.kind !== 'raw') this.applyDirective(input);
      } catch (thrown) {
        reportAssemblyError(thrown, this.at, this.diagnostics);
      }
    }
  }

  place(expression: Expression, field: Field): number {
    if (expression.kind === 'constant' && field.kind !== 'displacement')
      return fieldBits(expression.value, field);
    this.defer(expression, field);
    return 0;
  }

  reject(message: Message): never {
    throw new AssemblyError(message);
  }

  private deferred(expression: Expression): Deferred {
    return { expression, position: this.sections.here, at: this.at };
  }

  private defer(expression: Expression, target: Target): void {
    this.fixups.push({ expression, position: this.sections.here, at: this.at, target });
  }

  private addInstruction(instruction: Instruction): void {
    const { row, marker } = instruction;
    const { current } = this.sections;
    if (row.set) this.noteDecimal(row);
    if (current.size % 4 !== 0) {
      this.diagnostics.report(this.at, messages.misalignedInstruction());
      this.sections.align(4);
    }
    if (current.alignment < 4) current.alignment = 4;
    const word = encodeInstruction(instruction, this);
    if (marker) this.addMarker(marker, row.mnemonic === 'call');
    this.sections.room(4).word(word);
  }

  private addCode({ words, labels, references, decimalRows }: EncodedCode): void {
    const { subsection, offset: start } = this.sections.here;
    for (const row of decimalRows) this.noteDecimal(row);
    for (const { name, offset } of labels) {
      this.define(name, { kind: 'label', position: { subsection, offset: start + offset } });
    }
    for (const { offset, expression, target } of references) {
      const position = { subsection, offset: start + offset };
      this.fixups.push({ expression, position, at: nowhere, target });
    }
    this.sections.room(4 * words.length).words(words);
  }

  private addAddresses({ symbol: name, fields }: AddressTable): void {
    this.fixups.push({ ...this.deferred(symbol(name)), target: addressTarget, fields });
  }

  private noteDecimal(row: Row): void {
    const allowed = this.options.set;
    if (!isInSet(row, allowed))
      this.reject(messages.outsideSet(row.mnemonic, setWith(row), allowed));
    if (isInSet(row, this.usedSet)) return;
    this.usedSet = unionOf(this.usedSet, setNeededBy(row, allowed ?? 'base'));
  }

  /** A marked call has no other relocation: the linker finds `__tls_get_addr` by its name. */
  private addMarker(marker: Expression, isCall: boolean): void {
    const callee = isCall ? this.fixups.pop()?.expression : undefined;
    if (callee?.kind === 'symbol') this.symbols.named(callee.name).binding ??= 'global';
    this.defer(marker, { kind: 'marker' });
  }

  private define(name: string, definition: Definition): void {
    const symbol = this.symbols.named(name);
    if (symbol.definition && !(isKnown(symbol.definition) && isKnown(definition))) {
      const earlier = { place: symbol.definedAt, message: messages.previousDefinition() };
      this.diagnostics.report(
        this.at,
        messages.redefined(name),
        ...(earlier.place === nowhere ? [] : [earlier]),
      );
      return;
    }
    if (name === '.' || name === '' || name.includes('\0')) this.reject(messages.badName());
    symbol.definition = definition;
    symbol.definedAt = this.at;
  }

  private applyDirective(directive: Directive): void {
    const { sections, symbols } = this;
    switch (directive.kind) {
      case 'section':
        sections.enter(directive);
        break;
      case 'subsection':
        sections.enterSubsection(directive.number);
        break;
      case 'previous':
        sections.enterPrevious();
        break;
      case 'popsection':
        sections.pop();
        break;
      case 'align':
        sections.align(directive.bytes, directive.fill, directive.limit);
        break;
      case 'data':
        for (const value of directive.values) this.addData(value, directive.size);
        break;
      case 'leb128':
        this.addLeb128(directive.value, directive.signed);
        break;
      case 'string':
        if (/^\0*$/.test(directive.bytes)) sections.skip(directive.bytes.length);
        else sections.room(directive.bytes.length).text(directive.bytes);
        break;
      case 'skip':
        sections.skip(directive.bytes, directive.fill);
        break;
      case 'binding': {
        const named = symbols.named(directive.name);
        if (named.binding !== 'weak' || directive.binding === 'local')
          named.binding = directive.binding;
        break;
      }
      case 'visibility':
        symbols.named(directive.name).visibility = directive.visibility;
        break;
      case 'type':
        symbols.named(directive.name).type = directive.type;
        break;
      case 'size':
        symbols.named(directive.name).size = this.deferred(directive.size);
        break;
      case 'common':
        this.addCommon(directive);
        break;
      case 'set':
        this.define(directive.name, { kind: 'set', ...this.deferred(directive.value) });
        break;
      case 'org':
        sections.skip(this.distanceTo(directive.to), directive.fill);
        break;
      case 'weakref':
        this.define(directive.name, { kind: 'set', ...this.deferred(symbol(directive.target)) });
        this.weakTargets.add(directive.target);
        break;
      case 'file':
        if (directive.number === undefined) this.sourceName ??= directive.name;
        else this.files.set(directive.number, directive.name);
        break;
      case 'loc':
        this.addLine(directive);
        break;
      case 'ident':
        sections.enter({
          kind: 'section',
          name: '.comment',
          flags: 'MS',
          entrySize: 1,
          push: true,
        });
        sections.room(directive.text.length + 1).string(directive.text);
        sections.pop();
        break;
      case 'register':
        break;
    }
  }

  private distanceTo(expression: Expression): number {
    const { here } = this.sections;
    const { plus, minus, constant } = this.symbols.evaluate(expression, here);
    const toBase = plus ? this.symbols.distance(here, positionOf(plus)) : -here.offset;
    const distance = minus || toBase === undefined ? -1 : toBase + Number(constant);
    return distance >= 0 && distance <= 2 ** 32 ? distance : this.reject(messages.badOrigin());
  }

  private bindWeakTargets(): void {
    if (this.weakTargets.size === 0) return;
    const named = new Set(this.fixups.flatMap(({ expression }) => symbolsIn(expression)));
    for (const name of this.weakTargets) {
      const target = this.symbols.named(name);
      if (!target.definition && !named.has(name)) target.binding ??= 'weak';
    }
  }

  private addData(value: Expression, size: number): void {
    if (value.kind !== 'constant') {
      this.defer(value, size === 8 ? addressTarget : { kind: 'data', bits: size * 8 });
      this.sections.room(size).fill(size);
    } else if (value.value === 0n) {
      this.sections.skip(size);
    } else {
      checkData(value.value, size * 8);
      this.sections.room(size).integer(value.value, size);
    }
  }

  private addLeb128(expression: Expression, signed: boolean): void {
    const value = this.symbols.evaluate(expression, this.sections.here);
    const out = new ByteWriter();
    if (isConstant(value)) {
      out.leb128(value.constant, signed);
    } else {
      this.defer(expression, { kind: 'leb128', signed });
      out.fill(deferredLebSize);
    }
    this.sections.room(out.length).append(out.bytes);
  }

  private addCommon({ name, size, alignment }: Extract<Directive, { kind: 'common' }>): void {
    const { sections } = this;
    const symbol = this.symbols.named(name);
    symbol.type = 'object';
    if (symbol.binding !== 'local') {
      this.define(name, { kind: 'common', size, alignment });
      return;
    }
    sections.enter({ kind: 'section', name: '.bss', push: true });
    // A subsection of its own keeps it from splitting data that is being written to .bss.
    sections.enterSubsection(1);
    sections.align(alignment);
    this.define(name, { kind: 'label', position: sections.here });
    symbol.size = this.deferred({ kind: 'constant', value: BigInt(size) });
    sections.skip(size);
    sections.pop();
  }

  private addLine(loc: Loc): void {
    if (!this.files.has(loc.file)) this.reject(messages.unknownFileNumber(loc.file));
    const { here, current } = this.sections;
    if (!this.lines.has(current.section)) this.lines.set(current.section, []);
    this.lines.get(current.section)?.push([here, loc]);
  }

  /** Hand-written code needs no note of its own: one is added for the instructions that it uses. */
  private completeNote(): void {
    if (!this.usedSet) return;
    const section = this.sections.named(noteSectionName);
    if (section) layOut(section);
    try {
      const { encoding, set } = section ? parseNotes(contentsOf(section)) : {};
      if (encoding === 'bid') this.diagnostics.report(nowhere, messages.conflictingNote());
      if (encoding && unionOf(set, this.usedSet) === set) return;
    } catch (thrown) {
      if (!(thrown instanceof FormatError)) throw thrown;
      this.diagnostics.report(nowhere, thrown.diagnostic);
    }
    this.run(noteStatements({ encoding: 'dpd', set: this.usedSet }));
  }

  private addLineTable(): void {
    const sequences = [...this.lines].map(([section, marks], index): Sequence => {
      const size = layOut(section);
      const start = `.L.sequence.${index}`;
      const { subsection } = marks[0][0];
      this.define(start, { kind: 'label', position: { subsection, offset: -subsection.base } });
      const rows = marks.map(([position, { file, line, column = 0 }]): LineRow => {
        return { offset: offsetInSection(position), file, line, column };
      });
      return { start, size, rows: rows.sort((first, second) => first.offset - second.offset) };
    });
    const hasUnit = this.sections.named('.debug_info') !== undefined;
    if (sequences.length === 0 && !(hasUnit && this.files.size > 0)) return;
    this.run(lineTable(this.files, sequences));
    if (!hasUnit) this.run(compilationUnit(this.sourceName ?? this.files.get(1) ?? '', sequences));
  }

  private resolveFixups(pic: boolean): OpenRelocation[] {
    // A statement that failed may have left a fixup for bytes that it never wrote.
    this.diagnostics.stopOnErrors();
    const { symbols } = this;
    const relocations: OpenRelocation[] = [];
    const isIndependent = isPositionIndependent(this.fixups);
    // Each is let go once it is done, since there may be millions.
    const fixups = this.fixups.reverse();
    for (let fixup = fixups.pop(); fixup; fixup = fixups.pop()) {
      try {
        const relocation = resolveFixup(fixup, symbols);
        const symbol = relocation?.symbol;
        if (symbol && !symbol.definition && !symbol.binding && isTemporary(symbol)) {
          const labels = [...symbols.byName.values()].filter(({ definition }) => definition);
          this.reject(
            messages.undefinedLabel(
              symbol.name,
              nearest(
                symbol.name,
                labels.map(({ name }) => name),
              ),
            ),
          );
        }
        const { fields } = fixup;
        if (relocation) relocations.push(fields ? { ...relocation, fields } : relocation);
      } catch (thrown) {
        reportAssemblyError(thrown, fixup.at, this.diagnostics);
      }
    }
    if (isIndependent) return relocations.map(asPositionIndependent).map(asLinkageCall);
    return pic ? relocations.map(asLinkageCall) : relocations;
  }
}
