// Charts for the manual. `DFPCC_SAVE_CHARTS=1 npm run bench` redraws them in docs/.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../cli/installation.ts';

export interface BarChart {
  readonly title: string;
  /** What the bars of each group stand for. */
  readonly series: readonly string[];
  /** A label, and a value for each series. */
  readonly groups: readonly (readonly [string, readonly number[]])[];
  readonly format: (value: number) => string;
  /** A value to draw a line at, such as the peer's 1. */
  readonly mark?: number;
}

const colours = ['#2a6fb0', '#e08a1e', '#3d9970', '#a05195', '#77828c'];
const width = 720;
const left = 150;
const longestBar = width - left - 70;
const barHeight = 14;
const gap = 10;
const top = 62;

const escaped = (text: string): string =>
  text.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);

const label = (x: number, y: number, text: string, attributes = ''): string =>
  `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}"${attributes}>${escaped(text)}</text>`;

const box = (x: number, y: number, length: number, series: number): string =>
  `<rect x="${x}" y="${y}" width="${length.toFixed(1)}" height="${barHeight - 2}"` +
  ` fill="${colours[series % colours.length]}"/>`;

function legend(series: readonly string[]): string[] {
  let x = left;
  return series.flatMap((name, index) => {
    const start = x;
    x += 36 + 6.5 * name.length;
    return [box(start, 35, 12, index), label(start + 17, 45, name)];
  });
}

function drawBars({ title, series, groups, format, mark }: BarChart): string {
  const scale = longestBar / Math.max(mark ?? 0, ...groups.flatMap(([, values]) => values));
  const groupHeight = series.length * barHeight + gap;
  const height = top + groups.length * groupHeight;
  const parts = legend(series);
  if (mark !== undefined) {
    const at = (left + mark * scale).toFixed(1);
    parts.push(`<path d="M${at} ${top - 6}V${height - 4}" stroke="#aaa" stroke-dasharray="3"/>`);
  }
  for (const [row, [name, values]] of groups.entries()) {
    const y = top + row * groupHeight;
    parts.push(label(left - 8, y + (groupHeight - gap) / 2 + 3, name, ' text-anchor="end"'));
    for (const [index, value] of values.entries()) {
      const barTop = y + index * barHeight;
      parts.push(box(left, barTop, value * scale, index));
      parts.push(label(left + value * scale + 5, barTop + 10, format(value)));
    }
  }
  return picture(title, height, parts);
}

function picture(title: string, height: number, parts: readonly string[]): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
  font-family="sans-serif" font-size="12" fill="#222" role="img">
<title>${escaped(title)}</title>
<rect width="100%" height="100%" fill="#fff"/>
${label(12, 22, title, ' font-size="14" font-weight="bold"')}
${parts.join('\n')}
</svg>
`;
}

export interface LineChart {
  readonly title: string;
  readonly xTitle: string;
  /** Each line has a value at each of these, which lie on a logarithmic axis. */
  readonly stops: readonly { readonly x: number; readonly label: string }[];
  /** Values are from 0 to 1, and shown as percentages. */
  readonly lines: readonly (readonly [string, readonly number[]])[];
}

function drawLines({ title, xTitle, stops, lines }: LineChart): string {
  const [plotLeft, plotWidth, plotHeight] = [56, width - 150, 260];
  const bottom = top + plotHeight;
  const [least, most] = [stops[0].x, stops[stops.length - 1].x];
  const xs = stops.map(
    ({ x }) => plotLeft + (plotWidth * Math.log(x / least)) / Math.log(most / least),
  );
  const yOf = (value: number) => bottom - plotHeight * value;
  const parts = legend(lines.map(([name]) => name));
  for (const value of [0, 0.25, 0.5, 0.75, 1]) {
    parts.push(`<path d="M${plotLeft} ${yOf(value)}h${plotWidth}" stroke="#ddd"/>`);
    parts.push(label(plotLeft - 8, yOf(value) + 4, `${100 * value}%`, ' text-anchor="end"'));
  }
  // The labels step down, since the first stops lie close together.
  const depthOf = (at: number) => bottom + 18 + 15 * Math.max(0, stops.length - 2 - at);
  for (const [at, stop] of stops.entries()) {
    parts.push(`<path d="M${xs[at].toFixed(1)} ${top}V${depthOf(at) + 2}" stroke="#ddd"/>`);
    parts.push(label(xs[at] + 4, depthOf(at), stop.label));
  }
  for (const [index, [, values]] of lines.entries()) {
    const colour = colours[index % colours.length];
    const points = values.map((value, at) => [xs[at].toFixed(1), yOf(value).toFixed(1)]);
    parts.push(`<path d="M${points.join('L')}" fill="none" stroke="${colour}" stroke-width="2"/>`);
    for (const [x, y] of points) parts.push(`<circle cx="${x}" cy="${y}" r="3" fill="${colour}"/>`);
  }
  parts.push(label(width / 2, depthOf(0) + 22, xTitle, ' text-anchor="middle"'));
  return picture(title, depthOf(0) + 34, parts);
}

/** Writes docs/NAME.svg, if the environment asks for charts. */
export function saveChart(name: string, chart: BarChart | LineChart): void {
  if (!process.env.DFPCC_SAVE_CHARTS) return;
  writeFileSync(
    join(packageRoot, 'docs', `${name}.svg`),
    'lines' in chart ? drawLines(chart) : drawBars(chart),
  );
}
