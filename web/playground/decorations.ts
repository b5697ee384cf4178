// What the compiler and a run have said about the text in the editor. All of it moves with edits.

import {
  type Range,
  RangeSet,
  type RangeValue,
  StateEffect,
  StateField,
  type Text,
} from '@codemirror/state';
import { Decoration, EditorView, GutterMarker, gutter } from '@codemirror/view';
import { element } from '../components/dom.ts';
import { compact, heat, largest } from '../components/numbers.ts';
import type { Chain } from '../components/pane.ts';
import { faultsOf } from '../components/rows.ts';
import { tokenizeLine } from '../components/syntax.ts';
import { type BuildName, builds, type Listings } from '../report/model.ts';

/** A set of ranges that is replaced as a whole. */
function layer<Value extends RangeValue>() {
  const replace = StateEffect.define<RangeSet<Value>>();
  const field = StateField.define<RangeSet<Value>>({
    create: () => RangeSet.empty,
    update: (ranges, { effects, changes }) =>
      effects.findLast((effect) => effect.is(replace))?.value ?? ranges.map(changes),
  });
  return { field, set: (ranges: Range<Value>[]) => replace.of(RangeSet.of(ranges, true)) };
}

class Cycles extends GutterMarker {
  private readonly cycles: number;

  constructor(cycles: number) {
    super();
    this.cycles = cycles;
  }

  override toDOM(): Node {
    return element('span', '', compact(this.cycles));
  }
}

const findings = layer<Decoration>();
const lighting = layer<Decoration>();
const costs = { hardware: layer<GutterMarker>(), software: layer<GutterMarker>() };

export const decorations = [
  ...[findings, lighting].map(({ field }) => [field, EditorView.decorations.from(field)]),
  ...builds.map((name) => {
    const { field } = costs[name];
    return [field, gutter({ class: `cycles ${name}`, markers: ({ state }) => state.field(field) })];
  }),
];

const literal = Decoration.mark({ class: 'constant' });

/** The program's file comes first among the source rows, so a line's number is its row. */
export function showListings(listings: Listings, text: Text): StateEffect<unknown>[] {
  const rows = listings.source.slice(0, text.lines + 1);
  const faults = faultsOf(listings);
  const most = builds.map((name) => largest(rows.map(({ cycles }) => cycles?.[name] ?? 0)));
  const ranges: Range<Decoration>[] = [];
  const markers: Record<BuildName, Range<GutterMarker>[]> = { hardware: [], software: [] };
  for (const [index, { number, cycles, literals = [] }] of rows.entries()) {
    if (number !== index) continue;
    const line = text.line(number);
    for (const column of new Set(literals.map(({ column }) => column))) {
      const [token] = tokenizeLine(line.text.slice(column, column + 200), { isInComment: false });
      const from = line.from + column;
      if (token?.kind === 'number') ranges.push(literal.range(from, from + token.text.length));
    }
    if (faults.has(index)) ranges.push(Decoration.line({ class: 'fault' }).range(line.from));
    for (const [at, name] of builds.entries()) {
      const own = cycles?.[name];
      if (!own) continue;
      const style = `--${name}-heat: ${heat(own, most[at])}`;
      ranges.push(Decoration.line({ attributes: { style } }).range(line.from));
      markers[name].push(new Cycles(own).range(line.from));
    }
  }
  return [findings.set(ranges), ...builds.map((name) => costs[name].set(markers[name]))];
}

export function showChain(chain: Chain, text: Text): StateEffect<unknown> {
  const lines = [...new Set(chain)].filter((line) => line <= text.lines);
  return lighting.set(
    lines.map((line) => {
      const style = line === chain[0] ? 'lit' : 'related';
      return Decoration.line({ class: style }).range(text.line(line).from);
    }),
  );
}
