// The cards above the code: the speed-up, where each build's cycles go, and the costliest lines.

import { baseName } from '../../diagnostics/paths.ts';
import {
  type BuildName,
  builds,
  type Report,
  type Work,
  type WorkKind,
  workKinds,
} from '../report/model.ts';
import { button, type Child, element, scrollable, svgElement } from './dom.ts';
import { compact, figure, inCycles, largest, percent, ratio } from './numbers.ts';

const kindLabels: Readonly<Record<WorkKind, string>> = {
  instruction: 'Decimal instructions',
  decimal: 'Decimal routines',
  library: 'C library',
  other: 'Other work',
};

export const buildLabels: Readonly<Record<BuildName, string>> = {
  hardware: 'Hardware',
  software: 'Software',
};

interface Segment {
  /** Its CSS class, which gives its colour. */
  readonly kind: string;
  readonly label: string;
  readonly cycles: number;
}

/** Segments end to end, on a scale where `full` fills the width. */
function bar(segments: readonly Segment[], full: number): SVGElement {
  const share = (cycles: number) => `${((100 * cycles) / Math.max(full, 1)).toFixed(3)}%`;
  const describe = ({ label, cycles }: Segment) => `${label}: ${figure(cycles)} cycles`;
  const label = segments.map(describe).join('; ');
  const svg = svgElement('svg', { class: 'bar', role: 'img', 'aria-label': label });
  let before = 0;
  for (const segment of segments) {
    const { kind, cycles } = segment;
    const rect = svgElement('rect', {
      class: kind,
      x: share(before),
      width: share(cycles),
      height: '100%',
    });
    rect.appendChild(svgElement('title', {})).append(describe(segment));
    svg.append(rect);
    before += cycles;
  }
  return svg;
}

const card = (className: string, title: string, ...children: Child[]) =>
  element('section', `card ${className}`, element('h2', '', title), ...children);

function speedUpCard(report: Report): HTMLElement {
  const { hardware, software } = report.builds;
  const full = Math.max(hardware.cycles, software.cycles);
  const totals = builds.map((name) => {
    const { work, cycles, variant } = report.builds[name];
    const segments = workKinds.map((kind) => ({
      kind,
      label: kindLabels[kind],
      cycles: work.reduce((sum, share) => sum + (share.kind === kind ? share.cycles : 0), 0),
    }));
    const label = element('span', '', `${buildLabels[name]}, ${variant}`);
    const amount = element('span', 'amount', `${figure(cycles)} cycles`);
    return element('div', 'total', label, amount, bar(segments, full));
  });
  const isCutShort = hardware.fault !== undefined || software.fault !== undefined;
  const caption = isCutShort ? 'until they stopped' : 'software ÷ hardware';
  const headline = element('strong', '', ratio(software.cycles, hardware.cycles));
  const legend = workKinds.map((kind) => element('li', kind, kindLabels[kind]));
  return card(
    'speed-up',
    'Speed-up',
    element('p', 'headline', headline, element('span', 'caption', caption)),
    ...totals,
    element('ul', 'legend', ...legend),
  );
}

/** A name and an amount, over a bar and its figures. */
const entryParts = (name: HTMLElement, amount: string, picture: Element, figures: string) => [
  name,
  element('span', 'amount', amount),
  picture,
  element('span', 'caption figures', figures),
];

function workCard(report: Report, name: BuildName): HTMLElement {
  const { work, cycles: total } = report.builds[name];
  const full = largest(work.map(({ cycles }) => cycles));
  const entry = ({ kind, name, cycles, count }: Work) => {
    const each = count && count > 1 ? ` = ${figure(count)} × ${(cycles / count).toFixed(1)}` : '';
    const parts = entryParts(
      element('span', name.includes(' ') ? 'name' : 'name code', name),
      percent(cycles, total),
      bar([{ kind, label: name, cycles }], full),
      `${inCycles(cycles)}${each}`,
    );
    return element('li', 'entry', ...parts);
  };
  const title = `Where ${name} cycles go`;
  const ranking = element('ol', 'ranking', ...work.map(entry));
  return card(`work ${name}`, title, scrollable(ranking, title));
}

const linesShown = 12;

function linesCard({ source }: Report, by: BuildName, show: (line: number) => void): HTMLElement {
  const paths = source.flatMap(({ number, text }) => (number === undefined ? text : []));
  const shortest = (path: string) =>
    paths.filter((other) => baseName(other) === baseName(path)).length > 1 ? path : baseName(path);
  let file = '';
  const costliest = source
    .flatMap(({ cycles, number, text }, index) => {
      if (number === undefined) file = shortest(text);
      const { hardware = 0, software = 0 } = cycles ?? {};
      return cycles?.[by] ? { hardware, software, place: `${file}:${number}`, text, index } : [];
    })
    .sort((first, second) => second[by] - first[by])
    .slice(0, linesShown);
  const full = largest(costliest.flatMap(({ hardware, software }) => [hardware, software]));
  const entries = costliest.map((line) => {
    const bars = builds.map((kind) =>
      bar([{ kind, label: buildLabels[kind], cycles: line[kind] }], full),
    );
    const cycles = builds.map((name) => `${compact(line[name])} in ${name}`);
    const parts = entryParts(
      element('span', 'name code', line.text.trim()),
      line.hardware > 0 && line.software > 0 ? ratio(line.software, line.hardware) : '',
      element('span', 'pair', ...bars),
      `${line.place} · ${cycles.join(', ')}`,
    );
    return element(
      'li',
      '',
      button('entry', () => show(line.index), ...parts),
    );
  });
  const legend = builds.map((name) => element('li', name, buildLabels[name]));
  return card(
    'lines',
    `Costliest lines in ${by}`,
    element('ol', 'ranking', ...entries),
    element('ul', 'legend', ...legend, element('li', 'plain', '× is the speed-up')),
  );
}

/** Lines are ranked by one build. `show` is called with the source row that the reader picks. */
export function charts(report: Report, by: BuildName, show: (line: number) => void): HTMLElement {
  const work = builds.map((name) => workCard(report, name));
  return element('div', 'charts', speedUpCard(report), ...work, linesCard(report, by, show));
}
