// The source pane's rows, gathered from every file that some code came from.

import { decodeSource, displayText } from '../../diagnostics/encoding.ts';
import type { Position } from '../../ir/values.ts';
import type { BuildName, SourceRow } from './model.ts';

export class SourceRows {
  readonly rows: SourceRow[] = [];
  private readonly read: (file: string) => Uint8Array | undefined;
  /** The index of the row that names each file, and how many lines follow it. */
  private readonly files = new Map<string, { start: number; length: number }>();

  constructor(read: (file: string) => Uint8Array | undefined) {
    this.read = read;
  }

  add(file: string): { start: number; length: number } {
    const known = this.files.get(file);
    if (known) return known;
    const text = decodeSource(this.read(file) ?? new Uint8Array());
    const lines = text.replace(/\n$/, '').split('\n');
    const added = { start: this.rows.length, length: lines.length };
    this.files.set(file, added);
    this.rows.push({ text: file });
    for (const [at, line] of lines.entries()) {
      this.rows.push({ text: displayText(line), number: at + 1 });
    }
    return added;
  }

  /** The row of a position, and then those of the calls that it was inlined through. */
  linesOf(position: Position | undefined): number[] | undefined {
    const lines: number[] = [];
    for (let at = position; at; at = at.inlined?.at) {
      const { start, length } = this.add(at.file);
      if (at.line <= length) lines.push(start + at.line);
    }
    return lines.length > 0 ? lines : undefined;
  }

  charge(line: number, build: BuildName, cycles: number): void {
    const row = this.rows[line];
    row.cycles = { ...row.cycles, [build]: (row.cycles?.[build] ?? 0) + cycles };
  }
}
