// The playground's script. It lays out the page, and keeps the open program stored.

import { applyTheme, button, choice, element, themes } from '../components/dom.ts';
import { Chooser, firstProgram } from './chooser.ts';
import { controls, share } from './controls.ts';
import {
  type Draft,
  deleteDraft,
  lastDraft,
  rememberOpen,
  saveDraft,
  savedDrafts,
  withStorage,
} from './drafts.ts';
import { isProgramLink, programInLink } from './link.ts';
import { blankProgram, type Example, isSameProgram, type Program } from './program.ts';
import { siteFiles } from './site.ts';
import { Workbench } from './workbench.ts';

const examples: Example[] = JSON.parse(document.getElementById('examples')?.textContent ?? '');
const workbench = new Workbench((source) => change({ source }));
const chooser = new Chooser(examples, openExample, open);
const form = controls(change);
const notice = Object.assign(element('p', 'card notice'), { role: 'alert', hidden: true });
const deleter = button('toggle', discard, 'Delete');

let draft: Draft = { program: blankProgram, time: 0 };
/** The open program has changes that the browser would not store. */
let isUnsaved = false;

function notify(text: string): void {
  notice.textContent = text;
  notice.hidden = text === '';
}

/** Whether it has nothing that the reader typed. */
const isExample = ({ name, source, arguments: words, input }: Program) =>
  words + input === '' &&
  chooser.examples.some((each) => each.name === name && each.source === source);

function remember(next: Draft): void {
  draft = next;
  rememberOpen(draft);
  chooser.show(draft);
  deleter.hidden = draft.id === undefined;
}

function open(next: Draft): void {
  if (isUnsaved && !confirm('Your changes are not stored. Leave them?')) {
    chooser.show(draft);
    return;
  }
  isUnsaved = false;
  notify('');
  remember(next);
  form.show(next.program);
  workbench.open(next.program, isExample(next.program));
}

/** The options stay as they are. */
function openExample(example: Example): void {
  open({ program: { ...draft.program, ...example, arguments: '', input: '' }, time: 0 });
}

function change(fields: Partial<Program>): void {
  const program = { ...draft.program, ...fields };
  const isUntouched = draft.id === undefined && isExample(program);
  const saved = isUntouched ? { ...draft, program } : saveDraft(program, draft);
  isUnsaved = !saved;
  notify(saved ? '' : 'This browser will not store your program. Use Share to keep it as a link.');
  remember(saved ?? { ...draft, program });
  workbench.change(program);
}

function discard(): void {
  if (!confirm(`Delete your version of ${draft.program.name}?`)) return;
  deleteDraft(draft);
  isUnsaved = false;
  openExample(firstProgram);
}

/** The link then leaves the address bar, so that a reload shows the reader's edits of it. */
async function openLink(): Promise<void> {
  const fragment = location.hash;
  if (!isProgramLink(fragment)) return;
  const program = await programInLink(fragment);
  history.replaceState(null, '', location.pathname + location.search);
  if (!program) {
    notify('This link is damaged or cut short, so its program cannot be opened.');
    return;
  }
  const before = draft;
  const known = savedDrafts().find((each) => isSameProgram(each.program, program));
  open(known ?? ((!isExample(program) && saveDraft(program)) || { program, time: 0 }));
  if (before.id !== undefined && before.id !== draft.id) {
    notify(
      'This is the program from the link. What you had typed is under Program, Your programs.',
    );
  }
}

function themeChoice(): HTMLElement {
  const key = 'dfpcc.theme';
  const made = choice('Theme', themes, (theme) => {
    applyTheme(theme);
    withStorage(() => localStorage.setItem(key, theme));
  });
  const kept = themes.find((theme) => theme === withStorage(() => localStorage.getItem(key)));
  made.set(kept ?? 'auto');
  applyTheme(kept ?? 'auto');
  return made.element;
}

function layOut(): void {
  const { runButton, stopButton, summary, explorer, output, charts } = workbench;
  const sharer = button('toggle', () => share(draft.program), 'Share');
  const licences = Object.assign(element('a', '', 'Licences'), { href: siteFiles.notices });
  document.body.append(
    element(
      'header',
      '',
      element('h1', '', element('span', 'brand', 'dfpcc'), ' playground'),
      element(
        'p',
        'caption',
        'Decimal floating point in C, compiled for SPARC and run in this page',
      ),
      themeChoice(),
    ),
    element(
      'main',
      '',
      notice,
      element(
        'div',
        'card controls',
        element('div', 'group', chooser.element, sharer, deleter),
        element('div', 'group running', runButton, stopButton, summary),
        element('div', 'group options', ...form.options),
      ),
      explorer.element,
      element('div', 'console', form.input, output),
      charts,
    ),
    element('footer', 'caption', 'Cycles come from a model of one OpenSPARC T2 core. ', licences),
  );
}

layOut();
addEventListener('hashchange', openLink);
addEventListener('storage', () => chooser.show(draft));
addEventListener('beforeunload', (event) => isUnsaved && event.preventDefault());
addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  workbench.run();
});
open(lastDraft() ?? { program: { ...blankProgram, ...firstProgram }, time: 0 });
openLink();
