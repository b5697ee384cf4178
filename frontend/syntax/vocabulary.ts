// The parser's token types, and the spellings that have each.

import type { TokenType } from 'chevrotain';
import { precedences } from './precedence.ts';

export interface Terminal extends TokenType {
  /** The token's name in a message. */
  readonly LABEL: string;
  readonly CATEGORIES: Terminal[];
  /** Its place in `terminals`. */
  readonly index: number;
  /** These spare the commonest rules a choice. */
  readonly isInfix: boolean;
  readonly isPostfix: boolean;
  readonly startsAttribute: boolean;
  readonly startsSpecifiers: boolean;
}

export const terminals: Terminal[] = [];

const infix = 'Star UnaryOrBinary DoubleAmpersand OnlyBinary Question Equals Compound'.split(' ');
const postfix = 'OpenParen OpenBracket Dot Arrow Increment'.split(' ');
const specifiers = `Static Storage Qualifier FunctionSpecifier TypeWord Record Enum BitInt Typeof
  Alignas Attribute TypedefName`.split(/\s+/);

function type(name: string, label: string, ...categories: Terminal[]): Terminal {
  const terminal = {
    name,
    LABEL: label,
    CATEGORIES: categories,
    index: terminals.length,
    isInfix: infix.includes(name),
    isPostfix: postfix.includes(name),
    startsAttribute: name === 'Attribute' || name === 'AttributeBracket',
    startsSpecifiers: specifiers.includes(name),
  };
  terminals.push(terminal);
  return terminal;
}

/** The next token while the grammar is recorded, when no short cut may be taken. */
export const unknownTerminal: Terminal = Object.assign(type('Unknown', 'nothing'), {
  isInfix: true,
  isPostfix: true,
  startsAttribute: true,
});

const spellings = new Map<string, Terminal>();

/** A type for the given spellings, labelled with the first. */
function spelled(name: string, images: string, ...categories: Terminal[]): Terminal {
  const list = images.split(/\s+/);
  const made = type(name, `'${list[0]}'`, ...categories);
  for (const image of list) spellings.set(image, made);
  return made;
}

const AnyName = type('AnyName', 'a name');
const AnyOpenParen = type('AnyOpenParen', "'('");
const Binary = type('Binary', 'an operator');
const Unary = type('Unary', 'an operator');
const Assignment = type('Assignment', "'='");
/** What may name an attribute. */
const Word = type('Word', 'a name');
const keyword = (name: string, images: string) => spelled(name, images, Word);
const Storage = keyword('Storage', 'typedef extern auto register constexpr thread_local');
const onlyBinary = [...precedences.keys()].filter((image) => !/^([*&+-]|&&)$/.test(image));

