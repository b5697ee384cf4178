// One scrolling column of rows. All rows are equally high, so it can leave a long listing undrawn
// until a part of it is needed.

import { element } from './dom.ts';
import { largest } from './numbers.ts';
import { opens, type Row } from './rows.ts';

const chunkSize = 64;

/** Beyond this many rows, the browser is told to lay out only the chunks in view. */
const longListing = 1500;

/** Room in characters for the gutters and for the gap before a comment. */
const margins = 40;

export class Pane {
  readonly element: HTMLElement;
  readonly title: string;
  readonly rows: readonly Row[];
  private readonly scroller: HTMLElement;
  private readonly chunks: HTMLElement[] = [];
  private readonly drawn: (HTMLElement | undefined)[] = [];
  /** The rows that each source row led to, directly or by inlining. */
  private readonly byLine = new Map<number, number[]>();
  private lit = new Map<number, 'lit' | 'related'>();

  /** The first `drawnAtOnce` rows are there from the start, for the browser's own search. */
  constructor(
    name: string,
    title: string,
    caption: string,
    rows: readonly Row[],
    drawnAtOnce: number,
  ) {
    this.title = title;
    this.rows = rows;
    for (const [index, { lines }] of rows.entries()) {
      for (const line of lines) {
        const known = this.byLine.get(line);
        if (known) known.push(index);
        else this.byLine.set(line, [index]);
      }
    }
    const sheet = element('div', rows.length > longListing ? 'sheet long' : 'sheet');
    const widest = largest(rows.map(({ text, comment = '' }) => text.length + comment.length));
    sheet.style.setProperty('--columns', `${widest + margins}`);
    for (let start = 0; start < rows.length; start += chunkSize) {
      const chunk = sheet.appendChild(element('div', 'chunk'));
      chunk.style.setProperty('--rows', `${Math.min(chunkSize, rows.length - start)}`);
      this.chunks.push(chunk);
    }
    this.scroller = element('div', 'scroller', sheet);
    this.scroller.addEventListener('scroll', () => this.drawInView());
    const heading = element('h2', '', title, element('span', 'caption', caption));
    this.element = element('section', `pane ${name}`, heading, this.scroller);
    this.element.ariaLabel = title;
    this.draw(0, drawnAtOnce);
  }

  /** The index of the row that holds a node, if this pane has it. */
  indexOf(node: EventTarget | null): number | undefined {
    const row = node instanceof Element && this.scroller.contains(node) && node.closest('.row');
    return row instanceof HTMLElement ? Number(row.dataset.index) : undefined;
  }

  /** Lights the rows of `lines[0]`, and more faintly those that inlining relates to them. */
  light(lines: readonly number[], withCallers: boolean): void {
    for (const [index, style] of this.lit) this.drawn[index]?.classList.remove(style);
    this.lit = new Map();
    for (const line of withCallers ? lines : lines.slice(0, 1)) {
      for (const index of this.byLine.get(line) ?? []) {
        this.lit.set(index, this.rows[index].lines[0] === lines[0] ? 'lit' : 'related');
      }
    }
    for (const [index, style] of this.lit) this.drawn[index]?.classList.add(style);
  }

  /** The lit row that matters most. */
  get chief(): number | undefined {
    const merit = (index: number) => (this.lit.get(index) === 'lit' ? this.rows[index].weight : -1);
    let best: number | undefined;
    for (const index of this.lit.keys())
      if (best === undefined || merit(index) > merit(best)) best = index;
    return best;
  }

  /** Scrolls this pane alone, and only if the row is out of sight. */
  reveal(index: number | undefined): void {
    const { scroller, rowHeight } = this;
    if (index === undefined || rowHeight === 0) return;
    const top = index * rowHeight - scroller.scrollTop;
    if (top >= 0 && top + rowHeight <= scroller.clientHeight) return;
    scroller.scrollTop = index * rowHeight - scroller.clientHeight / 3;
    this.drawInView();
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

  /** Tab goes only to rows that exist. */
  drawNeighbours(index: number): void {
    for (const step of [1, -1] as const) {
      const next = this.neighbour(index, step);
      if (next !== undefined) this.draw(next, next);
    }
  }

  private get rowHeight(): number {
    return (this.scroller.firstElementChild?.clientHeight ?? 0) / Math.max(this.rows.length, 1);
  }

  private drawInView(): void {
    const { scroller, rowHeight } = this;
    const { scrollTop, clientHeight } = scroller;
    if (rowHeight === 0) return;
    this.draw((scrollTop - clientHeight) / rowHeight, (scrollTop + 2 * clientHeight) / rowHeight);
  }

  private draw(from: number, to: number): void {
    const last = Math.min(Math.floor(to / chunkSize), this.chunks.length - 1);
    for (let number = Math.max(Math.floor(from / chunkSize), 0); number <= last; number++) {
      const start = number * chunkSize;
      if (this.drawn[start]) continue;
      const end = Math.min(start + chunkSize, this.rows.length);
      for (let index = start; index < end; index++) this.chunks[number].append(this.drawRow(index));
    }
  }

  private drawRow(index: number): HTMLElement {
    const row = this.rows[index];
    const made = element('div', `row ${this.lit.get(index) ?? ''}`);
    made.dataset.index = `${index}`;
    if (isFocusable(row)) made.tabIndex = 0;
    if (opens(row)) Object.assign(made, { role: 'button', ariaHasPopup: 'dialog' });
    row.draw(made);
    this.drawn[index] = made;
    return made;
  }
}

const isFocusable = (row: Row) => row.lines.length > 0 || opens(row);
