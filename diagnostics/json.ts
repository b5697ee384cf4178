// Diagnostics in the layout of GCC's `-fdiagnostics-format=json`, which editors read.

import { caretOf, type Diagnostics, type SourceLocation } from './diagnostics.ts';
import type { Message, Severity } from './message.ts';
import { type Location, nowhere, type SourceMap } from './source.ts';

function pointAt(sources: SourceMap, location: Location) {
  const { name, line, column } = sources.presume(location);
  return { file: name, line, column, 'byte-column': column };
}

function locationsOf(sources: SourceMap, place: SourceLocation): object[] {
  if (typeof place === 'string') return [{ caret: { file: place } }];
  if (caretOf(place) === nowhere) return [];
  const caret = pointAt(sources, caretOf(place));
  if (typeof place === 'number' || place.start === nowhere) return [{ caret }];
  // A finish is the last character, and not the one after it.
  const [start, finish] = [place.start, Math.max(place.start, place.end - 1)].map((location) =>
    pointAt(sources, location),
  );
  return [{ caret, start, finish }];
}

/** One line, with an array of all that was reported. */
export function diagnosticsAsJson({ reported, sources }: Diagnostics): string {
  const entry = (place: SourceLocation, kind: Severity, { text }: Message) => ({
    kind,
    message: text,
    locations: locationsOf(sources, place),
  });
  const entries = reported.map(({ place, severity, message, notes }) => ({
    ...entry(place, severity, message),
    option: message.flag && `-W${severity === message.severity ? '' : 'error='}${message.flag}`,
    children: notes.map((note) => entry(note.place, 'note', note.message)),
    'column-origin': 1,
  }));
  return `${JSON.stringify(entries)}\n`;
}
