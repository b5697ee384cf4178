import { type DecimalNote, noteFields, noteOwner, noteSectionName, noteType } from '../elf/note.ts';
import { constant } from './operands.ts';
import type { Statement } from './statements.ts';

/** The decimal note as ordinary directives. They leave the note's section current. */
export function noteStatements(note: DecimalNote): Statement[] {
  const fields = noteFields(note);
  const header = [noteOwner.length, fields.length, noteType];
  const comment = `encoding: ${note.encoding ?? 'none'}, set: ${note.set ?? 'none'}`;
  return [
    { kind: 'section', name: noteSectionName, flags: '', type: 'note' },
    { kind: 'align', bytes: 4 },
    { kind: 'data', size: 4, values: header.map(constant) },
    { kind: 'string', bytes: noteOwner },
    { kind: 'align', bytes: 4 },
    { kind: 'data', size: 1, values: fields.map(constant), comment },
  ];
}
