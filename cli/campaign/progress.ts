import { figure } from '../../diagnostics/wording.ts';
import type { ProgressDisplay } from '../../difftest/campaign/host.ts';
import { writeStream } from '../files.ts';
import { isTerminal } from '../terminal.ts';

const barWidth = 20;
const redrawMilliseconds = 100;

/** One line on standard error, drawn only where that is a terminal. */
export class ProgressBar implements ProgressDisplay {
  private readonly size: number | undefined;
  private readonly isShown = isTerminal(2) && process.env.TERM !== 'dumb';
  private readonly started = performance.now();
  private drawn = this.started;

  constructor(size: number | undefined) {
    this.size = size;
  }

  show(done: number, failed: number): void {
    const now = performance.now();
    if (!this.isShown || now - this.drawn < redrawMilliseconds) return;
    this.drawn = now;
    const perSecond = (1000 * done) / (now - this.started);
    const rate = perSecond < 10 ? perSecond.toFixed(1) : figure(Math.round(perSecond));
    let line = `${figure(done)} checked, ${figure(failed)} failed, ${rate} a second`;
    if (this.size) {
      const bar = '#'.repeat((barWidth * done) / this.size).padEnd(barWidth, '.');
      line = `[${bar}] ${Math.floor((100 * done) / this.size)}% ${line}`;
    }
    writeStream('stderr', `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.drawn !== this.started) writeStream('stderr', '\r\x1b[K');
  }
}
