// The report page's script. It runs in the browser, and draws the JSON that the page holds.

import { charts } from '../components/charts.ts';
import { applyTheme, choice, element, themes } from '../components/dom.ts';
import { Explorer } from '../components/explorer.ts';
import { outputs, verdict } from '../components/outputs.ts';
import { Pane } from '../components/pane.ts';
import { sourceRows } from '../components/rows.ts';
import type { BuildName, Report } from './model.ts';

const codeDrawnAtOnce = 1500;
const sourceDrawnAtOnce = 10_000;

const help =
  'Point at a line to light its counterparts. Arrow keys move between lines and panes. ' +
  'Click or Enter opens what is underlined to its bits.';

function header(report: Report): HTMLElement {
  const theme = choice('Theme', themes, applyTheme).element;
  const settings = element('code', 'caption', report.settings.join(' '));
  return element('header', '', element('h1', '', report.title), settings, verdict(report), theme);
}

const report: Report = JSON.parse(document.getElementById('report')?.textContent ?? '');
const source = new Pane('source', 'Source', sourceDrawnAtOnce);
const summary = element('div', '');
const explorer = new Explorer({ source, drawnAtOnce: codeDrawnAtOnce, help, onBuild: drawCharts });

function drawCharts(by: BuildName): void {
  summary.replaceChildren(charts(report, by, (line) => explorer.goTo(source.rows[line])));
}

source.show(sourceRows(report), 'cycles, with library calls');
explorer.show(report);
drawCharts('hardware');
document.title = `${report.title} · dfpcc report`;
document.body.append(
  header(report),
  element('main', '', summary, explorer.element, outputs(report)),
);
if (!explorer.followFault()) explorer.followBest(report, source.rows);
