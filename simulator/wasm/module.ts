// Writes WebAssembly modules. Each imports a memory and a table, and exports all its functions.

import { type Code, unsigned } from './code.ts';

export interface Signature {
  readonly parameters: readonly number[];
  readonly results: readonly number[];
}

export interface FunctionDefinition {
  /** An index into the module's signatures. */
  readonly signature: number;
  /** Runs of locals after the parameters: how many, and their type. */
  readonly locals: readonly (readonly [number, number])[];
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

const sections = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const kinds = { function: 0, table: 1, memory: 2 };
const preamble = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const functionType = 0x60;
const functionReference = 0x70;
const sharedWithMaximum = 3;
const end = 0x0b;

class Writer {
  private buffer = new Uint8Array(4096);
  private length = 0;
  private depth = 0;

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  write(code: Code): void {
    if (typeof code === 'number') {
      this.byte(code);
    } else if ('length' in code) {
      for (let at = 0; at < code.length; at++) {
        const part = code[at];
        if (typeof part === 'number' && this.length < this.buffer.length) {
          this.buffer[this.length++] = part;
        } else {
          this.write(part);
        }
      }
    } else if (code.body === undefined) {
      this.byte(code.opcode);
      this.write(unsigned(this.depth - code.label.depth));
    } else {
      this.byte(code.opcode);
      code.label.depth = ++this.depth;
      this.write(code.body);
      this.depth--;
      this.byte(end);
    }
  }

  /** Puts the size before the contents, padded to four bytes since it is known only afterwards. */
  sized(contents: () => void): void {
    this.write([0, 0, 0, 0]);
    const start = this.length;
    contents();
    const size = this.length - start;
    this.buffer.set([size | 128, (size >> 7) | 128, (size >> 14) | 128, size >> 21], start - 4);
  }

  section(id: number, entries: readonly Code[]): void {
    this.byte(id);
    this.sized(() => this.write(vector(entries)));
  }

  private byte(value: number): void {
    if (this.length === this.buffer.length) {
      const larger = new Uint8Array(4 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }
}

const vector = (entries: readonly Code[]): Code => [unsigned(entries.length), entries];
const name = (index: number) => vector(Array.from(String(index), (digit) => digit.charCodeAt(0)));

const memoryLimits = ({ buffer }: WebAssembly.Memory): Code =>
  buffer instanceof ArrayBuffer ? [0, 0] : [sharedWithMaximum, 0, unsigned(2 ** 16)];

function encode({ signatures, memory, table, isTableFixed, imports, functions }: ModuleDefinition) {
  const imported: Code[] = imports.map(({ signature }) => [kinds.function, signature]);
  imported.push([kinds.memory, memoryLimits(memory)]);
  const limits = isTableFixed ? [1, unsigned(table.length), unsigned(table.length)] : [0, 0];
  imported.push([kinds.table, functionReference, limits]);
  const writer = new Writer();
  writer.write(preamble);
  writer.section(
    sections.type,
    signatures.map(({ parameters, results }) => [
      functionType,
      vector(parameters),
      vector(results),
    ]),
  );
  writer.section(
    sections.import,
    imported.map((description, index) => [name(0), name(index), description]),
  );
  writer.section(
    sections.function,
    functions.map(({ signature }) => signature),
  );
  writer.section(
    sections.export,
    [...imports, ...functions].map((_, index) => [name(index), kinds.function, index]),
  );
  writer.write(sections.code);
  writer.sized(() => {
    writer.write(unsigned(functions.length));
    for (const { locals, body } of functions) {
      writer.sized(() => writer.write([vector(locals), body, end]));
    }
  });
  return writer.bytes;
}

/** Compiles and links a module, and returns its functions, the imported ones first. */
export function instantiate(definition: ModuleDefinition): CallableFunction[] {
  const { memory, table, imports, functions } = definition;
  const values: unknown[] = [...imports.map(({ value }) => value), memory, table];
  const module = new WebAssembly.Module(encode(definition));
  const linked = { 0: values } as unknown as WebAssembly.Imports;
  const { exports } = new WebAssembly.Instance(module, linked);
  return [...imports, ...functions].map((_, index) => exports[index] as CallableFunction);
}
