// Places source lines in a listing. Scheduling interleaves the code of neighbouring lines, and a
// heading at every change would hide the code. So a line is shown where its real work starts and
// above its decimal instructions. An instruction under another line's heading shows its line
// number.

import { displayText, sourceText } from '../../diagnostics/encoding.ts';
import type { Position } from '../../ir/values.ts';

/** What code is for that belongs to no line where it stands. It is placed as a line would be. */
export interface Purpose {
  readonly heading: string;
  readonly tag: string;
}

export const isPurpose = (subject: Position | Purpose | undefined): subject is Purpose =>
  subject !== undefined && 'heading' in subject;

export interface Placed<Subject = Position> {
  readonly position: Subject | undefined;
  /** It only moves a value or makes a constant, which could happen anywhere. */
  readonly isIncidental: boolean;
  readonly isDecimal: boolean;
  /** It is in a delay slot, so no heading may come between it and its branch. */
  readonly isInSlot: boolean;
}

export interface Placement<Subject = Position> {
  /** The lines to show above it. */
  headings: Subject[];
  tag?: string;
}

/** A run this long gets a heading even if its line has had one. */
const longRun = 4;
const longestLine = 100;
const inliningColumn = 78;

export function isSameLine(a: Position | undefined, b: Position | undefined): boolean {
  if (!a || !b) return a === b;
  return a.line === b.line && a.file === b.file && isSameLine(a.inlined?.at, b.inlined?.at);
}

const keyOf = ({ file, line, inlined }: Position): string =>
  `${line} ${file} ${inlined?.at ? keyOf(inlined.at) : ''}`;

const baseName = (file: string) => file.slice(file.lastIndexOf('/') + 1);

function nameOfLine({ file, line }: Position, near: Position | undefined): string {
  return file === near?.file ? `line ${line}` : `${baseName(file)}:${line}`;
}

function isSame(a: Position | Purpose | undefined, b: Position | Purpose | undefined): boolean {
  return isPurpose(a) || isPurpose(b) ? a === b : isSameLine(a, b);
}

function tagOf(subject: Position | Purpose, under: Position | Purpose | undefined): string {
  if (isPurpose(subject)) return `(${subject.tag})`;
  return sourceText(`(${nameOfLine(subject, isPurpose(under) ? subject : under)})`);
}

/** Takes the instructions from one label to the next. */
export function placeSourceLines<Subject extends Position | Purpose>(
  code: readonly Placed<Subject>[],
): Placement<Subject>[] {
  const placements = code.map((): Placement<Subject> => ({ headings: [] }));
  const shown = new Set<string>();
  let current: Subject | undefined;
  for (const [at, { position, isIncidental, isDecimal, isInSlot }] of code.entries()) {
    if (!position || isSame(position, current)) continue;
    const run = runFrom(code, at);
    const key = isPurpose(position) ? position.heading : keyOf(position);
    const isWork = isPurpose(position) || run.some((each) => !each.isIncidental);
    const isNew = isWork && !shown.has(key);
    if (!isInSlot && (isNew || isDecimal || !current || run.length >= longRun)) {
      placements[at].headings.push(position);
      shown.add(key);
      current = position;
    } else if (!isIncidental || isPurpose(position) || isPurpose(current)) {
      // The line of a decimal instruction in a delay slot goes above that of the branch.
      if (isNew && isDecimal)
        placements[at - 1].headings = current ? [position, current] : [position];
      placements[at].tag = tagOf(position, current);
    }
  }
  return placements;
}

function runFrom<Item extends Placed<Position | Purpose>>(code: readonly Item[], start: number) {
  let end = start + 1;
  while (end < code.length && isSame(code[end].position, code[start].position)) end++;
  return code.slice(start, end);
}

/** The heading for a line, given its text if that is to be had. Both are for display, not bytes. */
export function sourceHeading(position: Position, whole = ''): string {
  const { file, line, inlined } = position;
  // A final backslash would swallow the next line if the listing were preprocessed.
  const code = whole
    .trim()
    .slice(0, longestLine + 1)
    .replaceAll('\t', ' ')
    .replace(/[\\ ]+$/, '');
  const cut = code.length > longestLine ? `${code.slice(0, longestLine)}...` : code;
  const text = `${baseName(file)}:${line}${cut && `:  ${cut}`}`;
  if (!inlined) return text;
  const call = inlined.at ? ` at ${nameOfLine(inlined.at, position)}` : '';
  return `${text.padEnd(inliningColumn)}  [${displayText(inlined.callee)}, inlined${call}]`;
}
