// One scrolling column of rows. All rows are equally high, so it can leave a long listing undrawn
// until a part of it is needed. It is one stop for Tab, and the arrow keys move inside it.

import { element } from './dom.ts';
import { largest } from './numbers.ts';
import { opens, type Row } from './rows.ts';

/** A source row, and then the calls that it was inlined through. */
export type Chain = readonly number[];

/** A column of the explorer: a pane, or the playground's editor. */
export interface View {
  readonly element: HTMLElement;
  /** Marks the counterparts of a chain. */
  light(chain: Chain): void;
  /** Scrolls this column alone, and only if the chief counterpart is out of sight. */
  reveal(): void;
  /** Focuses the chief counterpart, if there is one. */
  enter(): boolean;
}

/** How a row stands to a chain. A greater number is a closer tie. */
const Tie = { otherCall: 0, inlined: 1, same: 2 } as const;
type Tie = (typeof Tie)[keyof typeof Tie];

/** Whether a row of code comes from the chain, from a call on its first line, or from neither. */
function tieOf(row: Chain, chain: Chain): Tie {
  const start = row.findIndex((_, from) => chain.every((line, at) => row[from + at] === line));
  if (start < 0) return Tie.otherCall;
  return start === 0 ? Tie.same : Tie.inlined;
}

const chunkSize = 64;

/** Beyond this many rows, the browser is told to lay out only the chunks in view. */
const longListing = 1500;

/** Room in characters for the gutters and for the gap before a comment. */
const margins = 40;

export class Pane implements View {
  readonly element: HTMLElement;
  readonly title: string;
  rows: readonly Row[] = [];
  private readonly isSource: boolean;
  private readonly drawnAtOnce: number;
  private readonly caption = element('span', 'caption');
  private readonly sheet = element('div', 'sheet');
  private readonly scroller = element('div', 'scroller', this.sheet);
  private drawn: (HTMLElement | undefined)[] = [];
  /** The rows that each source row led to, directly or by inlining. */
  private byLine = new Map<number, number[]>();
  private lit = new Map<number, Tie>();
  private tabStop: number | undefined;

  /** The first `drawnAtOnce` rows are there from the start, for the browser's own search. */
  constructor(name: string, title: string, drawnAtOnce: number) {
    this.title = title;
    this.isSource = name === 'source';
    this.drawnAtOnce = drawnAtOnce;
    this.scroller.addEventListener('scroll', () => this.drawInView());
    this.scroller.addEventListener('focusin', ({ target }) =>
      this.moveTabStop(this.indexOf(target)),
    );
    new ResizeObserver(() => this.drawInView()).observe(this.scroller);
    const heading = element('h2', '', title, this.caption);
    this.element = element('section', `pane ${name}`, heading, this.scroller);
    this.element.ariaLabel = title;
  }

  /** Replaces the rows, keeping the scroll position and the focus. */
  show(rows: readonly Row[], caption: string): void {
    const { sheet } = this;
    const focused = this.indexOf(document.activeElement);
    this.rows = rows;
    this.caption.textContent = caption;
    this.drawn = [];
    this.byLine = new Map();
    this.lit = new Map();
    for (const [index, { lines }] of rows.entries()) {
      for (const line of lines) {
        const known = this.byLine.get(line);
        if (known) known.push(index);
        else this.byLine.set(line, [index]);
      }
    }
    const widest = largest(rows.map(({ text, comment = '' }) => text.length + comment.length));
    sheet.classList.toggle('long', rows.length > longListing);
    sheet.style.setProperty('--columns', `${widest + margins}`);
    sheet.replaceChildren();
    for (let start = 0; start < rows.length; start += chunkSize) {
      const chunk = sheet.appendChild(element('div', 'chunk'));
      chunk.style.setProperty('--rows', `${Math.min(chunkSize, rows.length - start)}`);
    }
    this.draw(0, this.drawnAtOnce);
    this.drawInView();
    this.moveTabStop(this.neighbour(-1, 1));
    if (focused !== undefined) this.focus(Math.min(focused, rows.length - 1));
  }

  /** The index of the row that holds a node, if this pane has it. */
  indexOf(node: EventTarget | null): number | undefined {
    const row = node instanceof Element && this.scroller.contains(node) && node.closest('.row');
    return row instanceof HTMLElement ? Number(row.dataset.index) : undefined;
  }

