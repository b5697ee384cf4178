// Reads cc's flags, which Commander cannot: `-mdfp` is one word, and `-lm` keeps its place among
// the files. Long options that are not the compiler's are left for the command.

import { withExtensions } from '../../backend/isa/subset.ts';
import * as messages from '../../diagnostics/catalogue/driver.ts';
import type { Message } from '../../diagnostics/message.ts';
import { nearest } from '../../diagnostics/suggest.ts';
import type { OptimizationLevel, Target } from '../../ir/target.ts';
import { Failure } from '../failure.ts';
import { type BuildOptions, defaultOptions, type Input, type Language } from '../options.ts';
import * as foreign from './foreign.ts';
import { applyChecks } from './sanitizers.ts';
import { type Flag, type FlagState, flagGroups } from './table.ts';

export interface Invocation {
  readonly options: BuildOptions;
  readonly inputs: readonly Input[];
  /** The command's own options, with their values. */
  readonly others: string[];
  /** What follows `--`. */
  readonly programArguments: readonly string[];
  /** The compiler's flags that were given, by their names in the table. */
  readonly given: ReadonlySet<string>;
}

export interface FlagRules {
  readonly level: OptimizationLevel;
  /** Set for a command that chooses its own output, such as `run`. */
  readonly command?: string;
  /** The command's own options, and whether each takes a value. */
  readonly others?: ReadonlyMap<string, boolean | 'optional'>;
}

const rows = new Map(
  Object.values(flagGroups)
    .flat()
    .flatMap((row) => row.names.map((name): [string, Flag] => [name, row])),
);

export function parseFlags(args: readonly string[], rules: FlagRules): Invocation {
  const state: FlagState = { options: defaultOptions(rules.level), inputs: [], machine: {} };
  const others: string[] = [];
  const given = new Set<string>();
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const pending = args.slice(0, end).reverse();
  const next = (name: string): string => pending.pop() ?? fail(messages.missingValue(name));

  for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
    if (rules.others?.has(word.split('=')[0])) {
      others.push(word);
      const takes = rules.others.get(word);
      const hasValue = takes === 'optional' ? /^[^-]/.test(pending.at(-1) ?? '') : takes;
      if (hasValue) others.push(next(word));
    } else if (word === '-' || !word.startsWith('-')) {
      const language = state.language ?? languageOf(word);
      state.inputs.push({ name: word, language, ...state.linking });
    } else if (rows.has(word) || !foreign.isIgnored(word)) {
      const respelled = respell(word, next);
      if (respelled) {
        pending.push(...respelled.reverse());
        continue;
      }
      const found = findFlag(word, next);
      if (found) {
        applyFlag(state, found, rules);
        given.add(found.name);
      } else if (word.startsWith('-W')) state.options.warnings.push(word);
      else fail(messages.unknownFlag(word, suggestion(word, rules)));
    }
  }
  state.options.target = targetOf(state);
  applyChecks(state.options);
  const { options, inputs } = state;
  const programArguments = args.slice(end + 1);
  // A test runner can only put words before the program's own: `dfpcc run -- program arguments`.
  const program = rules.command && inputs.length === 0 ? programArguments.shift() : undefined;
  if (program !== undefined) inputs.push({ name: program, language: languageOf(program) });
  return { options, inputs, others, programArguments, given };
}

function fail(message: Message): never {
  throw new Failure(message);
}

interface Found {
  readonly row: Flag;
  readonly name: string;
  readonly value: string;
}

function findFlag(word: string, next: (name: string) => string): Found | undefined {
  const exact = rows.has(word) ? word : `${word}=`;
  const row = rows.get(exact);
  if (row && !word.endsWith('=')) return { row, name: exact, value: row.value ? next(word) : '' };
  const reason = foreign.reasonToRefuse(word);
  if (reason) fail(messages.refusedFlag(word, reason));
  for (const [name, row] of rows) {
    if (row.value && word.startsWith(name)) return { row, name, value: word.slice(name.length) };
  }
  return undefined;
}

