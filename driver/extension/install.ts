// Adds a user's instructions and units to the tables. That lasts as long as the process, and must
// come before `difftest/` is loaded, which numbers the operations once.

import { extensionPatterns } from '../../backend/codegen/select/extensions.ts';
import { decimalRows, extensionRow } from '../../backend/isa/decimal.ts';
import { addRow, rows, rowsByMnemonic } from '../../backend/isa/table.ts';
import { addTimingClass, timings } from '../../backend/isa/timing.ts';
import * as messages from '../../diagnostics/catalogue/extensions.ts';
import { hex } from '../../diagnostics/wording.ts';
import { decimal64, decimal128 } from '../../runtime/decimal/format.ts';
import { defaultUnit, operationFor } from '../../simulator/units/default.ts';
import { instructionSemantics, type Semantics } from '../../simulator/units/semantics.ts';
import { units } from '../../simulator/units/table.ts';
import { Declaration } from './declaration.ts';
import { extensionFiles } from './files.ts';
import { readReplaced } from './replaces.ts';
import type { OperandType } from './types.ts';

const irTypes = { decimal64: 'd64', decimal128: 'd128', int64: 'i64' } as const;
const typeNames = "'decimal64', 'decimal128' or 'int64'";
const isType = (value: unknown) => typeof value === 'string' && Object.hasOwn(irTypes, value);

const timingMembers = ['latency', 'pipelined'];
const members = ['mnemonic', 'opcode', 'operands', 'result', 'compute', 'replaces', 'gates'];

const exported = (file: string, value: unknown) =>
  new Declaration(file, 'the default export', value, ['instructions']);

export function installExtension(file: string, value: unknown): void {
  const isList = (list: unknown) => Array.isArray(list) && list.length > 0;
  const list = exported(file, value).member<unknown[]>('instructions', 'a list of some', isList);
  extensionFiles.push(file);
  for (const [index, entry] of list.entries()) {
    const place = `instruction ${index + 1}`;
    installInstruction(new Declaration(file, place, entry, [...members, ...timingMembers]));
  }
}

function typesOf(declaration: Declaration) {
  const isList = (list: unknown) =>
    Array.isArray(list) &&
    isType(list[0]) &&
    list.length <= (list[0] === 'int64' ? 1 : 3) &&
    list.every((type) => type === list[0]);
  const expected = "a list of one 'int64', or of one to three 'decimal64' or 'decimal128'";
  const operands = declaration.member<OperandType[]>('operands', expected, isList);
  const result = declaration.member<OperandType>('result', typeNames, isType);
  const [operand] = operands;
  const allowed = {
    decimal64: ['decimal64', 'int64'],
    decimal128: [operand],
    int64: ['decimal64'],
  };
  if (!allowed[operand].includes(result)) {
    declaration.refuse('result', `'${allowed[operand].join("' or '")}' with such operands`);
  }
  return { operand, result, arity: operands.length };
}

/** Refuses an opcode that any row matches, and offers the next that is free. */
function freeOpcode(declaration: Declaration, mnemonic: string, arity: number): number {
  const limit = arity === 3 ? 15 : 511;
  const opcode = declaration.integer('opcode', 0, limit);
  const ownerOf = (code: number) => {
    const { match, mask } = extensionRow(mnemonic, code, arity, 'double', 'decimal', '');
    return rows.find((row) => ((row.match ^ match) & row.mask & mask) === 0);
  };
  const owner = ownerOf(opcode);
  if (!owner) return opcode;
  const codes = Array.from({ length: limit + 1 }, (_, at) => (opcode + at) % (limit + 1));
  const free = codes.find((code) => !ownerOf(code));
  const advice = free === undefined ? 'none is free' : `${hex(free)} is free`;
  declaration.fail(messages.takenOpcode(mnemonic, hex(opcode), owner.mnemonic, advice));
}

