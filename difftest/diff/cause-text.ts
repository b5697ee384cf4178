// Formats the explanation of why two builds differ.

import { decodeSource, displayText } from '../../diagnostics/encoding.ts';
import { figure } from '../../diagnostics/wording.ts';
import type { Datum, Divergence, Observation, OperationSite } from '../programs/operation.ts';
import { describeFlags } from '../programs/outcome.ts';
import type { Cause, KnownFaults } from './compare.ts';

/** Gives the bytes of a source file. */
export type Sources = (path: string) => Uint8Array | undefined;

const pageWidth = 80;
const labelWidth = 20;

export function paragraph(text: string, width = pageWidth): string {
  const lines = text.match(new RegExp(`\\S.{0,${width - 2}}(?= |$)|\\S+`, 'g')) ?? [];
  return `${lines.join('\n')}\n`;
}

function sourceLine({ file, line }: OperationSite, sources: Sources): string {
  const text = decodeSource(sources(file) ?? new Uint8Array(0)).split('\n')[line - 1];
  if (!text) return '';
  const shown = `${String(line).padStart(5)} | ${displayText(text.trim())}`;
  return `${shown.length > pageWidth ? `${shown.slice(0, pageWidth - 3)}...` : shown}\n`;
}

const row = (label: string, text: string) => `${`  ${label} `.padEnd(labelWidth + 2)}${text}\n`;

/** Numbers and bits stand in two columns if they fit, and else on two lines. */
function dataRows(data: readonly Datum[]): (label: string, datum: Datum) => string {
  const [numbers, bits] = (['number', 'bits'] as const).map((field) =>
    Math.max(...data.map((datum) => datum[field].length)),
  );
  const fits = labelWidth + numbers + bits + 5 <= pageWidth;
  return (label, { number, bits }) =>
    fits
      ? row(label, `${number.padEnd(numbers)}   ${bits}`.trimEnd())
      : row(label, number) + row('', bits);
}

/** The operation once, with the result that each of `observations` had for it. */
function operationText(observations: readonly Observation[], sources: Sources): string {
  const [{ operation, place, within, operands, rounding }] = observations;
  const datumRow = dataRows([...operands, ...observations.map(({ result }) => result)]);
  const where = place ? `${place.file}:${place.line}: ` : '';
  return [
    `${where}${operation}${within ? `, inside ${within}` : ''}\n`,
    place ? sourceLine(place, sources) : '',
    ...operands.map((operand, at) => datumRow('abc'[at], operand)),
    row('rounding', rounding),
    ...observations.flatMap(({ by, result, flags, state = [] }) => [
      datumRow(by, result),
      ...[`flags: ${describeFlags(flags)}`, ...state].map((text) => row('', text)),
    ]),
  ].join('');
}

const partings = {
  path: 'the builds take different paths',
  operands: 'the builds give an operation different operands',
  rounding: 'the builds are in different rounding modes',
};

const otherCauses =
  'Look for undefined behaviour, such as an uninitialised variable, or for something that ' +
  'depends on the build, such as an address or a macro. Failing those, suspect the compiler.';

function divergenceText({ in: aspect, after, observations }: Divergence, sources: Sources) {
  const agreed = after === 1 ? '1 operation that agrees' : `${figure(after)} operations that agree`;
  if (aspect === 'result') {
    const title = `The first operation that differs${after > 0 ? `, after ${agreed}` : ''}:`;
    return `${title}\n\n${operationText(observations, sources)}`;
  }
  const start = after > 0 ? `After ${agreed}` : 'From the start';
  const parts = observations.map((observation) => operationText([observation], sources));
  if (parts.length === 1) parts.push('The other build has ended by then.\n');
  return [paragraph(`${start}, ${partings[aspect]}:`), ...parts, paragraph(otherCauses)].join('\n');
}

function findingText(cause: Cause, sources: Sources): string {
  switch (cause.kind) {
    case 'operation':
      return divergenceText(cause.divergence, sources);
    case 'encoding': {
      const { example } = cause;
      const evidence = example
        ? `Here ${example.number} is ${example.dpd} in DPD and ${example.bid} in BID.`
        : "So the program probably prints, writes, reads or tests a number's raw bytes.";
      return paragraph(
        'Only the BID builds differ, and not in the result of any operation. BID stores the same ' +
          `number in other bits than DPD does. ${evidence} For bytes that are the same in every ` +
          'build, use encodedecd64 and decodedecd64; or leave BID out with --no-bid.',
      );
    }
    case 'elsewhere':
      return paragraph(
        `No decimal operation differs, of ${figure(cause.agreed)} compared. ${otherCauses}`,
      );
    case 'unknown':
      return paragraph(
        `The search for the cause reached a limit. The first ${figure(cause.agreed)} decimal ` +
          'operations agree, and any after them were not compared.',
      );
    case 'unrepeated': {
      const rest =
        cause.omitted > 0 ? ` Another ${figure(cause.omitted)} could not be repeated.` : '';
      return paragraph(
        `Given our operands, host-gcc agrees on every decimal operation, of ${figure(cause.agreed)} ` +
          `repeated.${rest} Literals, and reading and printing text, are not among them. Look ` +
          'there, and for undefined behaviour or something that depends on the machine.',
      );
    }
    case 'hidden':
      return paragraph(
        'The difference goes away when each decimal operation is watched, which restrains the ' +
          `optimiser and moves the variables. ${otherCauses}`,
      );
  }
}

function knownText({ party, faults }: KnownFaults): string {
  if (faults.length === 0) return `No known fault of ${party} fits this.\n`;
  const items = faults.map(
    (fault) => `- ${paragraph(fault, pageWidth - 2).replace(/\n(?=.)/g, '\n  ')}`,
  );
  return `Known faults and choices of ${party} that may explain it:\n${items.join('')}`;
}

export function causeText(cause: Cause, sources: Sources): string {
  return findingText(cause, sources) + (cause.known ? `\n${knownText(cause.known)}` : '');
}
