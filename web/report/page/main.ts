// The report page's script. It runs in the browser, and draws the JSON that the page holds.

import { type BuildReport, builds, type Report } from '../model.ts';
import { buildLabels, charts } from './charts.ts';
import { choice, element } from './dom.ts';
import { Explorer } from './explorer.ts';
import { largest } from './numbers.ts';

function verdict(report: Report): HTMLElement {
  const { isCompared, differences } = report;
  const { hardware, software } = report.builds;
  if (differences.length > 0) return element('span', 'verdict bad', 'The builds differ');
  const fault = hardware.fault ?? software.fault;
  const caveat = isCompared ? '' : 'Not compared: ';
  if (fault) return element('span', 'verdict bad', caveat + fault.split('\n')[0]);
  return element('span', 'verdict good', 'Both builds give the same results');
}

function header(report: Report): HTMLElement {
  const theme = choice('Theme', ['auto', 'light', 'dark'], (name) => {
    document.documentElement.dataset.theme = name;
  });
  const settings = element('code', 'caption', report.settings.join(' '));
  return element('header', '', element('h1', '', report.title), settings, verdict(report), theme);
}

function outputCard(title: string, { status, fault, outputs }: BuildReport): HTMLElement {
  const streams = outputs.flatMap(({ name, text }) => [
    element('h3', 'caption', name),
    Object.assign(element('pre', '', text), { tabIndex: 0 }),
  ]);
  const heading = element('h2', '', title, element('span', 'caption', `exit status ${status}`));
  const stopped = fault !== undefined && element('pre', 'bad', fault);
  return element('section', 'card', heading, stopped, ...streams);
}

/** Shows the output once if the runs agree. */
function outputs(report: Report): HTMLElement {
  const { differences, builds: runs } = report;
  if (differences.length === 0 && !runs.hardware.fault && !runs.software.fault) {
    return element('div', 'outputs', outputCard('Output', runs.hardware));
  }
  const list = element(
    'ul',
    'card bad differences',
    ...differences.map((text) => element('li', '', text)),
  );
  const cards = builds.map((name) => outputCard(`${buildLabels[name]} output`, runs[name]));
  return element('div', 'outputs', differences.length > 0 && list, ...cards);
}

/** The line on which the hardware saves most. */
function bestLine({ source }: Report): number {
  const saved = source.map(({ cycles }) => (cycles?.software ?? 0) - (cycles?.hardware ?? 0));
  return saved.indexOf(largest(saved));
}

const report: Report = JSON.parse(document.getElementById('report')?.textContent ?? '');
const explorer = new Explorer(report);
const summary = charts(report, (line) => explorer.show(line));
document.title = `${report.title} · dfpcc report`;
document.body.append(
  header(report),
  element('main', '', summary, explorer.element, outputs(report)),
);
explorer.startAt(bestLine(report));
