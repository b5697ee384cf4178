// What the panes show of each source line, IR instruction and machine instruction.

import { type BuildName, builds, type CodeRow, type Encoded, type Report } from '../model.ts';
import { element } from './dom.ts';
import { compact, figure, heat, largest, percent } from './numbers.ts';
import { literalOf, tokenize } from './syntax.ts';

/** A row of any pane. */
export interface Row {
  /** Its source row, and then those of the calls that it was inlined through. */
  readonly lines: readonly number[];
  readonly text: string;
  readonly comment?: string;
  /** Of a row's counterparts, the one that weighs most is brought into view. */
  readonly weight: number;
  readonly word?: number;
  readonly constants?: readonly Encoded[];
  /** Gives an empty row element its contents. */
  draw(into: HTMLElement): void;
  /** What it cost, in words. */
  describe(): string;
}

export const opens = ({ word, constants = [] }: Row): boolean =>
  word !== undefined || constants.length > 0;

/** A longer line would only slow the page down. */
const longestText = 400;
const tabWidth = 4;

function shown(text: string): string {
  const cut = text.length > longestText ? `${text.slice(0, longestText)}…` : text;
  return cut.replace(/([^\t]*)\t/g, (_, before: string) => {
    return before + ' '.repeat(tabWidth - (before.length % tabWidth));
  });
}

export function sourceRows(report: Report): Row[] {
  const { source } = report;
  const listings = [report.ir, ...builds.map((name) => report.builds[name].assembly)];
  const withCode = new Set(listings.flat().flatMap(({ lines = [] }) => lines));
  const texts = source.map(({ text }) => shown(text));
  const tokens = tokenize(texts.map((text, at) => (source[at].number ? text : '')));
  const most = builds.map((name) => largest(source.map(({ cycles }) => cycles?.[name] ?? 0)));
  return source.map(({ number, cycles }, index): Row => {
    const literals = tokens[index].filter(({ kind }) => kind === 'constant');
    const costIn = (name: BuildName) => {
      const own = cycles?.[name] ?? 0;
      return `${figure(own)} cycles in ${name} (${percent(own, report.builds[name].cycles)})`;
    };
    return {
      lines: withCode.has(index) ? [index] : [],
      text: texts[index],
      weight: 0,
      constants: literals.flatMap(({ text }) => literalOf(text) ?? []),
      describe: () => (cycles ? builds.map(costIn).join(' · ') : ''),
      draw(into) {
        if (number === undefined) {
          into.append(element('span', 'file', texts[index]));
          return;
        }
        for (const [at, name] of builds.entries()) {
          const own = cycles?.[name];
          into.append(element('span', `cost ${name}`, own !== undefined && compact(own)));
          if (own) into.style.setProperty(`--${name}-heat`, heat(own, most[at]));
        }
        into.append(element('span', 'line-number', `${number}`));
        for (const { kind, text } of tokens[index]) {
          into.append(kind === 'plain' ? text : element('span', kind, text));
        }
      },
    };
  });
}

const commentColumn = 27;

const firstWord = /^( *)(\S*)(.*)$/s;
const allWords = /^( *)(.*)()$/s;

function styleOf({ text, word, constants }: CodeRow): string {
  if (word !== undefined) return 'decimal';
  if (constants) return 'constant';
  if (text.startsWith('!')) return 'comment';
  return /^\S.*[:{]$/.test(text) ? 'label' : '';
}

/** `total` is the cycles of the whole run, for a listing that has costs. */
export function codeRows(listing: readonly CodeRow[], total?: number): Row[] {
  const most = largest(listing.map(({ cost }) => cost?.cycles ?? 0));
  return listing.map((row): Row => {
    const { lines = [], comment, word, constants, cost } = row;
    const text = shown(row.text);
    return {
      ...{ lines, text, comment, word, constants },
      weight: cost?.cycles ?? 0,
      describe() {
        if (!cost) return total !== undefined && lines.length > 0 ? 'never ran' : '';
        const { count, cycles, parts } = cost;
        return [
          `ran ${count === 1 ? 'once' : `${figure(count)} times`}`,
          `${figure(cycles)} cycles (${percent(cycles, total ?? cycles)})`,
          ...parts.map(([label, part]) => `${label} ${figure(part)}`),
        ].join(' · ');
      },
      draw(into) {
        if (total !== undefined) into.append(element('span', 'cost', cost && compact(cost.cycles)));
        if (cost) into.style.setProperty('--heat', heat(cost.cycles, most));
        const style = styleOf(row);
        const [, indent, marked, rest] =
          (style === 'constant' ? firstWord : allWords).exec(text) ?? [];
        into.append(indent, element('span', style, marked), rest);
        const gap = ' '.repeat(Math.max(2, commentColumn - text.length));
        if (comment) into.append(gap, element('span', 'comment', comment));
      },
    };
  });
}
