import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Dominators } from '../../ir/analysis/dominators.ts';
import { Loops } from '../../ir/analysis/loops.ts';
import { removeUnreachableBlocks } from '../../ir/edit.ts';
import { parseModule } from '../../ir/text/parse.ts';

function graph(edges) {
  const blocks = edges.map((targets, index) => {
    const [first, second] = targets.map((target) => `b${1 + (target % edges.length)}`);
    return `b${index + 1}:\nbranch 1, ${first}, ${second}\n`;
  });
  const text = `function @f external () -> () {\nb0:\njump b1\n${blocks.join('')}}`;
  const [fn] = parseModule(text).functions;
  removeUnreachableBlocks(fn);
  return fn;
}

function reachedWithout(start, removed, next) {
  const reached = new Set([start].filter((block) => block !== removed));
  for (const block of reached) for (const to of next(block)) if (to !== removed) reached.add(to);
  return reached;
}

const graphs = fc.array(fc.tuple(fc.nat(50), fc.nat(50)), {
  minLength: 1,
  maxLength: 24,
  size: 'max',
});

it('finds the blocks that every path from the entry passes', () => {
  const property = fc.property(graphs, (edges) => {
    const fn = graph(edges);
    const dominators = new Dominators(fn);
    for (const above of fn.blocks) {
      const reached = reachedWithout(fn.blocks[0], above, (block) => block.successors);
      const found = fn.blocks.map((below) => dominators.dominates(above, below));
      expect(found).toEqual(fn.blocks.map((below) => !reached.has(below)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('puts in a loop the blocks that reach a latch without passing the header', () => {
  const property = fc.property(graphs, (edges) => {
    const fn = graph(edges);
    const loops = new Loops(fn);
    for (const loop of loops.innerFirst) {
      const expected = new Set([loop.header]);
      for (const latch of loop.latches) {
        for (const block of reachedWithout(latch, loop.header, (to) => to.predecessors)) {
          expected.add(block);
        }
      }
      const found = fn.blocks.map((block) => loops.contains(loop, block));
      expect(found).toEqual(fn.blocks.map((block) => expected.has(block)));
      expect(loop.blocks.length).toBe(expected.size);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});
