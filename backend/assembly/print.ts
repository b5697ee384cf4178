// Statements as text that both our assembler and GNU's read.

import { hex } from '../../diagnostics/wording.ts';
import { integerRegisterName, stateRegisters } from '../isa/registers.ts';
import { wordOf } from './encode.ts';
import {
  instructionParts,
  printExpression,
  printInstruction,
  printName,
  quoted,
} from './print-instruction.ts';
import type { Directive, Instruction, SectionDirective, Statement } from './statements.ts';
import { hasDelaySlot } from './transfers.ts';

export interface PrintOptions {
  /** Write decimal instructions as `.word`, and `%dfsr` by number, for the stock GNU assembler. */
  readonly decimalAsWords?: boolean;
  /** Align operands with spaces, and indent each instruction that fills a delay slot. */
  readonly annotate?: boolean;
}

const commentColumn = 48;
const mnemonicWidth = 11;
const dataDirectives = { 1: '.byte', 2: '.half', 4: '.word', 8: '.xword' };

/** The result has one character for each byte, like source text. */
export function printAssembly(
  statements: readonly Statement[],
  options: PrintOptions = {},
): string {
  let text = '';
  let isInSlot = false;
  for (const statement of statements) {
    text += `${printStatement(statement, options, isInSlot)}\n`;
    if (statement.kind === 'instruction') isInSlot = hasDelaySlot(statement);
  }
  return text;
}

export function printStatement(
  statement: Statement,
  options: PrintOptions = {},
  isInSlot = false,
): string {
  const { comment } = statement;
  switch (statement.kind) {
    case 'instruction':
      return printLine(statement, options, isInSlot);
    case 'label':
      return withComment(`${printName(statement.name)}:`, comment);
    case 'comment':
      return statement.text === '' ? '' : statement.text.split('\n').map(commentText).join('\n');
    case 'raw':
      return withComment(`\t${statement.text}`, comment);
    default:
      return withComment(columns(directiveParts(statement), options), comment);
  }
}

function printLine(instruction: Instruction, options: PrintOptions, isInSlot: boolean): string {
  const { decimalAsWords } = options;
  const { row, comment } = instruction;
  if (decimalAsWords && row.set) {
    const word = hex(wordOf(instruction), 32);
    const meaning = `${printInstruction(instruction).padEnd(24)}  ${comment ?? ''}`;
    return withComment(columns(['.word', word], options, isInSlot), meaning);
  }
  const line = columns(instructionParts(instruction), options, isInSlot);
  return withComment(
    decimalAsWords ? line.replace('%dfsr', `%asr${stateRegisters.dfsr}`) : line,
    comment,
  );
}

function columns(
  [head, tail]: [string, string],
  { annotate }: PrintOptions,
  isInSlot = false,
): string {
  if (!annotate) return tail === '' ? `\t${head}` : `\t${head}\t${tail}`;
  return `\t${(isInSlot ? ` ${head}` : head).padEnd(mnemonicWidth)} ${tail}`.trimEnd();
}

/** No control character survives, so a comment cannot end its line and become code. */
const commentText = (text: string) => `! ${text.replace(/[^\t -~\x80-\uffff]/g, ' ')}`.trimEnd();

function withComment(line: string, comment: string | undefined): string {
  if (!comment) return line;
  let width = 0;
  for (const character of line.slice(line.lastIndexOf('\n') + 1)) {
    width = character === '\t' ? (width | 7) + 1 : width + 1;
  }
  const text = comment
    .split('\n')
    .map(commentText)
    .join('\n'.padEnd(commentColumn + 1));
  return line + ' '.repeat(Math.max(1, commentColumn - width)) + text;
}

function directiveParts(directive: Directive): [string, string] {
  switch (directive.kind) {
    case 'section':
      return [directive.push ? '.pushsection' : '.section', sectionOperands(directive)];
    case 'previous':
    case 'popsection':
      return [`.${directive.kind}`, ''];
    case 'subsection':
      return ['.subsection', `${directive.number}`];
    case 'align': {
      const { bytes, fill, limit } = directive;
      return ['.align', [bytes, fill, limit].join(', ').replace(/[, ]+$/, '')];
    }
    case 'data':
      return [dataDirectives[directive.size], directive.values.map(printExpression).join(', ')];
    case 'leb128':
      return [directive.signed ? '.sleb128' : '.uleb128', printExpression(directive.value)];
    case 'string': {
      const { bytes } = directive;
      return bytes.endsWith('\0')
        ? ['.asciz', quoted(bytes.slice(0, -1))]
        : ['.ascii', quoted(bytes)];
    }
    case 'skip':
      return [
        '.skip',
        directive.fill ? `${directive.bytes}, ${directive.fill}` : `${directive.bytes}`,
      ];
    case 'binding':
      return [`.${directive.binding}`, printName(directive.name)];
    case 'visibility':
      return [`.${directive.visibility}`, printName(directive.name)];
    case 'type':
      return ['.type', `${printName(directive.name)}, #${directive.type}`];
    case 'size':
      return ['.size', `${printName(directive.name)}, ${printExpression(directive.size)}`];
    case 'common':
      return ['.common', `${printName(directive.name)}, ${directive.size}, ${directive.alignment}`];
    case 'org':
      return ['.org', `${printExpression(directive.to)}, ${directive.fill ?? 0}`];
    case 'weakref':
      return ['.weakref', `${printName(directive.name)}, ${printName(directive.target)}`];
    case 'set':
      return ['.set', `${printName(directive.name)}, ${printExpression(directive.value)}`];
    case 'register':
      return ['.register', `%${integerRegisterName(directive.number)}, #${directive.use}`];
    case 'file':
      return ['.file', `${directive.number ?? ''} ${quoted(directive.name)}`.trimStart()];
    case 'loc':
      return ['.loc', `${directive.file} ${directive.line} ${directive.column ?? 0}`];
    case 'ident':
      return ['.ident', quoted(directive.text)];
  }
}

function sectionOperands({ name, flags, type, entrySize, group }: SectionDirective): string {
  const operands = [quoted(name)];
  if (flags !== undefined) {
    operands.push(quoted(flags));
    if (type) operands.push(`@${type}`);
    if (entrySize) operands.push(`${entrySize}`);
    if (group) operands.push(printName(group), 'comdat');
  }
  return operands.join(', ');
}
