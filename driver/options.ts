// What the compiler's flags can choose.

import type { ImageFormat } from '../backend/link/image.ts';
import type { FrontendOptions, MacroOption } from '../frontend/options.ts';
import type { PassHooks } from '../ir/passes/hooks.ts';
import { defaultTarget, type OptimizationLevel, type Target } from '../ir/target.ts';

export type Language = 'c' | 'assembler' | 'assembler-with-cpp' | 'ir' | 'object';

/** A file, `-` for standard input, or the name after `-l`. */
export interface Input {
  readonly name: string;
  readonly language: Language | 'library';
  /** Every member of the archive is linked, needed or not. */
  readonly isWhole?: boolean;
}

/** The last stage to run. */
export type Stage = 'preprocess' | 'check' | 'ir' | 'assembly' | 'object' | 'executable';

export interface DependencyOptions {
  /** `-M` and `-MM` print the rule instead of compiling; `-MD` and `-MMD` write it as well. */
  when: 'never' | 'instead' | 'beside';
  withSystem: boolean;
  phony: boolean;
  file?: string;
  readonly targets: string[];
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
type LanguageChoice =
  | 'standard'
  | 'contraction'
  | 'wrapv'
  | 'sanitizers'
  | 'strictAliasing'
  | 'common'
  | 'gnuInline'
  | 'unsignedChar'
  | 'trigraphs'
  | 'positionIndependence'
  | 'visibility';

export interface BuildOptions {
  stage: Stage;
  output?: string;
  level: OptimizationLevel;
  target: Target;
  emulate: boolean;
  debug: boolean;
  /** Types, variables, scopes and frames too, and not only lines. */
  describes?: boolean;
  annotate: boolean;
  decimalAsWords: boolean;
  /** Run the IR verifier and the allocation checker. */
  verify: boolean;
  /** Names of passes. The first list may also hold `all`. */
  readonly printAfter: string[];
  readonly disabledPasses: string[];
  timeReport: boolean;
  /** Asked before each run of an optional pass, in the search for a faulty one. */
  readonly passFilter?: PassHooks['mayRun'];
  /** Assume nothing of a function from its name. */
  freestanding?: boolean;
  colour?: boolean;
  diagnosticsAsJson?: boolean;
  readonly warnings: string[];
  /** Hardening that makefiles ask for unconditionally, and that the build goes on without. */
  readonly ignoredFlags: string[];

  readonly language: Partial<Mutable<Pick<FrontendOptions, LanguageChoice>>>;
  readonly macros: MacroOption[];
  readonly quoteFolders: string[];
  readonly includeFolders: string[];
  readonly systemFolders: string[];
  /** Searched after the standard headers. */
  readonly lastFolders: string[];
  readonly macroFiles: string[];
  readonly forcedIncludes: string[];
  standardHeaders: boolean;
  preprocessed: 'marked' | 'plain' | 'macros';
  keepComments: boolean;
  readonly dependencies: DependencyOptions;

  readonly libraryFolders: string[];
  startFile: boolean;
  standardLibraries: boolean;
  /** For a core with no operating system. */
  bareMetal?: boolean;
  entry?: string;
  loadAddress?: number;
  image?: ImageFormat;
}

export function defaultOptions(level: OptimizationLevel): BuildOptions {
  return {
    stage: 'executable',
    level,
    target: defaultTarget,
    emulate: false,
    debug: false,
    annotate: false,
    decimalAsWords: false,
    warnings: [],
    ignoredFlags: [],
    language: {},
    macros: [],
    quoteFolders: [],
    includeFolders: [],
    systemFolders: [],
    lastFolders: [],
    macroFiles: [],
    forcedIncludes: [],
    standardHeaders: true,
    preprocessed: 'marked',
    keepComments: false,
    dependencies: { when: 'never', withSystem: true, phony: false, targets: [] },
    libraryFolders: [],
    startFile: true,
    standardLibraries: true,
    verify: false,
    printAfter: [],
    disabledPasses: [],
    timeReport: false,
  };
}
