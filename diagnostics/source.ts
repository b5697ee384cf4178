// Source text and locations. Every file and macro expansion of one compilation owns a range of
// offsets in one space, so a location is one integer and lines are computed only on demand.

/** An offset in the space of a `SourceMap`. */
export type Location = number;

/** The location of something that has none, such as a fault in the command line. */
export const nowhere: Location = 0;

/** From `start` up to but not including `end`. */
export interface Span {
  readonly start: Location;
  readonly end: Location;
}

export interface SourceFile {
  readonly kind: 'file';
  readonly name: string;
  /** One character for each byte, so that bytes in any code page reach strings unchanged. */
  readonly text: string;
  /** The location of the first character. */
  readonly base: Location;
  /** The `#include` that brought the file in. */
  readonly includedAt: Location;
  /** Warnings are not reported inside the toolchain's own headers. */
  readonly isSystem: boolean;
}

/** A copy of the text at `spelling`, made by expanding `macro` at `usedAt`. */
export interface Expansion {
  readonly kind: 'expansion';
  readonly base: Location;
  readonly spelling: Location;
  readonly usedAt: Span;
  readonly macro: string;
}

/** A location as a file, line and column. Lines and columns count from 1, columns in bytes. */
export interface LineAndColumn {
  readonly file: SourceFile;
  readonly line: number;
  readonly column: number;
}

/** The file name and line number of a location, as changed by `#line`. */
export interface PresumedLocation {
  readonly name: string;
  readonly line: number;
  readonly column: number;
}

/** From each of `lines` on, the file goes by another name and its line numbers are shifted. */
interface Renumbering {
  readonly lines: number[];
  readonly changes: { readonly name: string; readonly shift: number }[];
}

export class SourceMap {
  private readonly renumberings = new Map<SourceFile, Renumbering>();
  /** A file, or the name of a macro. There may be millions of expansions, so none is an object. */
  private readonly regions: (SourceFile | string)[] = [];
  private readonly bases: Location[] = [];
  /** Three for each region: its spelling, and the start and end of its use. */
  private origins = new Float64Array(3 * 16);
  private readonly lineStarts = new Map<SourceFile, number[]>();
  private next: Location = nowhere + 1;

  /** `text` comes from `decodeSource`, so its lines end in a line feed alone. */
  addFile(name: string, text: string, includedAt = nowhere, isSystem = false): SourceFile {
    const file: SourceFile = { kind: 'file', name, text, base: this.next, includedAt, isSystem };
    const whole = { start: 0, end: text.length };
    this.add(file, whole, { start: includedAt, end: includedAt });
    return file;
  }

  /** Returns the location that stands for `spelling.start` in this use of the macro. */
  addExpansion(macro: string, spelling: Span, usedAt: Span): Location {
    const base = this.next;
    this.add(macro, spelling, usedAt);
    return base;
  }

  regionAt(location: Location): SourceFile | Expansion {
    const index = lastAtOrBelow(this.bases, location);
    const region = this.regions[index];
    if (typeof region !== 'string') return region;
    const { origins, bases } = this;
    const spelling = origins[3 * index];
    const usedAt = { start: origins[3 * index + 1], end: origins[3 * index + 2] };
    return { kind: 'expansion', base: bases[index], spelling, usedAt, macro: region };
  }

  /** The expansions that `location` lies in, the innermost first, each with its place there. */
  expansionsAt(location: Location): { expansion: Expansion; at: Location }[] {
    const found = [];
    let at = location;
    for (let region = this.regionAt(at); region.kind === 'expansion'; region = this.regionAt(at)) {
      found.push({ expansion: region, at });
      at = region.usedAt.start;
    }
    return found;
  }

  /** The `#include`s that lead to `location`, the outermost first, and then its place in a file. */
  pathTo(location: Location): Location[] {
    const path = [this.expansionsAt(location).at(-1)?.expansion.usedAt.start ?? location];
    for (let { file } = this.resolve(location); file.includedAt !== nowhere; ) {
      path.unshift(file.includedAt);
      ({ file } = this.resolve(file.includedAt));
    }
    return path;
  }

  /** Where `location` stands in a file. Inside a macro, that is the outermost use. */
  resolve(location: Location): LineAndColumn {
    let at = location;
    let region = this.regionAt(at);
    while (region.kind === 'expansion') {
      at = region.usedAt.start;
      region = this.regionAt(at);
    }
    const starts = this.linesOf(region);
    const index = lastAtOrBelow(starts, at - region.base);
    return { file: region, line: index + 1, column: at - region.base - starts[index] + 1 };
  }

  /** Gives a number, and perhaps a file name, to the line after that of `location`. */
  renumberAfter(location: Location, number: number, name = this.presume(location).name): void {
    const { file, line } = this.resolve(location);
    const renumbering = this.renumberings.get(file) ?? {
      lines: [1],
      changes: [{ name: file.name, shift: 0 }],
    };
    renumbering.lines.push(line + 1);
    renumbering.changes.push({ name, shift: number - line - 1 });
    this.renumberings.set(file, renumbering);
  }

  presume(location: Location): PresumedLocation {
    const { file, line, column } = this.resolve(location);
    const renumbering = this.renumberings.get(file);
    if (!renumbering) return { name: file.name, line, column };
    const { name, shift } = renumbering.changes[lastAtOrBelow(renumbering.lines, line)];
    return { name, line: line + shift, column };
  }

  fileNamed(name: string): SourceFile | undefined {
    return this.regions.find((region): region is SourceFile => {
      return typeof region !== 'string' && region.name === name;
    });
  }

  /** One line's bytes without the line feed, or nothing past the end of the file. */
  lineText(file: SourceFile, line: number): string {
    const starts = this.linesOf(file);
    if (line > starts.length) return '';
    return file.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
  }

  private add(region: SourceFile | string, spelling: Span, usedAt: Span): void {
    const at = 3 * this.regions.length;
    if (at === this.origins.length) {
      const longer = new Float64Array(2 * at);
      longer.set(this.origins);
      this.origins = longer;
    }
    this.origins[at] = spelling.start;
    this.origins[at + 1] = usedAt.start;
    this.origins[at + 2] = usedAt.end;
    this.regions.push(region);
    this.bases.push(this.next);
    this.next += spelling.end - spelling.start + 1;
  }

  private linesOf(file: SourceFile): number[] {
    let starts = this.lineStarts.get(file);
    if (!starts) {
      starts = [0];
      for (let at = file.text.indexOf('\n'); at >= 0; at = file.text.indexOf('\n', at + 1)) {
        starts.push(at + 1);
      }
      this.lineStarts.set(file, starts);
    }
    return starts;
  }
}

/** The index of the last item that is at most `value`. */
export function lastAtOrBelow(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
