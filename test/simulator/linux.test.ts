import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Heap } from '../../simulator/linux/heap.ts';
import { GuestMemory } from '../../simulator/machine/memory.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { describeWith } from '../support/references.ts';
import { scratchFolder } from '../support/scratch.ts';
import { buildWithGcc, dfpcc, runUnderQemu } from '../support/toolchain.ts';
import { runText, simulate } from './support.ts';
import { Values } from './values.ts';

describeWith(['sparcGcc', 'qemu'], 'static glibc programs', () => {
  it('behave as under QEMU', () => {
    const source = readFileSync(new URL('programs/glibc.c', import.meta.url), 'utf8');
    const executable = buildWithGcc(source, ['-O2']);
    const { stdout } = runUnderQemu(executable, ['word'], 'input\n');
    const host = new MemoryHost({ stdin: 'input\n' });
    const inMemory = simulate(executable, { args: ['program', 'word'] }, host);
    expect(inMemory).toMatchObject({ status: 3, stdout });
    const cwd = scratchFolder({ program: executable });
    const onDisk = dfpcc(['run', 'program', '--', 'word'], { cwd, input: 'input\n' });
    expect(onDisk).toMatchObject({ status: 3, stdout, stderr: '' });
  });

  it("show GCC's source lines in a backtrace", () => {
    const source =
      '#include <stdlib.h>\nvoid fail(void) {\n  abort();\n}\nint main() {\n  fail();\n}';
    const { status, fault } = simulate(buildWithGcc(source, ['-g']));
    expect(status).toBe(134);
    expect(fault?.backtrace.slice(-2)).toMatchObject([
      { function: 'fail', source: { line: 3 } },
      { function: 'main', source: { line: 6 } },
    ]);
  });
});

describe('system calls', () => {
  it.each([
    ['fork', 2],
    ['execve', 59],
    ['socket', 97],
    ['clone', 217],
  ])('has no %s', (_, number) => {
    const enosys = 90;
    expect(runText(`mov ${number}, %g1; ta 0x6d; movcc %xcc, 0, %o0`).status).toBe(enosys);
  });

  it('ends a wait that nothing can end', () => {
    expect(runText('mov 29, %g1; ta 0x6d').fault?.cause).toMatch(/waits for a signal/);
  });

  it('signals no other process', () => {
    expect(runText('mov 1, %o0; mov 9, %o1; mov 37, %g1; ta 0x6d').status).toBe(3);
  });

  it('refuses memory beyond the limit, and says so at a later fault', () => {
    const { fault } = runText('set 0x7f000000, %o0; mov 17, %g1; ta 0x6d; clrx [%g0]');
    expect(fault?.hint).toMatch(/refused memory beyond 32 MiB/);
  });

  it("resumes from a fault's handler with the registers that the handler left in its frame", () => {
    const text = `mov 4, %o0; set action, %o1; clr %o2; set restorer-8, %o3; mov 8, %o4
      mov 102, %g1; ta 0x6d
      mov 5, %l0; mov 1, %o0; ba 1f; illtrap 0; clr %o0
      1: add %o0, %l0, %o0`;
    const [o0, pc, npc] = [8, 17, 18].map((index) => `[%o1+${128 + 8 * index}]`);
    const handler = `handler: ldx ${o0}, %g1; inc 20, %g1; stx %g1, ${o0}
      ldx ${npc}, %g1; stx %g1, ${pc}; inc 4, %g1; retl; stx %g1, ${npc}
      restorer: mov 101, %g1; ta 0x6d
      .section .data; .align 8; action: .xword handler, 0, 0, 0`;
    expect(runText(text, handler).status).toBe(26);
  });
});

it('hands out heap memory that is zero and overlaps nothing', () => {
  const page = 8192;
  const [heapTop, stackTop] = [64 * page, 65 * page];
  const plan = {
    base: 0,
    writable: 0,
    heapBottom: page,
    heapTop,
    stackBottom: heapTop,
    stackTop,
    limit: stackTop,
  };
  const memory = new GuestMemory(plan);
  const heap = new Heap(memory);
  const random = new Values(1);
  const live: { start: number; length: number; mark: number }[] = [];
  for (let step = 1; step < 600; step++) {
    const length = random.between(1, 6) * page;
    const start = random.oneIn(2) ? heap.map(length) : undefined;
    if (start !== undefined) {
      expect(Math.max(...new Set(memory.read(start, length)))).toBe(0);
      const mark = 1 + (step % 255);
      memory.write(start, new Uint8Array(length).fill(mark));
      live.push({ start, length, mark });
    } else if (live.length > 0) {
      const [old] = live.splice(random.below(live.length), 1);
      expect([...new Set(memory.read(old.start, old.length))]).toEqual([old.mark]);
      heap.unmap(old.start, old.length);
    }
    if (heap.moveBreak(random.between(1, 20) * page)) {
      memory.write(page, new Uint8Array(heap.break - page).fill(255));
    }
  }
});
