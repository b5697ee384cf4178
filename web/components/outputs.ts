// How the two runs ended, and what they wrote.

import { type BuildReport, builds, type Report } from '../report/model.ts';
import { buildLabels } from './charts.ts';
import { element, scrollable } from './dom.ts';

export function verdict(report: Report): HTMLElement {
  const { isCompared, differences } = report;
  const { hardware, software } = report.builds;
  if (differences.length > 0) return element('span', 'verdict bad', 'The builds differ');
  const fault = hardware.fault ?? software.fault;
  const caveat = isCompared ? '' : 'Not compared: ';
  if (fault) return element('span', 'verdict bad', caveat + fault.split('\n')[0]);
  return element('span', 'verdict good', 'Both builds give the same results');
}

const unflushedNote =
  'printed, but still in the buffer of standard output when the program stopped; ' +
  'a file or pipe would not get this without fflush';

function outputCard(title: string, report: BuildReport): HTMLElement {
  const { status, fault, outputs, unflushed } = report;
  const texts = unflushed ? [...outputs, { name: unflushedNote, text: unflushed }] : outputs;
  const streams = texts.flatMap(({ name, text }) => [
    element('h3', 'caption', name),
    scrollable(element('pre', '', text), name),
  ]);
  const heading = element('h2', '', title, element('span', 'caption', `exit status ${status}`));
  const stopped = fault !== undefined && element('pre', 'bad', fault);
  const silence = texts.length === 0 && element('p', 'caption', 'The program wrote nothing.');
  return element('section', 'card', heading, stopped, ...streams, silence);
}

/** Shows the output once if the runs agree. */
export function outputs(report: Report): HTMLElement {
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
