// Keeps the listings and the results of a run in step with the program that is being edited.

import { charts } from '../components/charts.ts';
import { button, element } from '../components/dom.ts';
import { Explorer } from '../components/explorer.ts';
import { inspect } from '../components/inspector.ts';
import { ratio } from '../components/numbers.ts';
import { outputs, verdict } from '../components/outputs.ts';
import { opens, type Row, sourceRows } from '../components/rows.ts';
import { type BuildName, hasRun, type Report } from '../report/model.ts';
import { Editor } from './editor.ts';
import type { Result } from './jobs.ts';
import { blankProgram, isSameBuild, isSameProgram, type Program } from './program.ts';
import { type Stage, Toolchain } from './toolchain.ts';

const help =
  'The assembly follows the cursor. Click an underlined instruction or constant to see its bits.';

const stageTexts: Readonly<Record<Stage, string>> = {
  loading: 'Loading…',
  compiling: 'Compiling…',
  hardware: 'Running the hardware build…',
  software: 'Running the software build…',
};

/** A listing that has taken this long may never end: it can be stopped, and an edit does so. */
const patienceMilliseconds = 3000;

export class Workbench {
  readonly explorer: Explorer;
  readonly runButton = button('action primary', () => this.run(true), 'Run');
  readonly stopButton = button('action', () => this.stop(), 'Stop');
  readonly summary = element('p', 'summary');
  readonly output = element('div', 'output');
  readonly charts = element('div', 'results');
  private readonly editor: Editor;
  private readonly lister = new Toolchain(() => {});
  private readonly runner = new Toolchain(() => this.showProgress());
  private program = blankProgram;
  private rows: readonly Row[] = [];
  private lastRun: { program: Program; report: Report } | undefined;
  private rankedBy: BuildName = 'hardware';
  private isListingSlow = false;
  /** An example runs by itself once it is listed, unless it is changed first. */
  private toRun: Program | undefined;

  constructor(onEdit: (source: string) => void) {
    this.editor = new Editor({
      onEdit,
      onMove: () => this.followCursor(),
      onInspect: () => {
        const row = this.rows[this.editor.cursorLine];
        if (row && opens(row)) inspect(row);
      },
    });
    this.explorer = new Explorer({
      source: this.editor,
      hidden: ['ir', 'software'],
      drawnAtOnce: 0,
      help,
      onShow: () => this.list(),
      onBuild: (build) => {
        this.rankedBy = build;
        this.drawCharts();
      },
    });
    this.runButton.title = 'Ctrl+Enter';
    this.summary.role = 'status';
  }

  open(program: Program, runsAtOnce: boolean): void {
    this.runner.stop();
    this.lastRun = undefined;
    this.rows = [];
    this.program = program;
    this.toRun = runsAtOnce ? program : undefined;
    this.editor.open(program.name, program.source);
    this.showNoRun('Run the program to see its output, and what each line costs in both builds.');
    this.list();
  }

  change(program: Program): void {
    const isRebuilt = !isSameBuild(program, this.program);
    this.program = program;
    if (isRebuilt) this.list();
    this.showProgress();
  }

  /** `scrolls` brings the output into view afterwards. */
  async run(scrolls = false): Promise<void> {
    const { program } = this;
    this.toRun = undefined;
    const result = await this.runner.perform({ kind: 'run', program });
    if (!result) return;
    const { listings } = result;
    if (listings && hasRun(listings)) {
      this.lastRun = { program, report: listings };
      this.output.replaceChildren(outputs(listings));
      this.drawCharts();
      this.showProgress();
    } else {
      this.showNoRun('The messages under the source say why the program did not run.');
      this.summary.replaceChildren(element('span', 'bad', 'The program did not run'));
    }
    if (isSameBuild(program, this.program)) this.show(result);
    if (scrolls && listings) this.output.scrollIntoView({ block: 'nearest' });
  }