  /** The rows that inlining relates to the chain are lit more faintly. */
  light(chain: Chain): void {
    for (const [index, tie] of this.lit) this.drawn[index]?.classList.remove(styleOf(tie));
    this.lit = new Map();
    for (const line of this.isSource ? chain.toReversed() : chain.slice(0, 1)) {
      const own = line === chain[0] ? Tie.same : Tie.inlined;
      for (const index of this.byLine.get(line) ?? []) {
        this.lit.set(index, this.isSource ? own : tieOf(this.rows[index].lines, chain));
      }
    }
    for (const [index, tie] of this.lit) this.drawn[index]?.classList.add(styleOf(tie));
    if (!this.element.contains(document.activeElement)) this.moveTabStop(this.chief);
  }

  reveal(): void {
    const { scroller, rowHeight, chief } = this;
    if (chief === undefined || rowHeight === 0) return;
    const top = chief * rowHeight - scroller.scrollTop;
    if (top >= 0 && top + rowHeight <= scroller.clientHeight) return;
    scroller.scrollTop = (chief - Math.round(scroller.clientHeight / 3 / rowHeight)) * rowHeight;
    this.drawInView();
  }

  enter(): boolean {
    const { chief } = this;
    if (chief !== undefined) this.focus(chief);
    return chief !== undefined;
  }

  focus(index: number): void {
    this.draw(index - chunkSize, index + chunkSize);
    this.drawn[index]?.focus();
  }

  /** The nearest row in a direction that can take the focus. */
  neighbour(index: number, step: 1 | -1): number | undefined {
    for (let at = index + step; at >= 0 && at < this.rows.length; at += step) {
      if (isFocusable(this.rows[at])) return at;
    }
    return undefined;
  }

  /** The lit row that matters most. The same line's code for another call never does. */
  private get chief(): number | undefined {
    let best: { index: number; tie: Tie; weight: number } | undefined;
    for (const [index, tie] of this.lit) {
      const { weight } = this.rows[index];
      const isBetter = !best || tie > best.tie || (tie === best.tie && weight > best.weight);
      if (isBetter && tie !== Tie.otherCall) best = { index, tie, weight };
    }
    return best?.index;
  }

  private moveTabStop(index: number | undefined): void {
    if (index === undefined) return;
    this.draw(index, index);
    this.drawn[this.tabStop ?? index]?.setAttribute('tabindex', '-1');
    this.drawn[index]?.setAttribute('tabindex', '0');
    this.tabStop = index;
  }

  private get rowHeight(): number {
    return this.sheet.clientHeight / Math.max(this.rows.length, 1);
  }

  private drawInView(): void {
    const { scroller, rowHeight } = this;
    const { scrollTop, clientHeight } = scroller;
    if (rowHeight === 0) return;
    this.draw((scrollTop - clientHeight) / rowHeight, (scrollTop + 2 * clientHeight) / rowHeight);
  }

  private draw(from: number, to: number): void {
    const chunks = this.sheet.children;
    const last = Math.min(Math.floor(to / chunkSize), chunks.length - 1);
    for (let number = Math.max(Math.floor(from / chunkSize), 0); number <= last; number++) {
      const start = number * chunkSize;
      if (this.drawn[start]) continue;
      const end = Math.min(start + chunkSize, this.rows.length);
      for (let index = start; index < end; index++) chunks[number].append(this.drawRow(index));
    }
  }

  private drawRow(index: number): HTMLElement {
    const row = this.rows[index];
    const tie = this.lit.get(index);
    const made = element('div', row.isFault ? 'row fault' : 'row');
    if (tie !== undefined) made.classList.add(styleOf(tie));
    made.dataset.index = `${index}`;
    if (isFocusable(row)) made.tabIndex = -1;
    if (opens(row)) Object.assign(made, { role: 'button', ariaHasPopup: 'dialog' });
    row.draw(made);
    this.drawn[index] = made;
    return made;
  }
}

const styleOf = (tie: Tie) => (tie === Tie.same ? 'lit' : 'related');
const isFocusable = (row: Row) => row.lines.length > 0 || opens(row);
