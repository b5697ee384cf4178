// What the panes show of each source line, IR instruction and machine instruction.

import {
  type BuildName,
  builds,
  type CodeRow,
  type Encoded,
  hasRun,
  type Listings,
} from '../report/model.ts';
import { element } from './dom.ts';
import { compact, figure, heat, inCycles, largest, percent } from './numbers.ts';
import { type Token, tokenize } from './syntax.ts';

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
  /** A run stopped here. */
  readonly isFault?: boolean;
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

/** The source row at which each build stopped, with the cause. */
export function faultsOf(listings: Listings): Map<number, string> {
  const rows = builds.toReversed().flatMap((name) => listings.builds[name].assembly);
  return new Map(rows.flatMap(({ fault, lines }) => (fault && lines ? [[lines[0], fault]] : [])));
}

export function sourceRows(listings: Listings): Row[] {
  const { source } = listings;
  const code = [listings.ir, ...builds.map((name) => listings.builds[name].assembly)];
  const withCode = new Set(code.flat().flatMap(({ lines = [] }) => lines));
  const faults = faultsOf(listings);
  const texts = source.map(({ text }) => shown(text));
  let tokens: Token[][] | undefined;
  const most = builds.map((name) => largest(source.map(({ cycles }) => cycles?.[name] ?? 0)));
  return source.map(({ text, number, cycles, literals = [] }, index): Row => {
    const costIn = (name: BuildName) => {
      if (!cycles || !hasRun(listings)) return [];
      const own = cycles[name] ?? 0;
      return `${inCycles(own)} in ${name} (${percent(own, listings.builds[name].cycles)})`;
    };
    return {
      lines: withCode.has(index) ? [index] : [],
      text: texts[index],
      weight: 0,
      constants: literals.map(({ value }) => value),
      isFault: faults.has(index),
      describe: () => [faults.get(index) ?? [], builds.flatMap(costIn)].flat().join(' · '),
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
        tokens ??= tokenize(texts.map((each, at) => (source[at].number ? each : '')));
        const starts = new Set(literals.map(({ column }) => shown(text.slice(0, column)).length));
        let column = 0;
        for (const token of tokens[index]) {
          const kind = token.kind === 'number' && starts.has(column) ? 'constant' : token.kind;
          into.append(kind === 'plain' ? token.text : element('span', kind, token.text));
          column += token.text.length;
        }
      },
    };
  });
}

const commentColumn = 27;

const firstWord = /^( *)(\S*)(.*)$/s;
const allWords = /^( *)(.*)()$/s;

function styleOf({ text, word, constants, lines }: CodeRow): string {
  if (word !== undefined) return 'decimal';
  if (constants) return 'constant';
  if (text.startsWith('!')) return lines ? 'heading' : 'comment';
  return /^\S.*[:{]$/.test(text) ? 'label' : '';
}

/** `total` is the cycles of the whole run, for a listing that has costs. */
export function codeRows(listing: readonly CodeRow[], total?: number): Row[] {
  const most = largest(listing.map(({ cost }) => cost?.cycles ?? 0));
  return listing.map((row): Row => {
    const { lines = [], comment, word, constants, cost, fault } = row;
    const style = styleOf(row);
    const text = shown(row.text);
    return {
      ...{ lines, text, comment, word, constants },
      isFault: fault !== undefined,
      weight: fault
        ? Number.POSITIVE_INFINITY
        : (cost?.cycles ?? 0) + (word === undefined ? 0 : 0.5),
      describe() {
        const couldRun = total !== undefined && lines.length > 0 && style !== 'heading';
        if (!cost) return fault ?? (couldRun ? 'never ran' : '');
        const { count, cycles, parts } = cost;
        return [
          ...(fault ? [fault] : []),
          `ran ${count === 1 ? 'once' : `${figure(count)} times`}`,
          `${inCycles(cycles)} (${percent(cycles, total ?? cycles)})`,
          ...parts.map(([label, part]) => `${label} ${figure(part)}`),
        ].join(' · ');
      },
      draw(into) {
        if (total !== undefined) into.append(element('span', 'cost', cost && compact(cost.cycles)));
        if (cost) into.style.setProperty('--heat', heat(cost.cycles, most));
        const [, indent, marked, rest] =
          (style === 'constant' ? firstWord : allWords).exec(text) ?? [];
        into.append(indent, element('span', style, marked), rest);
        const gap = ' '.repeat(Math.max(2, commentColumn - text.length));
        if (comment) into.append(gap, element('span', 'comment', comment));
      },
    };
  });
}
