// What the reader edits: a source text, the options that build it, and what it is run with.

/** The values of each option, as the reader sees them. */
export const optionValues = {
  level: ['-O0', '-O1', '-O2'],
  isa: ['base', 'full', 'ext'],
  encoding: ['DPD', 'BID'],
  contraction: ['off', 'on'],
} as const;

export type OptionName = keyof typeof optionValues;
export type Options = { readonly [Name in OptionName]: (typeof optionValues)[Name][number] };

export interface Example {
  /** A file name, which messages and `argv[0]` use. */
  readonly name: string;
  readonly source: string;
}

export interface Program extends Example, Options {
  readonly arguments: string;
  readonly input: string;
}

export const blankProgram: Program = {
  name: 'main.c',
  source: '',
  level: '-O2',
  isa: 'base',
  encoding: 'DPD',
  contraction: 'off',
  arguments: '',
  input: '',
};

const fields = Object.keys(blankProgram) as (keyof Program)[];

export const isSameProgram = (first: Program, second: Program): boolean =>
  fields.every((field) => first[field] === second[field]);

/** Whether they compile alike, whatever they are run with. */
export const isSameBuild = (first: Program, second: Program): boolean =>
  isSameProgram(first, { ...second, arguments: first.arguments, input: first.input });

function isValid(field: keyof Program, value: unknown): value is string {
  if (typeof value !== 'string') return false;
  if (field === 'name') return /^\w[\w-]{0,60}\.c$/.test(value);
  const allowed: Partial<Record<string, readonly string[]>> = optionValues;
  return allowed[field]?.includes(value) ?? true;
}

/** Reads what a link or the browser's storage held. A field that is not valid takes its default. */
export function programFrom(data: unknown): Program | undefined {
  const given: Record<string, unknown> = Object(data);
  if (typeof given.source !== 'string') return undefined;
  const valid = fields.filter((field) => isValid(field, given[field]));
  return {
    ...blankProgram,
    ...Object.fromEntries(valid.map((field) => [field, given[field]])),
    // The editor has one kind of line ending.
    source: given.source.replace(/\r\n?/g, '\n'),
  };
}

/** Splits at white space, with a shell's quotes and backslashes but none of its expansions. */
export function splitArguments(line: string): string[] {
  const piece = /"((?:\\.|[^"\\])*)"|'([^']*)'|\\(.)/g;
  const words = line.match(new RegExp(`(?:${piece.source}|\\S)+`, 'g')) ?? [];
  return words.map((word) =>
    word.replace(piece, (_, double?: string, single?: string, escaped = '') => {
      return double?.replace(/\\(["\\])/g, '$1') ?? single ?? escaped;
    }),
  );
}
