// The compiler's flags, in cc's spelling. One row serves parsing, help and suggestions.

import { imageFormats } from '../../backend/link/image.ts';
import * as messages from '../../diagnostics/catalogue/driver.ts';
import { extensionNotOnCommandLine } from '../../diagnostics/catalogue/extensions.ts';
import type { Message } from '../../diagnostics/message.ts';
import { standardNamed } from '../../frontend/options.ts';
import type { DecimalEncoding, DecimalIsa } from '../../ir/target.ts';
import { whyNotOptional, whyNotPrintable } from '../debugging.ts';
import { chooseSet } from '../isa-flag.ts';
import type { BuildOptions, Input, Language, Stage } from '../options.ts';
import { chooseChecks } from './sanitizers.ts';

export interface FlagState {
  readonly options: BuildOptions;
  readonly inputs: Input[];
  /** Set by `-x`. */
  language?: Language;
  /** What the inputs from here on are marked with. */
  linking?: Pick<Input, 'isWhole'>;
  /** The machine's flags, which are judged together at the end. Each keeps its spelling. */
  readonly machine: {
    dfp?: { readonly isHard: boolean; readonly flag: string };
    dfma?: { readonly isHard: boolean; readonly flag: string };
    softFloat?: string;
    isa?: DecimalIsa;
    encoding?: DecimalEncoding;
  };
}

export interface Flag {
  readonly names: readonly string[];
  /** It follows the name directly or, unless the name ends in `=`, as the next argument. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** Only rows with help are listed by `--help`. */
  readonly help?: string;
  /** It chooses what is written, so `run` and the like refuse it. */
  readonly isOutput?: boolean;
  /** Returns a message if the value is wrong. */
  readonly apply: (state: FlagState, value: string, name: string) => Message | undefined;
}

type Effect = (state: FlagState, value: string, name: string) => unknown;

/** `spelling` is the names, and then the value's name in capitals or its choices with bars. */
function flag(spelling: string, effect: Effect, help?: string): Flag {
  const words = spelling.replace('=', '= ').trim().split(' ');
  const value = words.at(-1)?.startsWith('-') ? undefined : words.pop();
  const choices = value?.includes('|') ? value.split('|') : undefined;
  return { names: words, value, choices, help, apply: (...args) => void effect(...args) };
}

function set(spelling: string, changes: Partial<BuildOptions>, help?: string): Flag {
  return flag(spelling, ({ options }) => Object.assign(options, changes), help);
}

function dialect(spelling: string, changes: BuildOptions['language'], help?: string): Flag {
  return flag(spelling, ({ options }) => Object.assign(options.language, changes), help);
}

const output = (row: Flag): Flag => ({ ...row, isOutput: true });

const stages: readonly Stage[] = ['preprocess', 'check', 'ir', 'assembly', 'object', 'executable'];

function stopAt(options: BuildOptions, stage: Stage): void {
  if (stages.indexOf(stage) < stages.indexOf(options.stage)) options.stage = stage;
}

function stop(spelling: string, stage: Stage, help?: string): Flag {
  return output(flag(spelling, ({ options }) => stopAt(options, stage), help));
}

function unit(spelling: string, which: 'dfp' | 'dfma', isHard: boolean, help: string): Flag {
  const effect: Effect = ({ machine }, _, name) =>
    Object.assign(machine, { [which]: { isHard, flag: name } });
  return flag(spelling, effect, help);
}

function rule(spelling: string, when: 'instead' | 'beside', help?: string): Flag {
  const effect: Effect = ({ options }, _, name) => {
    Object.assign(options.dependencies, { when, withSystem: !name.startsWith('-MM') });
    if (when === 'instead') stopAt(options, 'preprocess');
  };
  return output(flag(spelling, effect, help));
}

/** It may be repeated, or name several passes with commas between them. */
function passList(
  name: string,
  list: 'printAfter' | 'disabledPasses',
  whyNot: (pass: string) => Message | undefined,
  help: string,
): Flag {
  const apply: Flag['apply'] = ({ options }, value) => {
    const passes = value.split(',');
    options[list].push(...passes);
    return passes.map(whyNot).find(Boolean);
  };
  return { names: [name], value: 'PASS', help, apply };
}

function checkList(name: string, help?: string): Flag {
  const apply: Flag['apply'] = ({ options }, list) => chooseChecks(options, name, list);
  return { names: [name], value: 'CHECKS', help, apply };
}

const ignored: Effect = () => undefined;

