import type { Location } from '../diagnostics/source.ts';
import type { StageTimer } from '../diagnostics/stages.ts';
import type { Visibility } from '../ir/module.ts';
import { defaultTarget, type OptimizationLevel, type Target } from '../ir/target.ts';
import type { FloatType } from '../ir/types.ts';
import type { Sanitizers } from './sanitizers.ts';

/** What `-std=` chose. */
export interface Standard {
  readonly year: 1989 | 1999 | 2011 | 2017 | 2023;
  readonly gnu: boolean;
}

export interface FileAccess {
  /** The file's bytes, or nothing where there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** One name for all the paths that reach a file, as links do. For `#pragma once`. */
  identify?(path: string): string;
}

/** `-DNAME`, `-DNAME=text`, `-D'NAME(x)=text'` or `-UNAME`, without the flag. */
export interface MacroOption {
  readonly action: 'define' | 'undefine';
  readonly text: string;
}

/** Hears of each floating literal as it is rounded, and again if a minus sign applies to it. */
export type LiteralListener = (at: Location, format: FloatType, bits: bigint) => void;

export interface FrontendOptions {
  readonly files: FileAccess;
  /** Searched in this order: `-iquote` (for `"name"` only), `-I`, then the system's. */
  readonly quoteFolders: readonly string[];
  readonly includeFolders: readonly string[];
  readonly systemFolders: readonly string[];
  /** `-imacros`: files that are read for their macros alone. */
  readonly macroFiles: readonly string[];
  /** `-include` */
  readonly forcedIncludes: readonly string[];
  readonly macros: readonly MacroOption[];
  /** The text is assembly, where `#` and `'` need not mean what they do in C. */
  readonly assembly: boolean;
  /** `-trigraphs`, which strict dialects before C23 imply. */
  readonly trigraphs: boolean;
  /** `-C`: comments outside directives become tokens, which only `-E` can use. */
  readonly keepComments: boolean;
  /** For `__DATE__` and `__TIME__`, read as UTC. */
  readonly time: Date;
  readonly standard: Standard;
  readonly target: Target;
  /** Chooses predefined macros, and whether `strictAliasing` counts. */
  readonly optimization: OptimizationLevel;
  readonly contraction: 'off' | 'on' | 'fast';
  /** `-fwrapv` */
  readonly wrapv: boolean;
  /** `-fstrict-aliasing` */
  readonly strictAliasing: boolean;
  /** `-fcommon` */
  readonly common: boolean;
  /** `-fgnu89-inline`, which C89 implies. */
  readonly gnuInline: boolean;
  /** `-funsigned-char` */
  readonly unsignedChar: boolean;
  /** `-fPIC` or its like, which here only chooses predefined macros. */
  readonly positionIndependence?: 'pic' | 'PIC' | 'pie' | 'PIE';
  /** `-fvisibility` */
  readonly visibility?: Visibility;
  /** `-g`: describe types, variables and scopes. */
  readonly describes?: boolean;
  /** People will read the code, so it carries the source's spellings of members and functions. */
  readonly keepsSpellings?: boolean;
  /** `-fsanitize` */
  readonly sanitizers?: Sanitizers;
  /** `-ftime-report` */
  readonly timer?: StageTimer;
  readonly onLiteral?: LiteralListener;
}

export function withDefaults(options: Partial<FrontendOptions>): FrontendOptions {
  return {
    files: { read: () => undefined },
    quoteFolders: [],
    includeFolders: [],
    systemFolders: [],
    macroFiles: [],
    forcedIncludes: [],
    macros: [],
    assembly: false,
    trigraphs: false,
    keepComments: false,
    time: new Date(),
    standard: { year: 2017, gnu: true },
    target: defaultTarget,
    optimization: 0,
    contraction: 'off',
    wrapv: false,
    strictAliasing: true,
    common: false,
    gnuInline: false,
    unsignedChar: false,
    ...options,
  };
}

const years: ReadonlyMap<string, Standard['year']> = new Map([
  ['89', 1989],
  ['90', 1989],
  ['99', 1999],
  ['9x', 1999],
  ['11', 2011],
  ['1x', 2011],
  ['17', 2017],
  ['18', 2017],
  ['23', 2023],
  ['2x', 2023],
]);

/** The standard that `-std=name` asks for, if there is one. */
export function standardNamed(name: string): Standard | undefined {
  const match = /^(c|gnu|iso9899:\d\d)(\w\w)$/.exec(name.replace(/:199409$/, ':1990'));
  const year = match ? years.get(match[2]) : undefined;
  return year && { year, gnu: name.startsWith('gnu') };
}
