// A guest's calls and returns are made WebAssembly's own, which the host processor predicts well.
// That is only a guess at how the guest behaves. All its state is in memory at both, so a caller
// that is given a place other than the one it expects just returns that place to its own caller.

import { type Code, call, callIndirect, i32, leave, unlikely, when } from '../wasm/code.ts';
import type { BlockBuilder, RegionContext } from './builder.ts';
import type { Key } from './discover.ts';
import { locals, reloadCounters, serviceSlots, signatureOf, storeCounters } from './frame.ts';

const { pc, window, fuel, depth, word: outcome } = locals;

/** The slot of the region's table that leads to `key`. */
export function linkTo({ links }: RegionContext, key: Key): number {
  if (!links.includes(key)) links.push(key);
  return Object.keys(serviceSlots).length + links.indexOf(key);
}

function callCode(context: RegionContext, callee: Key | undefined): Code {
  const target = callee === undefined ? pc.get : i32.const(callee);
  const operands = [target, window.get, fuel.get, i32.add(depth.get, i32.const(1))];
  if (callee === context.entry) return call(0, operands);
  const slot = callee === undefined ? serviceSlots.jump : linkTo(context, callee);
  return callIndirect(signatureOf.region, operands, i32.const(slot));
}

const complement = (key: Code) => i32.xor(key, i32.const(-1));

export const returnTo = (key: Code): Code => [storeCounters, leave(complement(key))];

/** Makes a call, and goes on only if the guest returns to `key`. */
export const callAndExpect = (calling: Code, key: Code): Code => [
  when(unlikely(i32.ne(outcome.tee(calling), complement(key))), leave(outcome.get)),
  reloadCounters,
];

/** Ends a block that is a call or a return. */
export function emitLinkage(builder: BlockBuilder, context: RegionContext): void {
  const { linkage, successors } = builder.block;
  if (!linkage) return;
  builder.synchronise();
  builder.emit(
    linkage.kind === 'return'
      ? returnTo(pc.get)
      : callAndExpect(callCode(context, linkage.callee), i32.const(successors[0])),
  );
}