export const flagGroups: Readonly<Record<string, readonly Flag[]>> = {
  Output: [
    output(
      flag(
        '-o FILE',
        ({ options }, output) => Object.assign(options, { output }),
        "write FILE; '-' is standard output",
      ),
    ),
    stop('-c', 'object', 'stop at an object file'),
    stop('-S', 'assembly', 'stop at assembly'),
    stop('-E', 'preprocess', 'stop after preprocessing'),
    stop('--emit-ir', 'ir', 'print the IR that the back end receives'),
    stop('-fsyntax-only', 'check', 'check the source and write nothing'),
    output(
      flag(
        '--annotate',
        ({ options }) => stopAt(Object.assign(options, { annotate: true }), 'assembly'),
        'assembly with source lines and decimal values',
      ),
    ),
    output(
      flag('-P', ({ options }) => {
        if (options.preprocessed === 'marked') options.preprocessed = 'plain';
      }),
    ),
    output(set('-dM', { preprocessed: 'macros' })),
    output(set('-C', { keepComments: true })),
    rule('-MD -MMD', 'beside', 'also write a make rule; see -MF, -MT and -MP'),
    rule('-M -MM', 'instead'),
    output(flag('-MF FILE', ({ options }, file) => Object.assign(options.dependencies, { file }))),
    output(flag('-MT -MQ TARGET', ({ options }, name) => options.dependencies.targets.push(name))),
    output(flag('-MP', ({ options }) => Object.assign(options.dependencies, { phony: true }))),
    output(
      flag(
        `--image=${imageFormats.join('|')}`,
        ({ options }, image) => Object.assign(options, { image }),
        'a memory image instead of an executable',
      ),
    ),
  ],
  Decimal: [
    unit('-mhard-dfp -mdfp', 'dfp', true, 'use the decimal instructions (default)'),
    unit('-msoft-dfp -mno-dfp', 'dfp', false, 'call the software runtime instead'),
    unit('-mhard-dfma -mdfma', 'dfma', true, 'use the fused instructions (as -mhard-dfp)'),
    unit('-msoft-dfma -mno-dfma', 'dfma', false, 'call the runtime for fused operations'),
    flag(
      '-mdfp-isa=SET',
      ({ machine }, text) => Object.assign(machine, { isa: chooseSet(text) }),
      'base, full or ext, or as in base+dfquantd',
    ),
    {
      ...flag('--extension FILE', ignored, 'run your file that declares instructions'),
      apply: extensionNotOnCommandLine,
    },
    flag(
      '-mdfp-encoding=dpd|bid',
      ({ machine }, encoding) => Object.assign(machine, { encoding }),
      'bid needs -msoft-dfp',
    ),
    flag(
      '-mdfp-asm=mnemonic|word',
      ({ options }, form) => Object.assign(options, { decimalAsWords: form === 'word' }),
      "word suits GNU's assembler",
    ),
    set('-mdfp-emulate', { emulate: true }, 'run on a SPARC without the unit, by traps'),
    flag(
      '-ffp-contract=off|on|fast',
      ({ options }, contraction) => Object.assign(options.language, { contraction }),
      'may a*b+c be fused? off by default',
    ),
    flag('-msoft-float -mno-fpu', ({ machine }, _, softFloat) =>
      Object.assign(machine, { softFloat }),
    ),
    flag('-mhard-float -mfpu', ({ machine }) => Object.assign(machine, { softFloat: undefined })),
  ],
  Compiling: [
    set('-O0', { level: 0 }, 'do not optimise'),
    set('-O1 -O -Og', { level: 1 }, 'optimise without growing the code'),
    set('-O2 -O3 -O4 -Os -Oz', { level: 2 }, 'optimise fully'),
    set(
      '-g',
      { debug: true, describes: true },
      'describe lines, types and variables for a debugger',
    ),
    set('-g2 -g3 -ggdb -ggdb2 -ggdb3 -gdwarf -gdwarf-2 -gdwarf-3 -gdwarf-4 -gdwarf-5', {
      debug: true,
      describes: true,
    }),
    set('-g1 -ggdb1', { debug: true, describes: false }),
    set('-g0', { debug: false, describes: false }),
    flag(
      '-I FOLDER',
      ({ options }, folder) => options.includeFolders.push(folder),
      'search FOLDER for headers',
    ),
    flag('-iquote FOLDER', ({ options }, folder) => options.quoteFolders.push(folder)),
    flag('-isystem FOLDER', ({ options }, folder) => options.systemFolders.push(folder)),
    flag('-idirafter FOLDER', ({ options }, folder) => options.lastFolders.push(folder)),
    flag(
      '-D NAME',
      ({ options }, text) => options.macros.push({ action: 'define', text }),
      'define a macro; NAME=TEXT gives its text',
    ),
    flag(
      '-U NAME',
      ({ options }, text) => options.macros.push({ action: 'undefine', text }),
      'undefine a macro',
    ),
    flag(
      '-include FILE',
      ({ options }, file) => options.forcedIncludes.push(file),
      'read FILE first',
    ),
    flag('-imacros FILE', ({ options }, file) => options.macroFiles.push(file)),
    dialect('-trigraphs', { trigraphs: true }),
    set('-nostdinc', { standardHeaders: false }),
    {
      ...flag('-std=NAME', ignored, 'c89 to c23, or gnu89 to gnu23; gnu17 by default'),
      apply: ({ options }, name) => {
        options.language.standard = standardNamed(name);
        if (options.language.standard) return undefined;
        return messages.badValue('-std=', name, 'c89, c99, c11, c17, c23 or their gnu forms');
      },
    },
    dialect('-ansi', { standard: { year: 1989, gnu: false } }),
    dialect('-fwrapv -fno-strict-overflow', { wrapv: true }),
    dialect('-fno-wrapv -fstrict-overflow', { wrapv: false }),
    dialect('-fstrict-aliasing', { strictAliasing: true }),
    dialect('-fno-strict-aliasing', { strictAliasing: false }),
    set('-fno-builtin -ffreestanding', { freestanding: true }),
    set('-fno-builtin- NAME', { freestanding: true }),
    set('-fbuiltin -fhosted', { freestanding: false }),
    flag(
      '-fPIC -fpic -fPIE -fpie',
      ({ options }, _, name) =>
        Object.assign(options.language, { positionIndependence: name.slice(2) }),
      'position-independent code, for GNU ld',
    ),
    dialect('-fno-PIC -fno-pic -fno-PIE -fno-pie', { positionIndependence: undefined }),
    flag('-fvisibility=default|hidden|internal|protected', ({ options }, visibility) =>
      Object.assign(options.language, { visibility }),
    ),
    dialect('-fgnu89-inline', { gnuInline: true }),
    dialect('-fno-gnu89-inline', { gnuInline: false }),
    dialect('-fcommon', { common: true }),
    dialect('-fno-common', { common: false }),
    dialect('-funsigned-char -fno-signed-char', { unsignedChar: true }),
    dialect('-fsigned-char -fno-unsigned-char', { unsignedChar: false }),
    flag('-x c|assembler|assembler-with-cpp|ir|none', (state, language) =>
      Object.assign(state, { language: language === 'none' ? undefined : language }),
    ),
    flag(
      '-Wall -Wextra -Werror -w',
      ({ options }, _, name) => options.warnings.push(name),
      'warnings; also -Wname and -Wno-name',
    ),
    flag('-W', ({ options }) => options.warnings.push('-Wextra')),
    flag('-pedantic', ({ options }) => options.warnings.push('-Wpedantic')),
    flag('-pedantic-errors', ({ options }) =>
      options.warnings.push('-Wpedantic', '-Werror=pedantic'),
    ),
    flag('-fdiagnostics-color=always|never|auto', ({ options }, when) =>
      Object.assign(options, { colour: when === 'auto' ? undefined : when === 'always' }),
    ),
    flag(
      '-fdiagnostics-format=text|json',
      ({ options }, format) => Object.assign(options, { diagnosticsAsJson: format === 'json' }),
      "json is laid out as GCC's is",
    ),
    flag(
      '-fstack-protector -fstack-protector-strong -fstack-protector-all -fstack-clash-protection',
      ({ options }, _, name) => options.ignoredFlags.push(name),
    ),
    set('-fdiagnostics-color -fcolor-diagnostics', { colour: true }),
    set('-fno-diagnostics-color -fno-color-diagnostics', { colour: false }),
  ],
  'Run-time checks': [
    checkList('-fsanitize=', 'address, undefined or decimal, with commas'),
    checkList('-fno-sanitize=', 'leave these checks out'),
    checkList('-fno-sanitize-recover=', "stop at the first report; CHECKS may be 'all'"),
    checkList('-fsanitize-recover='),
    flag('-fsanitize-recover -fno-sanitize-recover', ({ options }, _, name) =>
      chooseChecks(options, name, 'all'),
    ),
  ],
  'Debugging the compiler': [
    set('-fchecking', { verify: true }, "check the compiler's own work after each pass"),
    passList('--print-after=', 'printAfter', whyNotPrintable, "print the IR after PASS, or 'all'"),
    passList('--disable-pass=', 'disabledPasses', whyNotOptional, 'leave out an optimisation'),
    set('-ftime-report', { timeReport: true }, 'print the time that each stage took'),
  ],
  Linking: [
    flag(
      '-L FOLDER',
      ({ options }, folder) => options.libraryFolders.push(folder),
      'search FOLDER for libraries',
    ),
    flag(
      '-l NAME',
      ({ inputs, linking }, name) => inputs.push({ name, language: 'library', ...linking }),
      'link libNAME.a',
    ),
    set(
      '-nostdlib',
      { startFile: false, standardLibraries: false },
      'link no start-up code and no library',
    ),
    flag(
      '-mbare-metal',
      ({ options }) => {
        options.bareMetal = true;
        options.macros.push({ action: 'define', text: '__BARE_METAL__' });
      },
      'for a core with no operating system',
    ),
    flag('--whole-archive', (state) => Object.assign(state, { linking: { isWhole: true } })),
    flag('--no-whole-archive', (state) => Object.assign(state, { linking: undefined })),
    set('-nostartfiles', { startFile: false }),
    set('-nodefaultlibs', { standardLibraries: false }),
    flag(
      '--entry=SYMBOL',
      ({ options }, entry) => Object.assign(options, { entry }),
      'start at SYMBOL',
    ),
    {
      ...flag('-Ttext=ADDRESS', ignored, 'load the code at this hexadecimal address'),
      apply: ({ options }, text) => {
        options.loadAddress = Number.parseInt(text, 16);
        if (/^(0x)?[\da-f]{1,16}$/i.test(text)) return undefined;
        return messages.badValue('-Ttext=', text, 'a hexadecimal address, such as 0x40000');
      },
    },
  ],
};
