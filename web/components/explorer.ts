// The source beside its IR and assembly, and what pointing and the keyboard do in them.

import { type BuildName, builds, hasRun, type Listings } from '../report/model.ts';
import { buildLabels } from './charts.ts';
import { button, choice, element, toggle } from './dom.ts';
import { inspect } from './inspector.ts';
import { figure, largest } from './numbers.ts';
import { type Chain, Pane, type View } from './pane.ts';
import { codeRows, opens, type Row } from './rows.ts';

interface PaneRow {
  readonly pane: Pane;
  readonly index: number;
}

type CodeName = 'ir' | BuildName;

export interface ExplorerOptions {
  readonly source: View;
  readonly hidden?: readonly CodeName[];
  /** How many rows of each listing the browser's own search can find. */
  readonly drawnAtOnce: number;
  readonly help: string;
  /** The reader has chosen the build whose cycles shade and rank the source. */
  onBuild(build: BuildName): void;
  /** The reader has turned on a pane. */
  onShow?(): void;
}

/** The other panes scroll only once the pointer rests, not for each row that it crosses. */
const hoverMilliseconds = 120;

export class Explorer {
  readonly element: HTMLElement;
  private readonly source: View;
  private readonly code: Readonly<Record<CodeName, Pane>>;
  private readonly views: readonly View[];
  private readonly panes: readonly Pane[];
  private readonly status = element('div', 'status');
  private pointed: PaneRow | undefined;
  private chain: Chain = [];
  /** While the focus crosses to a counterpart, the chain that it set out from stays lit. */
  private isCrossing = false;
  private timer: number | undefined;

  constructor(options: ExplorerOptions) {
    const { source, hidden = [], drawnAtOnce } = options;
    this.source = source;
    this.code = {
      ir: new Pane('ir', 'IR', drawnAtOnce),
      hardware: new Pane('hardware', buildLabels.hardware, drawnAtOnce),
      software: new Pane('software', buildLabels.software, drawnAtOnce),
    };
    for (const name of hidden) this.code[name].element.hidden = true;
    this.views = [source, ...Object.values(this.code)];
    this.panes = this.views.filter((view) => view instanceof Pane);
    const grid = element('div', 'panes', ...this.views.map((view) => view.element));
    this.status.ariaLive = 'polite';
    const body = element('div', '', grid, this.status);
    this.element = element('div', 'explorer', this.toolbar(options), body);
    this.element.dataset.build = builds[0];
    // Unlike `pointerover`, this does not fire when rows scroll under a pointer that is at rest.
    grid.addEventListener('pointermove', (event) => this.hover(this.placeOf(event)));
    grid.addEventListener('focusin', (event) => this.select(this.placeOf(event)));
    grid.addEventListener('keydown', (event) => this.press(event));
    grid.addEventListener('click', (event) => this.click(event));
  }

  /** Fills every pane but the source. */
  show(listings: Listings): void {
    this.pointed = undefined;
    this.code.ir.show(codeRows(listings.ir), 'of the hardware build');
    for (const name of builds) {
      const { assembly, variant } = listings.builds[name];
      const run = hasRun(listings) ? listings.builds[name] : undefined;
      const caption = run ? `${variant}, ${figure(run.instructions)} instructions run` : variant;
      this.code[name].show(codeRows(assembly, run?.cycles), caption);
    }
  }

  isShown(name: CodeName): boolean {
    return !this.code[name].element.hidden;
  }

  clear(): void {
    for (const pane of Object.values(this.code)) pane.show([], '');
    this.status.replaceChildren();
  }

  /** Lights a row's counterparts and brings them into view, leaving the focus alone. */
  follow(row: Row, from?: View): void {
    this.pointed = undefined;
    this.point(row);
    this.revealBeside(from);
  }

  /** Follows the row at which a run stopped, if one did. */
  followFault(): boolean {
    const rows = builds.flatMap((name) => this.code[name].rows);
    const fault = rows.find(({ isFault }) => isFault);
    if (fault) this.follow(fault);
    return fault !== undefined;
  }

  /** Follows the source row on which the hardware saves most or, before a run, works first. */
  followBest({ source, builds: { hardware } }: Listings, rows: readonly Row[]): void {
    const saved = source.map(({ cycles }) => (cycles?.software ?? 0) - (cycles?.hardware ?? 0));
    const first = hardware.assembly.find(({ word }) => word !== undefined)?.lines?.[0];
    const most = largest(saved);
    const row = rows[most > 0 ? saved.indexOf(most) : (first ?? -1)];
    if (row) this.follow(row);
    else this.status.replaceChildren();
  }

  /** Moves the focus to a row of the source. */
  goTo(row: Row): void {
    this.element.scrollIntoView({ block: 'nearest' });
    this.follow(row);
    this.source.enter();
  }

  private toolbar({ help, onBuild, onShow }: ExplorerOptions): HTMLElement {
    const toggles = this.panes.map((pane) =>
      toggle(pane.title, !pane.element.hidden, (isOn) => {
        pane.element.hidden = !isOn;
        pane.reveal();
        if (isOn) onShow?.();
      }),
    );
    const build = choice('Shade and rank by', builds, (name) => {
      this.element.dataset.build = name;
      onBuild(name);
    });
    const shown = element('div', 'choice', element('span', 'caption', 'Show'), ...toggles);
    return element('div', 'toolbar', shown, build.element, element('span', 'caption hint', help));
  }

  private placeOf({ target }: Event): PaneRow | undefined {
    for (const pane of this.panes) {
      const index = pane.indexOf(target);
      if (index !== undefined) return { pane, index };
    }
    return undefined;
  }

  private point(row: Row): void {
    clearTimeout(this.timer);
    if (!this.isCrossing) this.chain = row.lines;
    for (const view of this.views) view.light(this.chain);
    const code = element('code', '', row.text.trim().replace(/ +/g, ' '));
    const words = element(
      'div',
      '',
      element('p', '', code, element('span', 'comment', row.comment)),
      element('p', row.isFault ? 'bad' : '', row.describe()),
    );
    const opener = opens(row) ? [button('toggle', () => inspect(row), 'Show the bits')] : [];
    this.status.replaceChildren(...opener, words);
  }

  private revealBeside(own: View | undefined): void {
    for (const view of this.views) if (view !== own) view.reveal();
  }

  private hover(place: PaneRow | undefined): void {
    if (!place || (place.pane === this.pointed?.pane && place.index === this.pointed.index)) return;
    this.pointed = place;
    this.point(place.pane.rows[place.index]);
    this.timer = window.setTimeout(() => this.revealBeside(place.pane), hoverMilliseconds);
  }

  private select(place: PaneRow | undefined): void {
    if (!place) return;
    this.follow(place.pane.rows[place.index], place.pane);
    this.pointed = place;
  }

  /** In the source only the constant itself opens, so that a tap elsewhere just picks the line. */
  private click(event: MouseEvent): void {
    const place = this.placeOf(event);
    const isOnConstant = event.target instanceof Element && event.target.matches('.constant');
    const isSelecting = getSelection()?.isCollapsed === false;
    if (!isSelecting && (isOnConstant || place?.pane !== this.source)) this.open(place);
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
      ArrowRight: () => this.cross(pane, this.views),
      ArrowLeft: () => this.cross(pane, this.views.toReversed()),
      Enter: () => this.open(place),
      ' ': () => this.open(place),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  /** Goes to the counterpart in the next pane that has one. */
  private cross(from: View, order: readonly View[]): void {
    this.isCrossing = true;
    order.slice(order.indexOf(from) + 1).some((view) => !view.element.hidden && view.enter());
    this.isCrossing = false;
  }
}
