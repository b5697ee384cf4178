import { describe, expect, it } from 'vitest';
import { dominatorsOf, loopsOf, usersOf } from '../../ir/analysis/cache.ts';
import { splitEdge } from '../../ir/edit.ts';
import { PassContext } from '../../ir/passes/context.ts';
import { PassManager } from '../../ir/passes/manager.ts';
import { has, optional } from '../../ir/passes/steps.ts';
import { defaultTarget } from '../../ir/target.ts';
import { parseModule } from '../../ir/text/parse.ts';
import { constant } from '../../ir/values.ts';
import { fn } from './support.ts';

function runSteps(passes, steps, level = 2) {
  const module = parseModule(fn('i32 -> i32', '%1 = i32 add %0, 1\njump b1\nb1:\nreturn %1'));
  const context = new PassContext(module, { level, target: defaultTarget, verify: true });
  new PassManager(passes, module.functions[0], context).run(steps);
}

function editOperand(f) {
  f.blocks[0].instructions[1].operands[1] = constant('i32', 2);
  return true;
}

function addBlock(f) {
  f.blocks.push(splitEdge(f, f.blocks[0], f.blocks[0].successors[0]));
  return true;
}

describe('the order', () => {
  /** `busy` reports a change on its first `changes` runs, and `idle` never does. */
  function trace(steps, { changes = 99, level = 2 } = {}) {
    const ran = [];
    const passes = {
      idle: optional(1, () => ran.push('idle') < 0, 'instructions'),
      busy: optional(2, () => ran.push('busy') > 0 && changes-- > 0, 'instructions'),
    };
    runSteps(passes, steps, level);
    return ran.join(' ');
  }

  it('skips an idle pass until something changes', () => {
    expect(trace(['idle', 'idle', 'busy', 'busy', 'idle', 'idle'])).toBe('idle busy busy idle');
  });

  it('follows a pass only if it changed something, and stops at an idle round', () => {
    const step = { pass: 'busy', rounds: 3, ifChanged: 'idle' };
    expect(trace(step)).toBe('busy idle busy idle busy idle');
    expect(trace(step, { changes: 1 })).toBe('busy idle busy');
    expect(trace({ repeat: 'busy', rounds: 5 }, { changes: 2 })).toBe('busy busy busy');
  });

  it('skips a pass whose operations are absent', () => {
    const ran = [];
    const passFor = (op) => optional(0, () => ran.push(op) < 0, 'instructions', has('call', op));
    runSteps({ add: passFor('add'), mul: passFor('mul') }, ['mul', 'add']);
    expect(ran).toEqual(['add']);
  });

  it('obeys levels and conditions', () => {
    expect(trace(['busy', 'idle'], { level: 1 })).toBe('idle');
    expect(trace([{ when: () => false, run: 'busy' }, 'idle'])).toBe('idle');
  });
});

it.each([
  ['nothing', optional(0, () => false, 'control flow'), [true, true, true]],
  ['instructions', optional(0, editOperand, 'instructions'), [true, true, false]],
  ['control flow', optional(0, addBlock, 'control flow'), [false, false, false]],
])('keeps the analyses that survive a change of %s', (_, edit, kept) => {
  const seen = [];
  const look = optional(0, (f) => seen.push([dominatorsOf(f), loopsOf(f), usersOf(f)]) < 0, '');
  runSteps({ before: look, edit, after: look }, ['before', 'edit', 'after']);
  expect(seen[0].map((result, index) => result === seen[1][index])).toEqual(kept);
});

it.each([
  [addBlock, 'instructions', 'it changed the control flow, but its row allows only the instr'],
  [editOperand, 'layout', 'it changed the instructions, but its row allows only the layout'],
  [(f) => !editOperand(f), 'instructions', 'it changed the instructions, but it reported no'],
  [(f) => loopsOf(f) && addBlock(f) && loopsOf(f), 'control flow', "the cached analysis 'loops'"],
  [(f) => usersOf(f) && editOperand(f) && usersOf(f), 'instructions', "the cached analysis 'users"],
  [(f) => f.blocks[0].instructions.splice(1, 1), 'instructions', 'malformed IR'],
  [(f) => f.blocks[9].id, 'instructions', 'Cannot read properties of undefined'],
])('names the pass and the function in internal error %#', (run, changes, reason) => {
  expect(() => runSteps({ faulty: optional(0, run, changes) }, 'faulty')).toThrow(
    `in pass 'faulty' on function 'f': ${reason}`,
  );
});
