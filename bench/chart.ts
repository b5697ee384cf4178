// Bar charts for the manual. `DFPCC_SAVE_CHARTS=1 npm run bench` redraws them in docs/.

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

function draw({ title, series, groups, format, mark }: BarChart): string {
  const scale = longestBar / Math.max(mark ?? 0, ...groups.flatMap(([, values]) => values));
  const groupHeight = series.length * barHeight + gap;
  const height = top + groups.length * groupHeight;
  const parts = [label(12, 22, title, ' font-size="14" font-weight="bold"')];
  let x = left;
  for (const [index, name] of series.entries()) {
    parts.push(box(x, 35, 12, index), label(x + 17, 45, name));
    x += 36 + 6.5 * name.length;
  }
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
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
  font-family="sans-serif" font-size="12" fill="#222" role="img">
<title>${escaped(title)}</title>
<rect width="100%" height="100%" fill="#fff"/>
${parts.join('\n')}
</svg>
`;
}

/** Writes docs/NAME.svg, if the environment asks for charts. */
export function saveChart(name: string, chart: BarChart): void {
  if (!process.env.DFPCC_SAVE_CHARTS) return;
  writeFileSync(join(packageRoot, 'docs', `${name}.svg`), draw(chart));
}
