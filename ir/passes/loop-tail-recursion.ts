// Turns a function's last call of itself into a loop. `return f(n - 1) + x` counts too, and so does
// a product: the integer parts that wait for the call gather in an accumulator instead.

import { callsOf } from '../analysis/cache.ts';
import { isRecursive } from '../analysis/summary.ts';
import { Builder } from '../builder.ts';
import {
  incomingValues,
  moveSuccessors,
  removePredecessor,
  removeUnreachableBlocks,
} from '../edit.ts';
import { effectOf } from '../effects.ts';
import { type Block, createBlock, type IrFunction, terminatorOf } from '../module.ts';
import { Replacements } from '../rewrite.ts';
import { sizeOf } from '../types.ts';
import { constant, type Instruction, type InstructionOf, type Value } from '../values.ts';
import { signaturesMatch } from './inline.ts';

interface TailCall {
  readonly call: InstructionOf<'call'>;
  /** The addition or multiplication that takes the call's result and is returned. */
  readonly combine: InstructionOf<'add' | 'mul'> | undefined;
}

export function loopTailRecursion(fn: IrFunction): boolean {
  const { parameters, results, variadicOffset } = fn.signature;
  const isReplaceable = fn.linkage === 'weak' || fn.linkage === 'inline';
  if (isReplaceable || fn.slots.length > 0 || variadicOffset !== undefined || results.length > 1)
    return false;
  if (!callsOf(fn).some((call) => isRecursive(call, fn))) return false;
  const found = fn.blocks.flatMap((block) => tailCallIn(fn, block) ?? []);
  const op = found.find((site) => site.combine)?.combine?.op;
  const sites = found.filter(({ combine }) => !combine || combine.op === op);
  const usesStack = ({ instructions }: Block): boolean =>
    instructions.some((at) => at.op === 'alloca');
  if (sites.length === 0 || fn.blocks.some(usesStack)) return false;

  const [entry] = fn.blocks;
  const header = createBlock(fn);
  fn.blocks.splice(1, 0, header);
  const received = entry.instructions.filter((instruction) => instruction.op === 'parameter');
  header.instructions = entry.instructions.splice(received.length);
  for (const instruction of header.instructions) instruction.block = header;
  moveSuccessors(entry, header);
  new Builder(fn, entry).jump(header);

  const builder = new Builder(fn, header);
  const replacements = new Replacements();
  const phis = received.map((parameter) => builder.plain('phi', parameter.type));
  for (const [index, phi] of phis.entries()) replacements.set(received[index], phi);
  replacements.applyTo(fn);
  for (const [index, phi] of phis.entries()) phi.operands.push(received[index]);
  const total =
    op && builder.plain('phi', results[0].type, constant(results[0].type, op === 'add' ? 0 : 1));

  for (const { call, combine } of sites) {
    const { block } = call;
    for (const successor of block.successors) removePredecessor(successor, block);
    block.instructions = block.instructions
      .slice(0, -1)
      .filter((at) => at !== call && at !== combine);
    builder.block = block;
    builder.position = call.position;
    for (const [at, { index }] of received.entries()) {
      const [value, { extension }] = [call.operands[index + 1], parameters[index]];
      phis[at].operands.push(
        extension && sizeOf(extension) < 4 ? builder.extend('i32', extension, value) : value,
      );
    }
    const part = combine?.operands.find((operand) => operand !== call);
    if (total) total.operands.push(part ? builder.integer(op, total, part) : total);
    builder.jump(header);
  }
  removeUnreachableBlocks(fn);
  for (const block of fn.blocks) {
    const { op: ending, operands } = terminatorOf(block);
    if (!total || ending !== 'return') continue;
    operands[0] = Builder.beforeTerminator(fn, block, (last) =>
      last.integer(op, total, operands[0]),
    );
  }
  return true;
}

/** What the function returns once `block` ends, if it does nothing else. */
function returnedAfter(block: Block): readonly Value[] | undefined {
  const terminator = terminatorOf(block);
  if (terminator.op === 'return') return terminator.operands;
  const next = terminator.op === 'jump' ? block.successors[0] : undefined;
  if (next?.instructions[0].op !== 'return') return undefined;
  const incoming = incomingValues(block, next);
  return next.instructions[0].operands.map(
    (value) => incoming[next.phis.indexOf(value as Instruction)] ?? value,
  );
}

function tailCallIn(fn: IrFunction, block: Block): TailCall | undefined {
  const body = block.instructions.slice(0, -1);
  const call = body.findLast((instruction) => effectOf(instruction) !== 'none');
  if (call?.op !== 'call' || !signaturesMatch(call, fn)) return undefined;
  const [callee] = call.operands;
  const returned = callee.op === 'symbol' && callee.name === fn.name && returnedAfter(block);
  if (!returned) return undefined;
  const uses = body.flatMap((user) =>
    user.operands.filter((operand) => operand === call).map(() => user),
  );
  const [value] = returned;
  if (uses.length === 0) return !value || value === call ? { call, combine: undefined } : undefined;
  const isCombined =
    uses.length === 1 && uses[0] === value && (value.op === 'add' || value.op === 'mul');
  if (!isCombined || body.some((user) => user.operands.includes(value))) return undefined;
  return { call, combine: value as InstructionOf<'add' | 'mul'> };
}
