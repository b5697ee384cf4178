import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allocateRegisters } from '../../../backend/codegen/allocate/allocate.ts';
import { prepareCheck } from '../../../backend/codegen/allocate/check.ts';
import { scanLinearly } from '../../../backend/codegen/allocate/linear-scan.ts';
import { orderMoves } from '../../../backend/codegen/allocate/parallel-moves.ts';
import { f0, firstVirtual, isFloat, unitsOf } from '../../../backend/codegen/registers.ts';
import { selectInstructions } from '../../../backend/codegen/select/select.ts';
import { createModuleState } from '../../../backend/codegen/unit.ts';
import { defaultTarget } from '../../../ir/target.ts';
import { parseModule } from '../../../ir/text/parse.ts';
import { fn } from '../../ir/support.ts';

describe('the allocation checker', () => {
  /** Allocates a function, lets `plant` damage it, and gives the check. */
  function checkAfter(plant) {
    const body = `%a = i64 mul %0, %1
      %r = i64 call (i64@0) -> (i64@0) @g, %1
      %b = i64 sub %a, %r
      return %b`;
    const module = parseModule(fn('i64 i64 -> i64', body));
    const unit = createModuleState(module, { target: defaultTarget, level: 2 }, undefined);
    const machine = selectInstructions(module.functions[0], unit);
    const check = prepareCheck(machine);
    allocateRegisters(machine);
    const [block] = machine.blocks;
    const named = (name) => block.instructions.find(({ opcode }) => opcode.name === name);
    plant(named, block);
    return check;
  }

  it('passes what the allocator made', () => {
    expect(checkAfter(() => {})).not.toThrow();
  });

  it.each([
    ['exchanged operands', (named) => named('sub').uses.reverse()],
    [
      'a value left in %g1 across a call',
      (named) => {
        named('mulx').defs[0] = named('sub').uses[0] = 1;
      },
    ],
    [
      'a lost move',
      (_, block) => {
        block.instructions = block.instructions.filter(({ kind }) => kind !== 'move');
      },
    ],
  ])('catches %s', (_, plant) => {
    expect(checkAfter(plant)).toThrow();
  });
});

describe('the linear scan', () => {
  const call = (name) => `%${name} = i64 call () -> (i64@0) @g`;
  const selected = (body) => {
    const module = parseModule(fn('i64 i64 -> i64', body));
    const unit = createModuleState(module, { target: defaultTarget, level: 0 }, undefined);
    return selectInstructions(module.functions[0], unit);
  };
  const many = Array.from({ length: 15 }, (_, at) => at);

  it.each([
    ['a value across a call', `${call('r')}\n%s = i64 add %r, %0\nreturn %s`],
    [
      'a phi with a call on one side',
      `branch %0, one, two
      one:
        %a = i64 add %1, 1L
        jump join
      two:
        ${call('r')}
        %b = i64 add %r, 2L
        jump join
      join:
        %p = i64 phi one %a, two %b
        return %p`,
    ],
  ])('allocates %s', (_, body) => {
    const machine = selected(body);
    expect(scanLinearly(machine)).toBeDefined();
    const check = prepareCheck(machine);
    allocateRegisters(machine, false);
    expect(check).not.toThrow();
  });

  it.each([
    [
      'a value that is live around a loop',
      `jump loop
      loop:
        store %0, 1L
        ${call('r')}
        branch %r, loop, done
      done:
        return 0L`,
    ],
    [
      'a block that is entered only from below',
      `jump below
      above:
        jump done
      below:
        %a = i64 add %0, 1L
        jump above
      done:
        return %a`,
    ],
    ['a float across a call', `%f = f64 load %0\n${call('r')}\nstore %r, %f\nreturn %r`],
    [
      'more values across a call than a window holds',
      `${many.map((at) => call(`v${at}`)).join('\n')}
      ${call('r')}
      ${many.map((at) => `store %r, %v${at}`).join('\n')}
      return %r`,
    ],
  ])('declines %s', (_, body) => {
    expect(scanLinearly(selected(body))).toBeUndefined();
  });
});

it('orders any moves so that each destination gets what its source first held', () => {
  const index = fc.nat(3);
  const kind = fc.constantFrom('integer', 'single', 'double', 'quad');
  const place = fc.record({ index, isSlot: fc.nat(4).map((n) => n === 0) });
  const candidates = fc.array(fc.record({ kind, from: place, to: place }), { maxLength: 14 });
  const placeOf = (kind, { index, isSlot }) => {
    if (isSlot) return firstVirtual + 10 * unitsOf(kind) + index + (kind === 'integer' ? 50 : 0);
    return kind === 'integer' ? 16 + index : f0 + index * unitsOf(kind);
  };
  const cells = (start, { kind }) =>
    Array.from({ length: unitsOf(kind) }, (_, at) =>
      isFloat(start) ? start + at : `${start}.${at}`,
    );

  const property = fc.property(candidates, (list) => {
    const written = new Set();
    const moves = list
      .map(({ kind, from, to }) => ({
        from: placeOf(kind, from),
        to: placeOf(kind, to),
        value: { kind },
      }))
      .filter(({ to, value }) => {
        const isFree = cells(to, value).every((cell) => !written.has(cell));
        if (isFree) for (const cell of cells(to, value)) written.add(cell);
        return isFree;
      });
    let slots = 1000;
    const contents = new Map();
    const read = (start, value) => cells(start, value).map((cell) => contents.get(cell) ?? cell);
    for (const { from, to, value } of orderMoves(moves, () => slots++)) {
      const moved = read(from, value);
      for (const [at, cell] of cells(to, value).entries()) contents.set(cell, moved[at]);
    }
    for (const { from, to, value } of moves) expect(read(to, value)).toEqual(cells(from, value));
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