function applyFlag(state: FlagState, { row, name, value }: Found, { command }: FlagRules): void {
  if (row.isOutput && command) fail(messages.flagNotForCommand(name, command));
  if (row.choices && !row.choices.includes(value)) {
    const listed = `${row.choices.slice(0, -1).join(', ')} or ${row.choices.at(-1)}`;
    fail(messages.badValue(name, value, listed));
  }
  const fault = row.apply(state, value, name);
  if (fault) fail(fault);
}

function suggestion(word: string, rules: FlagRules): string | undefined {
  const [, name, value] = /^([^=]*=?)(.*)$/s.exec(word) ?? [];
  // One-letter flags are all one edit apart, so none is a useful suggestion.
  if (name.length <= 2) return undefined;
  const near = nearest(name, [...rows.keys(), ...(rules.others?.keys() ?? [])]);
  return near?.endsWith('=') ? near + value : near;
}

const tools: Readonly<Record<string, string>> = {
  '-Xpreprocessor': '-Wp',
  '-Xassembler': '-Wa',
  '-Xlinker': '-Wl',
};

/** The flags of the table that `word` stands for, if it is another spelling or meant for a tool. */
function respell(word: string, next: (name: string) => string): string[] | undefined {
  if (word in tools) return [`${tools[word]},${next(word)}`];
  if (word === '-pthread') return ['-D_REENTRANT'];
  if (word === '-e') return ['--entry'];
  if (/^--(std=.*|ansi|pedantic(-errors)?|include)$/.test(word)) return [word.slice(1)];
  if (foreign.ignoredWithValue.includes(word)) {
    next(word);
    return [];
  }
  const [tool, ...parts] = word.split(',');
  if (tool === '-Wl') return linkerFlags(parts);
  if (tool === '-Wa') return parts.filter((part) => !foreign.ignoredInAssembler.test(part));
  // The preprocessor's own `-MD` takes the name of the file.
  if (tool === '-Wp') return parts.flatMap((part) => (/^-MM?D$/.test(part) ? [part, '-MF'] : part));
  return undefined;
}

function linkerFlags(parts: string[]): string[] {
  const flags: string[] = [];
  for (let part = parts.shift(); part !== undefined; part = parts.shift()) {
    if (foreign.ignoredInLinkerWithValue.test(part)) parts.shift();
    else if (foreign.ignoredInLinker.test(part)) continue;
    else if (/^(-e$|--entry|--(no-)?whole-archive$|-Ttext|-L|-l|[^-])/.test(part)) flags.push(part);
    else fail(messages.refusedFlag(`-Wl,${part}`, 'linker'));
  }
  return flags;
}

const extensions: Readonly<Record<string, Language>> = {
  '-': 'c',
  '.c': 'c',
  '.i': 'c',
  '.h': 'c',
  '.s': 'assembler',
  '.S': 'assembler-with-cpp',
  '.ir': 'ir',
};

export function languageOf(name: string): Language {
  const extension = /^-$|\.[\w+]+$/.exec(name)?.[0] ?? '';
  if (/^\.(cc|cpp|cxx|c\+\+|C)$/.test(extension)) throw new Failure(messages.notC('C++'), name);
  return extensions[extension] ?? 'object';
}

function targetOf({ machine, options }: FlagState): Target {
  const { dfp, dfma, softFloat, isa = withExtensions('base'), encoding = 'dpd' } = machine;
  const hardDfp = dfp?.isHard ?? true;
  if (softFloat) {
    const hard = [dfp, dfma].find((unit) => unit?.isHard);
    if (hard) fail(messages.conflictingFlags(softFloat, hard.flag, 'registers'));
    fail(messages.refusedFlag(softFloat, 'softFloat'));
  }
  if (dfp && !hardDfp) {
    if (dfma?.isHard) fail(messages.conflictingFlags(dfma.flag, dfp.flag, 'fused'));
    if (options.emulate) fail(messages.conflictingFlags('-mdfp-emulate', dfp.flag, 'emulation'));
  }
  if (options.bareMetal && options.emulate) {
    fail(messages.conflictingFlags('-mdfp-emulate', '-mbare-metal', 'signals'));
  }
  if (encoding === 'bid' && hardDfp) fail(messages.bidNeedsSoftware());
  return { hardDfp, hardDfma: dfma?.isHard ?? hardDfp, isa, encoding };
}
