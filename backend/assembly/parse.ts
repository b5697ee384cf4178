// GNU assembly text to statements. A fault ends one statement, and parsing goes on with the next.

import * as messages from '../../diagnostics/catalogue/assembler.ts';
import type { Diagnostics } from '../../diagnostics/diagnostics.ts';
import { byteString, decodeSource, displayText } from '../../diagnostics/encoding.ts';
import {
  type Location,
  nowhere,
  type SourceFile,
  type SourceMap,
} from '../../diagnostics/source.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import type { AssemblerInput } from './encoded.ts';
import { AssemblyError, reportAssemblyError } from './error.ts';
import type { Statement } from './statements.ts';
import {
  bindArguments,
  conditionBlock,
  enterCondition,
  type Macro,
  readArguments,
  readBody,
  readMacro,
  repeatBlock,
  skipBlock,
  substitute,
} from './syntax/blocks.ts';
import { assignment, directiveNamed, directives } from './syntax/directives.ts';
import { type Input, parseExpression, parseInteger } from './syntax/expressions.ts';
import { parseInstruction } from './syntax/instructions.ts';
import { namePattern, Scanner } from './syntax/scanner.ts';
import { ParserState } from './syntax/state.ts';

/** Looks for a file that `.include` or `.incbin` names. */
export type FileFinder = (name: string) => { path: string; bytes: Uint8Array } | undefined;

export function parseAssembly(
  file: SourceFile,
  diagnostics: Diagnostics,
  findFile?: FileFinder,
): Statement[] {
  const parser = new Parser(diagnostics, findFile);
  parser.parseFile(file);
  return parser.finish();
}