function installInstruction(declaration: Declaration): void {
  const isName = (name: unknown) => typeof name === 'string' && /^df[a-z\d]{1,20}$/.test(name);
  const expected = "'df' and then small letters or digits";
  const mnemonic = declaration.member<string>('mnemonic', expected, isName);
  if (rowsByMnemonic().has(mnemonic)) declaration.fail(messages.takenMnemonic(mnemonic));
  const { operand, result, arity } = typesOf(declaration);
  const opcode = freeOpcode(declaration, mnemonic, arity);
  const isQuad = operand === 'decimal128';
  const signature = {
    mnemonic,
    arity,
    format: isQuad ? decimal128 : decimal64,
    operandType: operand === 'int64' ? 'integer' : 'decimal',
    resultType: result === 'int64' ? 'integer' : 'decimal',
  } as const;
  const text = declaration.member<string | undefined>('replaces', 'text', (value) =>
    ['string', 'undefined'].includes(typeof value),
  );
  const replaced = text === undefined ? undefined : readReplaced(text, signature);
  if (text !== undefined && !replaced) {
    const forms = "such as 'a / b', 'quantized64(a, 0.01)' or '(long)a'";
    declaration.refuse('replaces', `C ${forms}, with each operand once and the declared types`);
  }
  const semantics: Semantics = {
    ...signature,
    instructionSet: 'extension',
    shape: operand === 'int64' ? 'fromInteger' : arity === 3 ? 'fused' : 'quantize',
    compute: declaration.meaning(signature),
    decTest: mnemonic,
    original: replaced?.original,
    gates: declaration.has('gates') ? declaration.integer('gates', 1, 1e9) : undefined,
  };

  const operands = Array.from({ length: arity }, (_, at) => at);
  const builtin = { op: 'call', callee: `__dfp_${mnemonic}`, terms: operands } as const;
  const types = { mnemonic, operandType: irTypes[operand], resultType: irTypes[result] };
  if (replaced) {
    const keyOf = ({ op, callee, terms, operandType }: (typeof extensionPatterns)[number]) =>
      `${op} ${callee} ${terms} ${operandType}`;
    const pattern = { ...types, ...replaced.pattern };
    const rival = extensionPatterns.find((other) => keyOf(other) === keyOf(pattern));
    if (rival) declaration.fail(messages.takenReplacement(mnemonic, rival.mnemonic));
    extensionPatterns.push(pattern);
  }
  extensionPatterns.push({ ...types, ...builtin, isBuiltin: true });

  const timing = addTimingClass(mnemonic, declaration.latency, declaration.pipelined ?? true);
  const meaning =
    replaced?.meaning ?? `${mnemonic}(${operands.map((at) => `$${at + 1}`).join(', ')})`;
  const row = extensionRow(mnemonic, opcode, arity, isQuad ? 'quad' : 'double', timing, meaning);
  decimalRows.push(row);
  addRow(row);
  instructionSemantics.push(semantics);
  defaultUnit[mnemonic] = operationFor(semantics);
}

/** `--unit` can then name it by its path. */
export function installUnit(file: string, value: unknown): void {
  const table = exported(file, value).member('instructions', 'given', Boolean);
  const mnemonics = instructionSemantics.map(({ mnemonic }) => mnemonic);
  const declared = new Declaration(file, "'instructions'", table, mnemonics);
  const operations: typeof defaultUnit = {};
  const timing: Record<string, { latency: number; pipelined: boolean }> = {};
  for (const [index, semantics] of instructionSemantics.entries()) {
    const { mnemonic } = semantics;
    if (!declared.has(mnemonic)) continue;
    const given = declared.member(mnemonic, 'an object', Boolean);
    const entry = new Declaration(file, mnemonic, given, ['compute', ...timingMembers]);
    if (entry.has('compute')) {
      operations[mnemonic] = operationFor({ ...semantics, compute: entry.meaning(semantics) });
    }
    if (!timingMembers.some((name) => entry.has(name))) continue;
    const name = decimalRows[index].timing;
    const { latency, pipelined } = timing[name] ?? timings[name];
    timing[name] = {
      latency: entry.has('latency') ? entry.latency : latency,
      pipelined: entry.pipelined ?? pipelined,
    };
  }
  units[file] = {
    options: [],
    isOpaque: true,
    isFile: true,
    build: () => ({ operations, timing }),
  };
}
