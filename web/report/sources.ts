// The source pane's rows, gathered from every file that some code came from.

import { decodeSource, displayText } from '../../diagnostics/encoding.ts';
import type { Location, SourceMap } from '../../diagnostics/source.ts';
import type { FileAccess } from '../../frontend/options.ts';
import type { Position } from '../../ir/values.ts';
import type { BuildName, Encoded, SourceRow } from './model.ts';

export class SourceRows {
  readonly rows: SourceRow[] = [];
  private readonly access: Required<FileAccess>;
  /** By its identity, the index of the row that names each file, and how many lines follow it. */
  private readonly files = new Map<string, { start: number; length: number }>();
  private readonly identities = new Map<string, string>();

  constructor(access: Required<FileAccess>) {
    this.access = access;
  }

  add(file: string): { start: number; length: number } {
    const identity = this.identityOf(file);
    const known = this.files.get(identity);
    if (known) return known;
    const text = decodeSource(this.access.read(file) ?? new Uint8Array());
    const lines = text.replace(/\n$/, '').split('\n');
    const added = { start: this.rows.length, length: lines.length };
    this.files.set(identity, added);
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

  /** Marks a literal where it is spelled, if that file is shown. */
  addLiteral(sources: SourceMap, location: Location, value: Encoded): void {
    const region = sources.regionAt(location);
    if (region.kind === 'expansion') {
      this.addLiteral(sources, location - region.base + region.spelling, value);
      return;
    }
    const shown = this.files.get(this.identityOf(region.name));
    const { line, column: byteColumn } = sources.resolve(location);
    if (!shown || line > shown.length) return;
    const row = this.rows[shown.start + line];
    const column = displayText(sources.lineText(region, line).slice(0, byteColumn - 1)).length;
    row.literals ??= [];
    const isKnown = row.literals.some(
      (each) => each.column === column && each.value.hex === value.hex,
    );
    if (!isKnown) row.literals.push({ column, value });
  }

  charge(line: number, build: BuildName, cycles: number): void {
    const row = this.rows[line];
    row.cycles = { ...row.cycles, [build]: (row.cycles?.[build] ?? 0) + cycles };
  }

  private identityOf(file: string): string {
    const identity = this.identities.get(file) ?? this.access.identify(file);
    this.identities.set(file, identity);
    return identity;
  }
}