/** The preprocessor's `# 12 "file.S"` lines are comments that say where the text came from. */
function followLineMarkers({ text, base }: SourceFile, sources: SourceMap): void {
  for (const { index, 1: line, 2: name } of text.matchAll(/^# (\d{1,9}) "(.*)"[ \d]*$/gm)) {
    sources.renumberAfter(base + index, Number(line), displayText(name.replace(/\\(.)/g, '$1')));
  }
}

/** Replaces each `raw` statement with what it says. Its faults are reported at its own place. */
export function parseInlineAssembly(
  inputs: readonly AssemblerInput[],
  diagnostics: Diagnostics,
  findFile?: FileFinder,
): readonly AssemblerInput[] {
  const parser = new Parser(diagnostics, findFile);
  const parsed: AssemblerInput[] = [];
  for (const input of inputs) {
    if (input.kind !== 'raw') parsed.push(input);
    else {
      parser.parse(new Scanner(input.text, () => input.at ?? nowhere));
      for (const statement of parser.statements.splice(0)) parsed.push(statement);
    }
  }
  parser.finish();
  return parsed;
}

const expansionDepthLimit = 100;
const expansionMegabytes = 8;
const binaryMegabytes = 256;

class Parser {
  readonly statements: Statement[] = [];
  private readonly diagnostics: Diagnostics;
  private readonly findFile: FileFinder | undefined;
  private readonly names = new ParserState();
  private readonly macros = new Map<string, Macro>();
  private readonly openConditions: Location[] = [];
  /** The innermost use of a macro, for `.exitm`. */
  private macroStart: { readonly conditionCount: number; hasExited: boolean } | undefined;
  private macroUses = 0;
  private expansionDepth = 0;
  private expandedBytes = 0;
  private binaryBytes = 0;

  constructor(diagnostics: Diagnostics, findFile: FileFinder | undefined) {
    this.diagnostics = diagnostics;
    this.findFile = findFile;
  }

  parseFile(file: SourceFile): void {
    followLineMarkers(file, this.diagnostics.sources);
    this.parse(new Scanner(file.text, (offset) => file.base + offset));
  }

  parse(scanner: Scanner): void {
    const input = { scanner, names: this.names };
    while (!this.macroStart?.hasExited && scanner.nextStatement()) {
      const at = scanner.location;
      try {
        this.parseStatement(input, at);
      } catch (thrown) {
        reportAssemblyError(thrown, at, this.diagnostics);
        scanner.skipStatement();
      }
    }
  }

  finish(): Statement[] {
    for (const at of this.openConditions)
      this.diagnostics.report(at, messages.unterminated('block'));
    if (this.diagnostics.errorCount === 0) this.names.reportUndefinedLabels(this.diagnostics);
    this.diagnostics.stopOnErrors();
    return this.statements;
  }

  private parseStatement(input: Input, at: Location): void {
    const { scanner, names } = input;
    const numeric = scanner.match(/\d{1,9}[ \t]*:/y);
    if (numeric) {
      this.statements.push({
        kind: 'label',
        name: names.defineNumeric(Number.parseInt(numeric, 10)),
        at,
      });
      return;
    }
    const name =
      scanner.next === '"'
        ? scanner.string()
        : scanner.require(namePattern, 'an instruction, directive or label');
    if (scanner.accept(':')) {
      names.defined.add(name);
      this.statements.push({ kind: 'label', name, at });
      return;
    }
    const macro = this.macros.get(name);
    if (scanner.accept('=')) {
      this.statements.push({ ...assignment(input, name, parseExpression(input)), at });
    } else if (macro) {
      const values = bindArguments(macro, readArguments(scanner), this.macroUses++);
      const outer = this.macroStart;
      this.macroStart = { conditionCount: this.openConditions.length, hasExited: false };
      this.expand(macro.body, values, at);
      this.macroStart = outer;
    } else if (name.startsWith('.')) {
      this.parseDirective(input, name.toLowerCase(), at);
    } else {
      this.statements.push(...parseInstruction(input, name, at));
      names.view = 0;
    }
    if (!scanner.atStatementEnd) throw scanner.unexpected('the end of the statement');
  }

  private parseDirective(input: Input, name: string, at: Location): void {
    const read = directiveNamed(name);
    if (read) {
      for (const directive of read(input)) this.statements.push({ ...directive, at });
    } else if (!this.parseBlock(input, name, at)) {
      throw new AssemblyError(messages.unknownDirective(name, nearest(name, directives().keys())));
    }
  }

  /** Returns whether the directive is one that steers the parser itself. */
  private parseBlock(input: Input, name: string, at: Location): boolean {
    const { scanner } = input;
    switch (name) {
      case '.macro': {
        const macro = readMacro(scanner);
        this.macros.set(macro.name, macro);
        return true;
      }
      case '.rept': {
        const count = parseInteger(input, 'the count', 0, 2 ** 31);
        const body = readBody(scanner, repeatBlock);
        for (let done = 0; done < count; done++) this.expand(body, new Map(), at);
        return true;
      }
      case '.irp':
      case '.irpc': {
        const [parameter, ...listed] = readArguments(scanner);
        const items = name === '.irp' ? listed : [...listed.join(',').replace(/[ "]/g, '')];
        const values = items.length > 0 ? items : [''];
        const body = readBody(scanner, repeatBlock);
        for (const value of values)
          this.expand(
            body,
            new Map([
              [parameter, value],
              ['()', ''],
            ]),
            at,
          );
        return true;
      }
      case '.include':
        this.include(scanner, at);
        return true;
      case '.incbin':
        this.includeBinary(input, at);
        return true;
      case '.purgem':
        if (!this.macros.delete(scanner.name()))
          throw new AssemblyError(messages.unmatched(name, '.macro'));
        return true;
      case '.exitm':
        if (!this.macroStart) throw new AssemblyError(messages.unmatched(name, '.macro'));
        this.openConditions.length = this.macroStart.conditionCount;
        this.macroStart.hasExited = true;
        return true;
      case '.end':
        scanner.moveTo(scanner.text.length);
        return true;
      case '.warning':
        this.diagnostics.report(at, messages.requestedWarning(scanner.string()));
        return true;
      case '.else':
      case '.elseif':
      case '.endif':
        if (this.openConditions.pop() === undefined)
          throw new AssemblyError(messages.unmatched(name, '.if'));
        if (name !== '.endif') skipBlock(scanner, conditionBlock);
        return true;
      case '.endm':
      case '.endr':
        throw new AssemblyError(messages.unmatched(name, name === '.endm' ? '.macro' : '.rept'));
      default:
        if (!conditionBlock.openers.includes(name)) return false;
        if (enterCondition(input, name)) this.openConditions.push(at);
        return true;
    }
  }

  private readFile(scanner: Scanner) {
    const at = scanner.location;
    const name = displayText(scanner.string());
    const file = this.findFile?.(name);
    if (!file) throw new AssemblyError(messages.missingFile(name), at);
    return file;
  }

  private include(scanner: Scanner, at: Location): void {
    const { path, bytes } = this.readFile(scanner);
    this.countExpansion(bytes.length, at);
    this.expansionDepth++;
    this.parseFile(this.diagnostics.sources.addFile(path, decodeSource(bytes)));
    this.expansionDepth--;
  }

  private includeBinary(input: Input, at: Location): void {
    const { bytes } = this.readFile(input.scanner);
    const amount = (what: string, limit: number) =>
      input.scanner.accept(',') ? parseInteger(input, what, 0, limit) : 0;
    const start = amount('the number of bytes to skip', bytes.length);
    const count = amount('the count', bytes.length - start) || bytes.length - start;
    this.binaryBytes += count;
    if (this.binaryBytes > binaryMegabytes << 20)
      this.diagnostics.fatal(at, messages.tooLarge(binaryMegabytes));
    const part = bytes.subarray(start, start + count);
    this.statements.push({ kind: 'string', bytes: byteString(part), at });
  }

  private expand(body: string, values: Map<string, string>, at: Location): void {
    const text = substitute(body, values, (length) => this.countExpansion(length, at));
    this.expansionDepth++;
    this.parse(new Scanner(text, () => at));
    this.expansionDepth--;
  }

  private countExpansion(length: number, at: Location): void {
    this.expandedBytes += length;
    if (this.expansionDepth >= expansionDepthLimit || this.expandedBytes > expansionMegabytes << 20)
      this.diagnostics.fatal(at, messages.expansionLimit(expansionDepthLimit, expansionMegabytes));
  }
}
