// The menu of examples and of the reader's own programs.

import { element } from '../components/dom.ts';
import { type Draft, savedDrafts } from './drafts.ts';
import { blankProgram, type Example } from './program.ts';

/** What a first visit opens. It is narrow, and its loop leaves the compiler nothing to fold. */
export const firstProgram: Example = {
  name: blankProgram.name,
  source: `/* Edit this: the assembly follows as you type. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    int sales = argc > 1 ? atoi(argv[1]) : 1000;
    _Decimal64 price = 0, takings = 0;
    double in_binary = 0;

    for (int i = 0; i < sales; i++) {
        price += 0.10DD;
        _Decimal64 gross = price * 1.19DD;
        takings += gross;
        in_binary += 0.10;
    }
    printf("takings      %Da\\n", takings);
    printf("last price   %Da\\n", price);
    printf("in a double  %.16g\\n", in_binary);
}
`,
};

const timeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export class Chooser {
  readonly element: HTMLElement;
  readonly examples: readonly Example[];
  private readonly menu = element('select', '');
  private readonly actions = new Map<HTMLOptionElement, () => void>();
  private readonly onExample: (example: Example) => void;
  private readonly onDraft: (draft: Draft) => void;

  constructor(
    examples: readonly Example[],
    onExample: (example: Example) => void,
    onDraft: (draft: Draft) => void,
  ) {
    this.examples = [firstProgram, ...examples];
    this.onExample = onExample;
    this.onDraft = onDraft;
    this.menu.addEventListener('change', () => this.actions.get(this.menu.selectedOptions[0])?.());
    this.element = element('label', 'choice', element('span', 'caption', 'Program'), this.menu);
  }

  show(open: Draft): void {
    const option = (label: string, isOpen: boolean, action: () => void) => {
      const made = new Option(label, undefined, isOpen, isOpen);
      this.actions.set(made, action);
      return made;
    };
    this.actions.clear();
    const examples = this.examples.map((example) => {
      const isOpen = open.id === undefined && open.program.name === example.name;
      return option(example.name, isOpen, () => this.onExample(example));
    });
    const drafts = savedDrafts().map((draft) => {
      const label = `${draft.program.name}, ${timeFormat.format(draft.time)}`;
      // Another tab may have changed it since.
      const latest = () => savedDrafts().find(({ id }) => id === draft.id) ?? draft;
      return option(label, draft.id === open.id, () => this.onDraft(latest()));
    });
    const groups = Object.entries({ Examples: examples, 'Your programs': drafts })
      .filter(([, options]) => options.length > 0)
      .map(([label, options]) => Object.assign(element('optgroup', '', ...options), { label }));
    this.menu.replaceChildren(...groups);
  }
}
