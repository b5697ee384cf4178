// Writes WebAssembly modules. Each imports a memory and a table, and exports its functions.

import { type Code, nothing, unsigned } from './code.ts';
import { vector, Writer } from './writer.ts';

export interface Signature {
  readonly parameters: readonly number[];
  readonly results: readonly number[];
}

export interface FunctionDefinition {
  /** An index into the module's signatures. */
  readonly signature: number;
  readonly body: Code;
}

export interface ModuleDefinition {
  readonly signatures: readonly Signature[];
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
  /** Whether the table cannot grow, which saves a check at each call through it. */
  readonly isTableFixed: boolean;
  /** They take the first function indexes. */
  readonly imports: readonly { readonly signature: number; readonly value: CallableFunction }[];
  readonly functions: readonly FunctionDefinition[];
}

const sections = { custom: 0, type: 1, import: 2, function: 3, export: 7, code: 10 };
const kinds = { function: 0, table: 1, memory: 2 };
const preamble = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const functionType = 0x60;
const functionReference = 0x70;
const sharedWithMaximum = 3;

function name(text: string): Code {
  const bytes = [text.length];
  for (let at = 0; at < text.length; at++) bytes.push(text.charCodeAt(at));
  return bytes;
}

const hintsName = name('metadata.code.branch_hint');

const memoryLimits = ({ buffer }: WebAssembly.Memory): Code =>
  buffer instanceof ArrayBuffer ? [0, 0] : [sharedWithMaximum, 0, unsigned(2 ** 16)];

function encode({ signatures, memory, table, isTableFixed, imports, functions }: ModuleDefinition) {
  const code = new Writer();
  code.write(unsigned(functions.length));
  const hints = functions.map(({ signature, body }, index) => [
    unsigned(imports.length + index),
    code.writeFunction(body, signatures[signature].parameters.length),
  ]);
  const imported: Code[] = imports.map(({ signature }) => [kinds.function, signature]);
  imported.push([kinds.memory, memoryLimits(memory)]);
  const limits = isTableFixed ? [1, unsigned(table.length), unsigned(table.length)] : [0, 0];
  imported.push([kinds.table, functionReference, limits]);
  const writer = new Writer();
  const section = (id: number, entries: readonly Code[], title: Code = nothing) => {
    writer.write(id);
    writer.sized(() => writer.write([title, vector(entries)]));
  };
  writer.write(preamble);
  section(
    sections.type,
    signatures.map(({ parameters, results }) => [
      functionType,
      vector(parameters),
      vector(results),
    ]),
  );
  section(
    sections.import,
    imported.map((description, index) => [name('0'), name(`${index}`), description]),
  );
  section(
    sections.function,
    functions.map(({ signature }) => signature),
  );
  section(
    sections.export,
    functions.map((_, at) => [name(`${at}`), kinds.function, unsigned(imports.length + at)]),
  );
  section(sections.custom, hints, hintsName);
  writer.write(sections.code);
  writer.sized(() => writer.append(code.bytes));
  return writer.bytes;
}

/** Compiles and links a module, and returns its functions. */
export function instantiate(definition: ModuleDefinition): CallableFunction[] {
  const { memory, table, imports } = definition;
  const values: unknown[] = [...imports.map(({ value }) => value), memory, table];
  const module = new WebAssembly.Module(encode(definition));
  const linked = { 0: values } as unknown as WebAssembly.Imports;
  return Object.values(new WebAssembly.Instance(module, linked).exports) as CallableFunction[];
}