  private stop(): void {
    if (this.isListingSlow) {
      this.lister.stop();
      this.editor.showMessages('Compiling was stopped. An edit starts it again.', true);
    }
    this.runner.stop();
    this.showNoRun('The program was stopped.');
    this.summary.replaceChildren('Stopped');
  }

  /** One listing is made at a time, and then the next of whatever has been typed meanwhile. */
  private async list(): Promise<void> {
    const { stage } = this.lister;
    if (stage && !(stage === 'compiling' && this.isListingSlow)) return;
    const { program } = this;
    const setSlow = (isSlow: boolean) => {
      if (isSlow === this.isListingSlow) return;
      this.isListingSlow = isSlow;
      this.showProgress();
    };
    const timer = setTimeout(() => {
      setSlow(true);
      if (this.lister.stage === 'compiling' && !isSameBuild(program, this.program)) this.list();
    }, patienceMilliseconds);
    const withSoftware = this.explorer.isShown('software');
    const pending = this.lister.perform({ kind: 'list', program, withSoftware });
    setSlow(false);
    const result = await pending;
    clearTimeout(timer);
    setSlow(false);
    if (!result) return;
    const lacksSoftware = !withSoftware && this.explorer.isShown('software');
    if (lacksSoftware || !isSameBuild(program, this.program)) {
      this.list();
      return;
    }
    const { lastRun } = this;
    const isRun = lastRun && isSameBuild(lastRun.program, program);
    this.show(isRun ? { ...result, listings: lastRun.report } : result);
    if (this.toRun === this.program) this.run();
  }

  /** After an error the program's last listing stays, dimmed. */
  private show(result: Result): void {
    const { listings } = result;
    this.editor.show(result);
    this.explorer.element.classList.toggle('broken', !listings);
    if (!listings) {
      if (this.rows.length === 0) this.explorer.clear();
      return;
    }
    this.rows = sourceRows(listings);
    this.explorer.show(listings);
    if (this.explorer.followFault()) return;
    if (this.editor.hasFocus) this.followCursor();
    else this.explorer.followBest(listings, this.rows);
  }

  private followCursor(): void {
    const row = this.rows[this.editor.cursorLine];
    if (row) this.explorer.follow(row, this.editor);
  }

  private showNoRun(text: string): void {
    this.lastRun = undefined;
    const card = element(
      'section',
      'card',
      element('h2', '', 'Output'),
      element('p', 'caption', text),
    );
    this.output.replaceChildren(element('div', 'outputs', card));
    this.charts.replaceChildren();
    this.showProgress();
  }

  private drawCharts(): void {
    if (!this.lastRun) return;
    const goTo = (line: number) => this.rows[line] && this.explorer.goTo(this.rows[line]);
    this.charts.replaceChildren(charts(this.lastRun.report, this.rankedBy, goTo));
  }

  private showProgress(): void {
    const { lastRun, stopButton } = this;
    const stage = this.runner.stage ?? (this.isListingSlow ? this.lister.stage : undefined);
    const isStale = lastRun !== undefined && !isSameProgram(lastRun.program, this.program);
    if (!stage && document.activeElement === stopButton) this.runButton.focus();
    stopButton.disabled = !stage;
    for (const part of [this.output, this.charts]) {
      part.classList.toggle('stale', isStale || stage !== undefined);
    }
    if (stage) this.summary.replaceChildren(stageTexts[stage]);
    else if (isStale) this.summary.replaceChildren('Changed since the last run');
    else this.summary.replaceChildren(...(lastRun ? headline(lastRun.report) : []));
  }
}

function headline(report: Report): HTMLElement[] {
  const { hardware, software } = report.builds;
  if (hardware.fault || software.fault) return [verdict(report)];
  const speedUp = element('strong', '', ratio(software.cycles, hardware.cycles));
  return [element('span', '', speedUp, ' speed-up in hardware'), verdict(report)];
}
