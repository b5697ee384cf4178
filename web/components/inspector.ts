// The dialog that opens a row to the bits of its instruction and its constants.

import { element, openDialog } from './dom.ts';
import { type Field, instructionLayout, type Layout, numberView } from './fields.ts';
import type { Row } from './rows.ts';

function fieldBox({ name, bits, top, meaning, role }: Field): HTMLElement {
  const range = bits.length === 1 ? `${top}` : `${top}–${top - bits.length + 1}`;
  return element(
    'li',
    `field ${role}`,
    element('span', 'caption', `${name} ${range}`),
    element('code', 'bits', bits),
    element('span', 'meaning', meaning),
  );
}

function diagram({ title, hex, fields }: Layout): HTMLElement {
  const caption = element('figcaption', '', title, element('code', '', hex));
  return element('figure', 'layout', caption, element('ol', 'fields', ...fields.map(fieldBox)));
}

function part(title: string, summary: string | undefined, layouts: readonly Layout[]): HTMLElement {
  const heading = element(
    'h2',
    '',
    element('code', '', title),
    element('span', 'caption', summary),
  );
  return element('section', '', heading, ...layouts.map(diagram));
}

export function inspect({ text, comment, word, constants = [] }: Row): void {
  const instruction = word === undefined ? undefined : instructionLayout(word);
  const distinct = new Map(constants.map((constant) => [constant.hex, constant]));
  const numbers = Array.from(distinct.values(), numberView);
  openDialog(
    'Bit fields',
    instruction && part(text.trim().replace(/ +/g, ' '), comment, [instruction]),
    ...numbers.map(({ text, summary, layouts }) => part(text, summary, layouts)),
  );
}
