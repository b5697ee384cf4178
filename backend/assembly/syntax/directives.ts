// Directives: one reader for each name.

import * as messages from '../../../diagnostics/catalogue/assembler.ts';
import * as binary from '../../../runtime/binary/index.ts';
import { lazy } from '../../isa/lazy.ts';
import { AssemblyError } from '../error.ts';
import { constant, type Expression } from '../operands.ts';
import type { Directive, SectionDirective, Visibility } from '../statements.ts';
import { type Input, parseConstant, parseExpression, parseInteger } from './expressions.ts';
import { parseRegister } from './instructions.ts';

type Reader = (input: Input) => Directive[];

const largestSize = 2 ** 32;
const largestAlignmentPower = 24;

/** The operand after a comma, if there is one and it is not left empty. */
function optional<T>({ scanner }: Input, read: () => T): T | undefined {
  return scanner.accept(',') && scanner.next !== ',' ? read() : undefined;
}

function nameAndComma({ scanner }: Input): string {
  const name = scanner.name();
  scanner.expect(',');
  return name;
}

/** One of some words, which may be marked `#word`, `@word` or `%word`, or be in quotes. */
function keyword<Word extends string>(
  { scanner }: Input,
  what: string,
  words: readonly Word[],
): Word {
  const at = scanner.location;
  const written =
    scanner.next === '"'
      ? scanner.string()
      : scanner.require(/[#@%]?\w+/y, `a ${what}`).replace(/^\W/, '');
  const word = words.find((candidate) => candidate === written);
  if (word) return word;
  throw new AssemblyError(messages.unknownName(what, written, words), at);
}

const parseSize = (input: Input) => parseInteger(input, 'the size', 0, largestSize);
const parseFill = (input: Input) => parseInteger(input, 'the fill byte', -128, 255) & 0xff;

function parseAlignment(input: Input): number {
  const at = input.scanner.location;
  const bytes = parseInteger(input, 'the alignment', 0, 2 ** largestAlignmentPower) || 1;
  if (bytes & (bytes - 1)) throw new AssemblyError(messages.badAlignment(bytes), at);
  return bytes;
}

function align(parseBytes: (input: Input) => number): Reader {
  return (input) => {
    const bytes = parseBytes(input);
    const fill = optional(input, () => parseFill(input));
    return [{ kind: 'align', bytes, fill, limit: optional(input, () => parseSize(input)) }];
  };
}

function data(size: 1 | 2 | 4 | 8): Reader {
  return (input) => [
    { kind: 'data', size, values: input.scanner.list(() => parseExpression(input)) },
  ];
}

function floats(width: 32 | 64): Reader {
  return ({ scanner }) => {
    const values = scanner.list((): Expression => {
      const at = scanner.location;
      const text = scanner.require(/[-+\w.]+/y, 'a number');
      const [, sign, digits] = /^(?:0[rdf])?([-+]?)(.*)/i.exec(text) ?? [];
      const format = binary.formats[width];
      if (!/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits))
        throw new AssemblyError(messages.badNumber(text), at);
      const bits = binary.parse(binary.newContext(format), digits) ?? 0n;
      return constant(sign === '-' ? binary.negate(format, bits) : bits);
    });
    return [{ kind: 'data', size: width === 32 ? 4 : 8, values }];
  };
}

/** A directive that takes a list, and means the same as one directive for each item. */
const each =
  (item: (input: Input) => Directive): Reader =>
  (input) =>
    input.scanner.list(() => item(input));

const strings = (terminator: string) =>
  each(({ scanner }) => ({ kind: 'string', bytes: scanner.string() + terminator }));
const leb128 = (signed: boolean) =>
  each((input) => ({ kind: 'leb128', signed, value: parseExpression(input) }));
const binding = (binding: 'global' | 'weak' | 'local') =>
  each(({ scanner }) => ({ kind: 'binding', name: scanner.name(), binding }));
const visibility = (visibility: Visibility) =>
  each(({ scanner }) => ({ kind: 'visibility', name: scanner.name(), visibility }));

const sunFlags: Record<string, string> = {
  alloc: 'a',
  write: 'w',
  execinstr: 'x',
  tls: 'T',
  progbits: '',
  nobits: '',
};
const sectionTypes = [
  'progbits',
  'nobits',
  'note',
  'init_array',
  'fini_array',
  'preinit_array',
] as const;

function parseSection(input: Input): SectionDirective {
  const { scanner } = input;
  const name =
    scanner.next === '"' ? scanner.string() : scanner.require(/[^\s,;!]+/y, "a section's name");
  if (!scanner.accept(',')) return { kind: 'section', name };
  if (scanner.next === '#') {
    const words = scanner.list(() => keyword(input, 'section flag', Object.keys(sunFlags)));
    const flags = words.map((word) => sunFlags[word]).join('');
    return { kind: 'section', name, flags, type: words.includes('nobits') ? 'nobits' : undefined };
  }
  const at = scanner.location;
  const flags = scanner.string();
  const [strange] = /[^awxMSGTRe]/.exec(flags) ?? [];
  if (strange)
    throw new AssemblyError(messages.unknownName('section flag', strange, [...'awxMSGT']), at);
  const type = optional(input, () => keyword(input, 'section type', sectionTypes));
  const entrySize = flags.includes('M') ? optional(input, () => parseSize(input)) : undefined;
  const group = flags.includes('G') ? optional(input, () => scanner.name()) : undefined;
  if (group !== undefined) optional(input, () => keyword(input, 'kind of group', ['comdat']));
  return { kind: 'section', name, flags, type, entrySize, group };
}

const subsection: Reader = (input) => [
  { kind: 'subsection', number: parseInteger(input, 'the subsection', -8192, 8192) },
];

function namedSection(name: string): Reader {
  return (input) => [
    { kind: 'section', name },
    ...(input.scanner.atStatementEnd ? [] : subsection(input)),
  ];
}

/** Sun's form names a segment among the operands, which says nothing that matters here. */
function common(isLocal: boolean): Reader {
  return (input) => {
    const name = nameAndComma(input);
    const size = parseSize(input);
    let alignment = Math.min(16, 2 ** Math.floor(Math.log2(size || 1)));
    while (input.scanner.accept(',')) {
      if (input.scanner.next === '"') input.scanner.string();
      else alignment = parseAlignment(input);
    }
    const reserve: Directive = { kind: 'common', name, size, alignment };
    return isLocal ? [{ kind: 'binding', name, binding: 'local' }, reserve] : [reserve];
  };
}

export function assignment({ names }: Input, name: string, value: Expression): Directive {
  if (name === '.') return { kind: 'org', to: value };
  if (value.kind === 'constant') names.constants.set(name, value.value);
  else names.constants.delete(name);
  names.defined.add(name);
  return { kind: 'set', name, value };
}

const set: Reader = (input) => [assignment(input, nameAndComma(input), parseExpression(input))];

/** Like `.set`, for a name that must be new. */
const setOnce: Reader = (input) => {
  const at = input.scanner.location;
  const name = nameAndComma(input);
  if (input.names.defined.has(name)) throw new AssemblyError(messages.redefined(name), at);
  return [assignment(input, name, parseExpression(input))];
};

/** Sixteen bytes each. */
const octa = each(({ scanner }) => {
  const value = BigInt(scanner.require(/0x[\da-f]{1,32}\b|[1-9]\d{0,37}\b|0\b/iy, 'a number'));
  const values = [value >> 64n, value].map((half) => constant(BigInt.asIntN(64, half)));
  return { kind: 'data', size: 8, values };
});

const skip: Reader = (input) => [
  { kind: 'skip', bytes: parseSize(input), fill: optional(input, () => parseFill(input)) },
];

const fill: Reader = (input) => {
  const count = parseInteger(input, 'the count', 0, 2 ** 24);
  const size = optional(input, () => parseInteger(input, 'the size', 0, 4)) ?? 1;
  const value = optional(input, () => parseConstant(input)) ?? 0n;
  const bytes = Array.from({ length: size }, (_, at) =>
    Number((value >> BigInt(8 * (size - 1 - at))) & 0xffn),
  );
  return [{ kind: 'string', bytes: String.fromCharCode(...bytes).repeat(count) }];
};

const file: Reader = (input) => {
  const { scanner } = input;
  if (scanner.next === '"') return [{ kind: 'file', name: scanner.string() }];
  const number = parseInteger(input, 'the file number', 0, 0xffff);
  const first = scanner.string();
  const second = scanner.next === '"' ? scanner.string() : undefined;
  if (scanner.match(/md5\b/y)) scanner.skipStatement();
  const name = second?.startsWith('/') ? second : [first, second].filter(Boolean).join('/');
  return [{ kind: 'file', number, name }];
};

/** Options are passed over, except that the symbol after `view` has to be given its number. */
const loc: Reader = (input) => {
  const { scanner, names } = input;
  const number = (what: string) => Number(scanner.require(/\d{1,9}/y, what));
  const file = number('a file number');
  const line = number('a line number');
  const column = scanner.peek(/\d/y) ? number('a column') : undefined;
  const [, view] = /\bview ([.\w]+)/.exec(scanner.skipStatement()) ?? [];
  const viewNumber = constant(names.view++);
  const row: Directive = { kind: 'loc', file, line, column };
  return view && view !== '0' ? [row, assignment(input, view, viewNumber)] : [row];
};

const register: Reader = (input) => {
  const declared = parseRegister(input);
  if (declared?.kind !== 'integer') throw input.scanner.unexpected('a global register');
  input.scanner.expect(',');
  const use = input.scanner.require(/#?\w+/y, "'#scratch'") === '#ignore' ? 'ignore' : 'scratch';
  return [{ kind: 'register', number: declared.number, use }];
};

const ignored: Reader = ({ scanner }) => {
  scanner.skipStatement();
  return [];
};

const readers: Record<string, Reader> = {
  text: namedSection('.text'),
  data: namedSection('.data'),
  bss: namedSection('.bss'),
  section: (input) => [parseSection(input)],
  pushsection: (input) => [{ ...parseSection(input), push: true }],
  popsection: () => [{ kind: 'popsection' }],
  previous: () => [{ kind: 'previous' }],
  subsection,
  'align balign': align(parseAlignment),
  p2align: align((input) => 2 ** parseInteger(input, 'the power', 0, largestAlignmentPower)),
  'byte dc.b': data(1),
  'half uahalf short hword 2byte dc dc.w': data(2),
  'word uaword long int 4byte dc.l': data(4),
  'xword uaxword nword quad 8byte dc.a': data(8),
  octa,
  'single float dc.s': floats(32),
  'double dc.d': floats(64),
  uleb128: leb128(false),
  sleb128: leb128(true),
  ascii: strings(''),
  'asciz string string8': strings('\0'),
  'skip space zero': skip,
  fill,
  'global globl': binding('global'),
  weak: binding('weak'),
  local: binding('local'),
  hidden: visibility('hidden'),
  internal: visibility('internal'),
  protected: visibility('protected'),
  type: (input) => [
    {
      kind: 'type',
      name: nameAndComma(input),
      type: keyword(input, 'symbol type', ['function', 'object', 'tls_object', 'notype']),
    },
  ],
  size: (input) => [{ kind: 'size', name: nameAndComma(input), size: parseExpression(input) }],
  'common comm': common(false),
  'reserve lcomm': common(true),
  'set equ': set,
  equiv: setOnce,
  org: (input) => [
    { kind: 'org', to: parseExpression(input), fill: optional(input, () => parseFill(input)) },
  ],
  weakref: (input) => [
    { kind: 'weakref', name: nameAndComma(input), target: input.scanner.name() },
  ],
  seg: ({ scanner }) => [{ kind: 'section', name: `.${scanner.string()}` }],
  register,
  file,
  loc,
  ident: ({ scanner }) => [{ kind: 'ident', text: scanner.string() }],
  error: ({ scanner }) => {
    throw new AssemblyError(messages.requestedError(scanner.string()));
  },
  err: () => {
    throw new AssemblyError(messages.requestedError("'.err' was reached"));
  },
  'proc extern empty list nolist eject title sbttl psize': ignored,
};

export const directives = lazy(
  (): ReadonlyMap<string, Reader> =>
    new Map(
      Object.entries(readers).flatMap(([names, reader]) =>
        names.split(' ').map((name) => [`.${name}`, reader]),
      ),
    ),
);

/** Call-frame directives are dropped: C programs here are never unwound by tables. */
export const directiveNamed = (name: string) =>
  name.startsWith('.cfi_') ? ignored : directives().get(name);
