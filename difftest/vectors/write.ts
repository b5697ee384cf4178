// The formats that `dfpcc vectors` writes.

import { hexDigits } from '../../diagnostics/wording.ts';
import type { Rounding } from '../../runtime/decimal/core.ts';
import { assemblyTest } from './assembly-test.ts';
import { DecTestWriter } from './dectest-vector.ts';
import { wordOf } from './domains.ts';
import { fpgenLine, fpgenRoundings } from './fpgen.ts';
import { isInstruction, type Operation } from './operations.ts';
import type { Vector } from './vector.ts';

export interface VectorFormat {
  readonly extensions: readonly string[];
  readonly hasOperation: (operation: Operation) => boolean;
  readonly hasRounding: (rounding: Rounding) => boolean;
  /** The file, piece by piece. Every vector is of one of `operations`. */
  write(
    vectors: Iterable<Vector>,
    operations: readonly Operation[],
    title: string,
  ): Iterable<string>;
}

const always = () => true;

export const vectorFormats = {
  dectest: {
    extensions: ['.dectest'],
    hasOperation: always,
    hasRounding: always,
    *write(vectors, _, title) {
      const writer = new DecTestWriter();
      yield `-- ${title}\n`;
      for (const vector of vectors) yield writer.write(vector);
    },
  },
  fpgen: {
    extensions: ['.fptest'],
    hasOperation: ({ fpgen }) => fpgen !== undefined,
    hasRounding: (rounding) => [...fpgenRoundings.values()].includes(rounding),
    *write(vectors) {
      for (const vector of vectors) yield fpgenLine(vector);
    },
  },
  hex: {
    extensions: ['.hex', '.mem'],
    hasOperation: ({ inputs, output }) => inputs[0].width > 0 && output.width > 0,
    hasRounding: always,
    *write(vectors, operations, title) {
      const width = Math.max(
        ...operations.flatMap(({ inputs, output }) =>
          [...inputs, output].map(({ width }) => width),
        ),
      );
      const codes = operations.map(({ code, mnemonic }) => `${hexDigits(code, 8)} ${mnemonic}`);
      yield `// ${title}\n// One ${4 * width + 24}-bit word a case: `;
      yield `operation (8 bits), rounding (8), a, b, c, result (${width} each), flags (8)\n`;
      yield `// Operations: ${codes.join(', ')}\n`;
      for (const { operation, rounding, operands, expected } of vectors) {
        const [a, b = 0n, c = 0n] = operands;
        const values = [a, b, c, expected.bits].map((bits) => hexDigits(bits, width)).join('_');
        const [code, mode] = [operation.code, rounding].map((byte) => hexDigits(byte, 8));
        yield `${code}_${mode}_${values}_${hexDigits(expected.flags, 8)}\n`;
      }
    },
  },
  asm: {
    extensions: ['.s'],
    hasOperation: (operation) => isInstruction(operation) && operation.encoding === 'dpd',
    hasRounding: always,
    write: assemblyTest,
  },
  json: {
    extensions: ['.json'],
    hasOperation: always,
    hasRounding: always,
    *write(vectors) {
      let separator = '';
      yield '[';
      for (const { index, operation, rounding, operands, expected } of vectors) {
        const { mnemonic, inputs, output } = operation;
        const record = {
          index,
          operation: mnemonic,
          rounding,
          operands: operands.map((bits, place) => wordOf(inputs[place], bits)),
          result: wordOf(output, expected.bits),
          flags: hexDigits(expected.flags, 8),
        };
        yield `${separator}\n${JSON.stringify(record)}`;
        separator = ',';
      }
      yield '\n]\n';
    },
  },
} satisfies Record<string, VectorFormat>;

export type VectorFormatName = keyof typeof vectorFormats;

export const formatNames = Object.keys(vectorFormats) as VectorFormatName[];

/** By the end of the file's name, or else decTest. */
export function chooseFormat(path: string): VectorFormatName {
  const isNamed = (name: VectorFormatName) =>
    vectorFormats[name].extensions.some((extension) => path.toLowerCase().endsWith(extension));
  return formatNames.find(isNamed) ?? 'dectest';
}
