import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scratchFile } from '../../cli/diff/scratch.ts';
import { decodeName, encodeName } from '../../simulator/linux/names.ts';
import { MemoryHost } from '../../simulator/memory-host.ts';
import { Contents, Storage } from '../../simulator/storage.ts';
import { scratchFolder } from '../support/scratch.ts';

it('behaves as an array of bytes, in memory or out of it, and leaves no file', () => {
  const folder = scratchFolder({});
  const storage = new Storage({ memory: 2 ** 16, scratch: scratchFile(folder) });
  const size = fc.nat(150_000);
  const steps = fc.array(fc.tuple(size, fc.option(size, { freq: 3 })), { maxLength: 8 });
  const property = fc.property(size, steps, (length, edits) => {
    const initial = Buffer.alloc(length, 'initial');
    const contents = new Contents(storage, initial);
    let model = Buffer.from(initial);
    for (const [position, count] of edits) {
      if (count === null) {
        contents.resize(position);
        model = Buffer.concat([model, Buffer.alloc(position)], position);
      } else if (count > 0) {
        const bytes = Buffer.alloc(count, `${position}.`);
        contents.put(position, bytes);
        model = Buffer.concat([model, Buffer.alloc(1)], Math.max(model.length, position + count));
        model.set(bytes, position);
      }
    }
    expect(model.equals(contents.slice())).toBe(true);
    expect(initial.equals(Buffer.alloc(length, 'initial'))).toBe(true);
    contents.release();
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
  expect(readdirSync(folder)).toEqual([]);
});

it('keeps a removed file while it is open, and then uses its room again', () => {
  const host = new MemoryHost({ storage: new Storage({ memory: 2 ** 16 }) });
  for (let turn = 1; turn < 10; turn++) {
    const file = host.open('a', { read: true, write: true, create: true });
    file.write(Uint8Array.of(turn));
    host.rename('a', 'b');
    host.remove('b', 'file');
    const into = new Uint8Array(1);
    file.seek(0, 'start');
    expect([file.read(into), ...into]).toEqual([1, turn]);
    file.close();
  }
  expect(host.changes().size).toBe(0);
});

it('ends the run if the scratch file cannot be made', () => {
  const scratch = { ...scratchFile(`${scratchFolder({})}/missing`), capacity: 2 ** 20 };
  const contents = new Contents(new Storage({ memory: 0, scratch }));
  expect(() => contents.put(0, Uint8Array.of(1))).toThrow('room to keep');
});

it('gives back the bytes of any file name', () => {
  const names = fc.oneof(
    fc.uint8Array(),
    fc.string({ unit: 'binary' }).map((text) => new TextEncoder().encode(text)),
  );
  const property = fc.property(names, (bytes) => {
    expect(encodeName(decodeName(bytes))).toEqual(bytes);
  });
  fc.assert(property, { seed: 1 });
});
