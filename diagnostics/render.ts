import { caretOf, type Diagnostics, type Place } from './diagnostics.ts';
import { displayText } from './encoding.ts';
import type { Severity } from './message.ts';
import { nowhere, type SourceMap } from './source.ts';

/** Everything reported so far, as `file.c:3:14: error: ...` with the line and a caret. */
export function renderDiagnostics(diagnostics: Diagnostics): string {
  const { sources } = diagnostics;
  let text = '';
  for (const { place, message, severity, notes } of diagnostics.reported) {
    const flag = message.flag ? ` [-W${message.flag}]` : '';
    text += renderRemark(sources, place, severity, message.text + flag);
    for (const note of notes) text += renderRemark(sources, note.place, 'note', note.message.text);
  }
  return text;
}

function renderRemark(sources: SourceMap, place: Place, severity: Severity, text: string): string {
  const caret = caretOf(place);
  if (caret === nowhere) {
    return `${typeof place === 'string' ? place : 'dfpcc'}: ${severity}: ${text}\n`;
  }
  const { file, line, column } = sources.resolve(caret);
  const source = sources.lineText(file, line);
  const indent = displayText(source.slice(0, column - 1)).replace(/[^\t]/g, ' ');
  const heading = `${file.name}:${line}:${column}: ${severity}: ${text}`;
  return `${heading}\n${displayText(source)}\n${indent}^\n`;
}
