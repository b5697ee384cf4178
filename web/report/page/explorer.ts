// The four panes, and what pointing and the keyboard do in them.

import { builds, type Report } from '../model.ts';
import { buildLabels } from './charts.ts';
import { choice, element, toggle } from './dom.ts';
import { inspect } from './inspector.ts';
import { figure } from './numbers.ts';
import { Pane } from './pane.ts';
import { codeRows, opens, sourceRows } from './rows.ts';

interface PaneRow {
  readonly pane: Pane;
  readonly index: number;
}

/** The other panes scroll only once the pointer rests, not for each row that it crosses. */
const hoverMilliseconds = 120;
const codeDrawnAtOnce = 1500;
const sourceDrawnAtOnce = 10_000;

const help =
  'Point at a line, or Tab to it, to light its counterparts. Arrow keys move between lines and ' +
  'panes. Click or Enter opens an underlined instruction or constant to its bits.';

function panesOf(report: Report): Pane[] {
  const assembly = builds.map((name) => {
    const { assembly, cycles, instructions, variant } = report.builds[name];
    const caption = `${variant}, ${figure(instructions)} instructions run`;
    return new Pane(name, buildLabels[name], caption, codeRows(assembly, cycles), codeDrawnAtOnce);
  });
  return [
    new Pane(
      'source',
      'Source',
      'cycles, with library calls',
      sourceRows(report),
      sourceDrawnAtOnce,
    ),
    new Pane('ir', 'IR', 'of the hardware build', codeRows(report.ir), codeDrawnAtOnce),
    ...assembly,
  ];
}

export class Explorer {
  readonly element: HTMLElement;
  private readonly panes: Pane[];
  private readonly status = element('p', 'status');
  private pointed: PaneRow | undefined;
  private timer: number | undefined;

  constructor(report: Report) {
    this.panes = panesOf(report);
    const grid = element('div', 'panes', ...this.panes.map((pane) => pane.element));
    this.status.ariaLive = 'polite';
    this.element = element(
      'div',
      'explorer',
      this.toolbar(),
      element('div', '', grid, this.status),
    );
    // Unlike `pointerover`, this does not fire when rows scroll under a pointer that is at rest.
    grid.addEventListener('pointermove', (event) => this.hover(this.placeOf(event)));
    grid.addEventListener('focusin', (event) => this.select(this.placeOf(event)));
    grid.addEventListener('keydown', (event) => this.press(event));
    grid.addEventListener('click', (event) => this.click(event));
  }

  /** Moves the focus to a row of the source. */
  show(line: number): void {
    const [source] = this.panes;
    this.element.scrollIntoView({ block: 'nearest' });
    source.reveal(line);
    source.focus(line);
    this.select({ pane: source, index: line });
  }

  /** Brings a source row and its counterparts into view, leaving the focus alone. */
  startAt(line: number): void {
    this.light([line]);
    for (const pane of this.panes) pane.reveal(pane.chief);
  }

  private toolbar(): HTMLElement {
    const toggles = this.panes.map((pane) =>
      toggle(pane.title, true, (isOn) => {
        pane.element.hidden = !isOn;
      }),
    );
    const shading = choice('Shade source by', builds, (name) => {
      this.panes[0].element.dataset.shading = name;
    });
    const shown = element('div', 'choice', element('span', 'caption', 'Show'), ...toggles);
    return element('div', 'toolbar', shown, shading, element('span', 'caption hint', help));
  }

  private placeOf({ target }: Event): PaneRow | undefined {
    for (const pane of this.panes) {
      const index = pane.indexOf(target);
      if (index !== undefined) return { pane, index };
    }
    return undefined;
  }

  private light(lines: readonly number[]): void {
    for (const [at, pane] of this.panes.entries()) pane.light(lines, at === 0);
  }

  private point(place: PaneRow): void {
    clearTimeout(this.timer);
    this.pointed = place;
    const row = place.pane.rows[place.index];
    this.light(row.lines);
    const code = element('code', '', row.text.trim().replace(/ +/g, ' '));
    const comment = element('span', 'comment', row.comment);
    this.status.replaceChildren(
      element('span', '', code, comment),
      element('span', '', row.describe()),
    );
  }

  private revealCounterparts({ pane: own }: PaneRow): void {
    for (const pane of this.panes) if (pane !== own) pane.reveal(pane.chief);
  }

  private hover(place: PaneRow | undefined): void {
    if (!place || (place.pane === this.pointed?.pane && place.index === this.pointed.index)) return;
    this.point(place);
    this.timer = window.setTimeout(() => this.revealCounterparts(place), hoverMilliseconds);
  }

  private select(place: PaneRow | undefined): void {
    if (!place) return;
    place.pane.drawNeighbours(place.index);
    this.point(place);
    this.revealCounterparts(place);
  }

  /** In the source only the constant itself opens, so that a tap elsewhere just picks the line. */
  private click(event: MouseEvent): void {
    const place = this.placeOf(event);
    const isOnConstant = event.target instanceof Element && event.target.matches('.constant');
    const isSelecting = getSelection()?.isCollapsed === false;
    if (!isSelecting && (isOnConstant || place?.pane !== this.panes[0])) this.open(place);
  }

  private open(place: PaneRow | undefined): void {
    const row = place?.pane.rows[place.index];
    if (row && opens(row)) inspect(row);
  }

  private press(event: KeyboardEvent): void {
    const place = this.placeOf(event);
    if (!place || event.altKey || event.ctrlKey || event.metaKey) return;
    const { pane, index } = place;
    const go = (to: number | undefined) => to !== undefined && pane.focus(to);
    const actions: Partial<Record<string, () => unknown>> = {
      ArrowDown: () => go(pane.neighbour(index, 1)),
      ArrowUp: () => go(pane.neighbour(index, -1)),
      Home: () => go(pane.neighbour(-1, 1)),
      End: () => go(pane.neighbour(pane.rows.length, -1)),
      ArrowRight: () => this.cross(pane, this.panes),
      ArrowLeft: () => this.cross(pane, this.panes.toReversed()),
      Enter: () => this.open(place),
      ' ': () => this.open(place),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  /** Goes to the counterpart in the next pane that has one. */
  private cross(from: Pane, order: readonly Pane[]): void {
    const beyond = order.slice(order.indexOf(from) + 1);
    const next = beyond.find(({ element, chief }) => !element.hidden && chief !== undefined);
    if (next?.chief !== undefined) next.focus(next.chief);
  }
}