export const Tokens = {
  AnyName,
  AnyOpenParen,
  Binary,
  Unary,
  Assignment,
  Word,
  Identifier: type('Identifier', 'a name', AnyName, Word),
  Number: type('Number', 'a number'),
  Character: type('Character', 'a character'),
  String: type('String', 'a string literal'),
  Pragma: type('Pragma', 'a pragma'),
  End: type('End', 'the end of the file'),

  // The parser gives a token one of these types once its context is known.
  TypedefName: type('TypedefName', 'a name', AnyName, Word),
  LabelName: type('LabelName', 'a name'),
  TypeParen: type('TypeParen', "'('", AnyOpenParen),
  ParameterParen: type('ParameterParen', "'('", AnyOpenParen),
  AttributeBracket: type('AttributeBracket', "'['"),

  OpenParen: spelled('OpenParen', '(', AnyOpenParen),
  CloseParen: spelled('CloseParen', ')'),
  OpenBracket: spelled('OpenBracket', '[ <:'),
  CloseBracket: spelled('CloseBracket', '] :>'),
  OpenBrace: spelled('OpenBrace', '{ <%'),
  CloseBrace: spelled('CloseBrace', '} %>'),
  Comma: spelled('Comma', ','),
  Semicolon: spelled('Semicolon', ';'),
  Colon: spelled('Colon', ':'),
  Question: spelled('Question', '?'),
  Ellipsis: spelled('Ellipsis', '...'),
  Dot: spelled('Dot', '.'),
  Arrow: spelled('Arrow', '->'),
  Increment: spelled('Increment', '++ --'),
  Star: spelled('Star', '*', Binary, Unary),
  UnaryOrBinary: spelled('UnaryOrBinary', '& + -', Binary, Unary),
  DoubleAmpersand: spelled('DoubleAmpersand', '&&', Binary),
  OnlyUnary: spelled('OnlyUnary', '~ ! __real__ __imag__', Unary),
  OnlyBinary: spelled('OnlyBinary', onlyBinary.join(' '), Binary),
  Equals: spelled('Equals', '=', Assignment),
  Compound: spelled('Compound', '*= /= %= += -= <<= >>= &= ^= |=', Assignment),

  Storage,
  Static: spelled('Static', 'static', Word, Storage),
  Qualifier: keyword('Qualifier', 'const volatile restrict _Atomic'),
  FunctionSpecifier: keyword('FunctionSpecifier', 'inline _Noreturn'),
  TypeWord: keyword(
    'TypeWord',
    `void bool char short int long signed unsigned float double
    _Float32 _Float64 _Float128 _Float32x _Float64x _Complex __int128
    _Decimal32 _Decimal64 _Decimal128 __builtin_va_list __auto_type`,
  ),
  BitInt: keyword('BitInt', '_BitInt'),
  Record: keyword('Record', 'struct union'),
  Enum: keyword('Enum', 'enum'),
  Typeof: keyword('Typeof', 'typeof typeof_unqual'),
  Alignas: keyword('Alignas', 'alignas'),
  Attribute: keyword('Attribute', '__attribute__'),
  StaticAssert: keyword('StaticAssert', 'static_assert'),
  Asm: keyword('Asm', 'asm'),
  SizeOrAlignment: keyword('SizeOrAlignment', 'sizeof alignof'),
  Generic: keyword('Generic', '_Generic'),
  VaArg: keyword('VaArg', '__builtin_va_arg'),
  Offsetof: keyword('Offsetof', '__builtin_offsetof'),
  TypesCompatible: keyword('TypesCompatible', '__builtin_types_compatible_p'),
  If: keyword('If', 'if'),
  Else: keyword('Else', 'else'),
  Switch: keyword('Switch', 'switch'),
  Case: keyword('Case', 'case'),
  Default: keyword('Default', 'default'),
  While: keyword('While', 'while'),
  Do: keyword('Do', 'do'),
  For: keyword('For', 'for'),
  LocalLabels: keyword('LocalLabels', '__label__'),
  Goto: keyword('Goto', 'goto'),
  BreakOrContinue: keyword('BreakOrContinue', 'break continue'),
  Return: keyword('Return', 'return'),
};

const gnuSpelled = 'const volatile restrict inline signed typeof typeof_unqual alignof asm'.split(
  ' ',
);

/** Other spellings of keywords, which are reserved in every dialect. */
const synonyms: ReadonlyMap<string, string> = new Map([
  ...gnuSpelled.flatMap((word) => [[`__${word}`, word] as const, [`__${word}__`, word] as const]),
  ['__attribute', '__attribute__'],
  ['__complex', '_Complex'],
  ['__complex__', '_Complex'],
  ['__real', '__real__'],
  ['__imag', '__imag__'],
  ['__int128__', '__int128'],
  ['__thread', 'thread_local'],
  ['_Thread_local', 'thread_local'],
  ['_Bool', 'bool'],
  ['_Alignas', 'alignas'],
  ['_Alignof', 'alignof'],
  ['_Static_assert', 'static_assert'],
]);

/** The usual spelling of a keyword. */
export function usualSpelling(image: string): string {
  return synonyms.get(image) ?? image;
}

export function typeOfSpelling(image: string): Terminal | undefined {
  return spellings.get(image[0] === '_' ? usualSpelling(image) : image);
}

export function keywordSpellings(): string[] {
  return [...spellings.keys(), '_Bool'].filter((image) => /^\w/.test(image));
}
