// The options, the program's arguments and input, and the dialog with its link.

import { button, choice, element, openDialog } from '../components/dom.ts';
import { fragmentOf } from './link.ts';
import { type OptionName, optionValues, type Program } from './program.ts';

export interface Controls {
  readonly options: readonly HTMLElement[];
  readonly input: HTMLElement;
  show(program: Program): void;
}

/** A label, and what the option means. */
const optionTexts: Readonly<Record<OptionName, readonly [string, string]>> = {
  level: ['Level', 'How hard the compiler optimises'],
  isa: ['Instruction set', 'Which decimal instructions the hardware has (-mdfp-isa)'],
  encoding: ['Software encoding', 'Densely packed or binary integer digits (-mdfp-encoding)'],
  contraction: ['Contraction', 'Whether a * b + c may be rounded once (-ffp-contract)'],
};

export function controls(onChange: (change: Partial<Program>) => void): Controls {
  const choices = (Object.keys(optionValues) as OptionName[]).map((name) => {
    const [label, meaning] = optionTexts[name];
    const made = choice<string>(label, optionValues[name], (value) => onChange({ [name]: value }));
    made.element.title = meaning;
    return { name, ...made };
  });
  const fields = { arguments: element('input', 'code'), input: element('textarea', 'code') };
  for (const [name, field] of Object.entries(fields)) {
    Object.assign(field, { spellcheck: false, autocapitalize: 'off', autocomplete: 'off' });
    field.addEventListener('input', () => onChange({ [name]: field.value }));
  }
  const labelled = (text: string, field: HTMLElement) =>
    element('label', '', element('span', 'caption', text), field);
  return {
    options: choices.map(({ element }) => element),
    input: element(
      'section',
      'card input',
      element('h2', '', 'Input'),
      labelled('Arguments', fields.arguments),
      labelled('Standard input', fields.input),
    ),
    show(program) {
      for (const { name, set } of choices) set(program[name]);
      fields.arguments.value = program.arguments;
      fields.input.value = program.input;
    },
  };
}

export async function share(program: Program): Promise<void> {
  const link = new URL(await fragmentOf(program), location.href).href;
  const field = element('input', 'code');
  Object.assign(field, { value: link, readOnly: true, autofocus: true, ariaLabel: 'Link' });
  const copy = async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(link);
      copier.textContent = 'Copied';
    } catch {
      copier.textContent = 'Selected: now copy it';
    }
  };
  const copier = button('action primary', copy, 'Copy');
  openDialog(
    'Link',
    element('h2', '', 'A link to this program'),
    element('p', 'caption', 'It holds the source, the options and the input. Nothing is uploaded.'),
    element('div', 'link', field, copier),
  );
  field.select();
}
