import { coloured, type Paint, plain } from './colour.ts';
import { caretOf, type Diagnostics, type SourceLocation } from './diagnostics.ts';
import { displayText } from './encoding.ts';
import { excerpt, withoutControls } from './excerpt.ts';
import type { Severity } from './message.ts';
import { type Location, nowhere, type SourceFile, type SourceMap, type Span } from './source.ts';

export interface RenderOptions {
  /** Whether to use terminal colours. */
  readonly color?: boolean;
}

/** Everything reported so far, as `file.c:3:14: error: ...` with the line and a caret. */
export function renderDiagnostics(diagnostics: Diagnostics, options: RenderOptions = {}): string {
  const renderer = new Renderer(diagnostics.sources, options.color ?? false);
  for (const { place, message, severity, notes } of diagnostics.reported) {
    const raised = severity === message.severity ? '' : 'error=';
    const flag = message.flag ? ` [-W${raised}${message.flag}]` : '';
    renderer.includeChain(caretOf(place));
    renderer.remark(place, severity, message.text + flag);
    renderer.expansions(place);
    for (const note of notes) renderer.remark(note.place, 'note', note.message.text);
  }
  return renderer.text;
}

const severityColors = { error: 'red', warning: 'magenta', note: 'cyan' } as const;

/** Of a longer chain of includes or expansions, only so many at each end are shown. */
const shownAtEachEnd = 3;

class Renderer {
  text = '';
  private readonly sources: SourceMap;
  private readonly paint: Paint;
  private lastFile: SourceFile | undefined;

  constructor(sources: SourceMap, color: boolean) {
    this.sources = sources;
    this.paint = color ? coloured : plain;
  }

  /** Says how a header was reached, unless the diagnostic before was in it too. */
  includeChain(caret: Location): void {
    if (caret === nowhere) return;
    const { file } = this.sources.resolve(caret);
    if (file === this.lastFile) return;
    this.lastFile = file;
    for (const location of bothEnds(this.sources.pathTo(caret).slice(0, -1))) {
      const { name, line } = this.sources.presume(location);
      this.text += `In file included from ${withoutControls(name)}:${line}:\n`;
    }
  }

  remark(place: SourceLocation, severity: Severity, text: string): void {
    const bold = (text: string): string => this.paint('bold', text);
    const label = bold(this.paint(severityColors[severity], `${severity}:`));
    const wording = severity === 'note' ? withoutControls(text) : bold(withoutControls(text));
    const origin = withoutControls(this.originOf(place));
    this.text += `${bold(`${origin}:`)} ${label} ${wording}\n`;
    const caret = caretOf(place);
    if (caret === nowhere) return;
    const { file, line, column } = this.sources.resolve(caret);
    const lineStart = this.inFile(caret).start - (column - 1);
    const offsetOf = (at: Location) =>
      at >= file.base && at <= file.base + file.text.length ? at - lineStart : column - 1;
    const { start, end } = spanOf(place);
    const { source, marks } = excerpt(
      this.sources.lineText(file, line),
      offsetOf(this.inFile(start).start),
      column - 1,
      offsetOf(this.inFile(Math.max(end - 1, start)).end),
    );
    this.text += `${source}\n${bold(this.paint('green', marks))}\n`;
  }

  /** Shows the definition of each macro that the place came through, the outermost first. */
  expansions(place: SourceLocation): void {
    const caret = caretOf(place);
    if (caret === nowhere) return;
    const span = spanOf(place);
    for (const { expansion, at } of bothEnds(this.sources.expansionsAt(caret).reverse())) {
      const isInside = (location: Location) =>
        this.sources.regionAt(location)?.base === expansion.base;
      const spelled = (location: Location) =>
        (isInside(location) ? location : at) - expansion.base + expansion.spelling;
      const definition = { start: spelled(span.start), end: spelled(span.end), caret: spelled(at) };
      if (this.sources.resolve(definition.caret).file.name === '<built-in>') continue;
      this.remark(definition, 'note', `expanded from macro '${displayText(expansion.macro)}'`);
    }
  }

  private originOf(place: SourceLocation): string {
    const caret = caretOf(place);
    if (caret === nowhere) return typeof place === 'string' ? place : 'dfpcc';
    const { name, line, column } = this.sources.presume(caret);
    return `${name}:${line}:${column}`;
  }

  /** The text of a file that stands for one character: itself, or the outermost macro use. */
  private inFile(location: Location): Span {
    if (location === nowhere) return { start: nowhere, end: nowhere };
    const outermost = this.sources.expansionsAt(location).at(-1);
    return outermost?.expansion.usedAt ?? { start: location, end: location + 1 };
  }
}

function spanOf(place: SourceLocation): Span {
  const caret = caretOf(place);
  return typeof place === 'object' && place.start !== nowhere
    ? place
    : { start: caret, end: caret };
}

function bothEnds<Item>(chain: readonly Item[]): Item[] {
  return chain.filter(
    (_, index) => index < shownAtEachEnd || index >= chain.length - shownAtEachEnd,
  );
}
