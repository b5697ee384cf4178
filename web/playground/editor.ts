// The source column of the playground: CodeMirror, with the compiler's messages under it.

import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { element, scrollable } from '../components/dom.ts';
import type { Chain, View } from '../components/pane.ts';
import { hasRun } from '../report/model.ts';
import { decorations, showChain, showListings } from './decorations.ts';
import type { Result } from './jobs.ts';
import { cLanguage } from './language.ts';

export interface EditorEvents {
  onEdit(source: string): void;
  /** The cursor has moved. */
  onMove(): void;
  /** The reader asks for the bits of the literals on the cursor's line. */
  onInspect(): void;
}

export class Editor implements View {
  readonly element: HTMLElement;
  private readonly view = new EditorView();
  private readonly extensions: Extension;
  private readonly name = element('span', '');
  private readonly caption = element('span', 'caption');
  private readonly messages = scrollable(element('pre', 'messages'), 'Messages');
  private chain: Chain = [];

  constructor({ onEdit, onMove, onInspect }: EditorEvents) {
    const inspect = () => {
      onInspect();
      return true;
    };
    // Tab is left to the browser, so that the editor is no trap for the keyboard.
    const keys = [
      { key: 'Alt-Enter', run: inspect },
      ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
      ...historyKeymap,
      ...lintKeymap,
    ];
    this.extensions = [
      [decorations, lineNumbers(), cLanguage],
      [history(), indentOnInput(), bracketMatching(), highlightSpecialChars(), keymap.of(keys)],
      EditorView.contentAttributes.of({ 'aria-label': 'C source' }),
      EditorView.domEventHandlers({
        click: ({ target, altKey }) =>
          altKey && target instanceof Element && !!target.closest('.constant') && inspect(),
        focus: () => queueMicrotask(onMove),
      }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) onEdit(state.doc.toString());
        else if (selectionSet) onMove();
      }),
    ];
    const heading = element('h2', '', this.name, this.caption);
    this.element = element('section', 'pane source editor', heading, this.view.dom, this.messages);
    this.element.ariaLabel = 'Source';
  }

  get cursorLine(): number {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  get hasFocus(): boolean {
    return this.view.hasFocus;
  }

  /** Starts afresh, with no history. */
  open(name: string, source: string): void {
    this.name.textContent = name;
    this.view.setState(EditorState.create({ doc: source, extensions: this.extensions }));
    this.view.dispatch({ effects: EditorView.scrollIntoView(0) });
    this.show({ messages: '', marks: [] });
  }

  /** The result must be that of the present text. */
  show({ listings, marks, messages }: Result): void {
    const { state } = this.view;
    const within = (offset: number) => Math.min(offset, state.doc.length);
    const diagnostics = marks.map(({ from, to, severity, text }) => ({
      from: within(from),
      to: within(Math.max(from, to)),
      severity: severity === 'note' ? ('info' as const) : severity,
      message: text,
    }));
    const effects = listings ? showListings(listings, state.doc) : [];
    this.view.dispatch(setDiagnostics(state, diagnostics), { effects });
    this.showMessages(messages, !listings);
    if (!listings && messages) return;
    const hasCycles = listings !== undefined && hasRun(listings);
    const legend = ['cycles in ', element('b', 'hardware', 'hardware'), ' and '];
    this.caption.replaceChildren(
      ...(hasCycles ? [...legend, element('b', 'software', 'software')] : []),
    );
    this.element.classList.toggle('has-cycles', hasCycles);
  }

  showMessages(text: string, isError: boolean): void {
    this.messages.textContent = text;
    this.messages.hidden = text === '';
    this.messages.classList.toggle('bad', isError);
  }

  light(chain: Chain): void {
    this.chain = chain;
    this.view.dispatch({ effects: showChain(chain, this.view.state.doc) });
  }

  reveal(): void {
    const { view, chiefStart } = this;
    if (chiefStart === undefined) return;
    const { top, bottom } = view.lineBlockAt(chiefStart);
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top < scrollTop || bottom > scrollTop + clientHeight) {
      view.scrollDOM.scrollTop = top - clientHeight / 3;
    }
  }

  enter(): boolean {
    const { view, chiefStart } = this;
    if (chiefStart === undefined) return false;
    view.dispatch({ selection: { anchor: chiefStart }, scrollIntoView: true });
    view.focus();
    return true;
  }

  private get chiefStart(): number | undefined {
    const { doc } = this.view.state;
    const line = this.chain.find((each) => each <= doc.lines);
    return line === undefined ? undefined : doc.line(line).from;
  }
}
