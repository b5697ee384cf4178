import { LocalFlags } from './local-flags.ts';
import { type Message, note, type Severity } from './message.ts';
import { type Location, nowhere, SourceMap, type Span } from './source.ts';

/** Text with an optional caret inside it, one point, or the name of a file that has no lines. */
export type SourceLocation = (Span & { readonly caret?: Location }) | Location | string;

export interface Remark {
  readonly place: SourceLocation;
  readonly message: Message;
}

export interface Diagnostic extends Remark {
  /** The message's own severity, unless `-Werror` raised it. */
  readonly severity: Severity;
  readonly notes: readonly Remark[];
}

/** Ends a stage that cannot go on. Its cause has already been reported. */
export class Abandoned extends Error {}

/** Flags that control several warnings. A warning's own flag takes precedence. */
const families: readonly (readonly [string, RegExp])[] = [
  ['unused', /^unused-(?!parameter|result)/],
  ['conversion', /^(sign|float)-conversion$/],
  ['format', /^format-/],
  ['implicit', /^implicit-/],
  ['parentheses', /^dangling-else$/],
];

/** A makefile that was written for another compiler should still build under `-Werror`. */
const neverRaised = 'unknown-warning-option';

const errorLimit = 20;
const warningLimit = 1000;

/** Collects one run's diagnostics, under the user's warning flags. */
export class Diagnostics {
  readonly sources: SourceMap;
  readonly reported: Diagnostic[] = [];
  readonly localFlags: LocalFlags;
  errorCount = 0;
  /** A fatal error was reported. */
  isAbandoned = false;
  private readonly warningFlags: readonly string[];
  /** What `mayWarn` has worked out. */
  private readonly answers = new Map<string, boolean>();

  /** `warningFlags` are as typed, such as `-Wall`, `-Wno-overflow`, `-Werror` and `-w`. */
  constructor(warningFlags: readonly string[] = [], sharing?: Diagnostics) {
    this.warningFlags = warningFlags;
    this.sources = sharing?.sources ?? new SourceMap();
    this.localFlags = sharing?.localFlags ?? new LocalFlags(this.sources);
  }

  /** For a stage that runs alongside an earlier one. Its messages wait for `adopt`. */
  deferred(): Diagnostics {
    return new Diagnostics(this.warningFlags, this);
  }

  /** Takes the messages of a deferred stage, as if it ran now. */
  adopt({ reported, isAbandoned }: Diagnostics, isWithdrawn?: (message: Message) => boolean): void {
    for (const diagnostic of reported) {
      if (isWithdrawn?.(diagnostic.message)) continue;
      const isWarning = diagnostic.message.severity === 'warning';
      if (!isWarning || this.reported.length < warningLimit) this.add(diagnostic);
    }
    if (isAbandoned) throw new Abandoned('a fatal error was reported');
  }

  report(place: SourceLocation, message: Message, ...notes: Remark[]): void {
    const severity =
      message.severity === 'warning' ? this.severityOfWarning(place, message) : message.severity;
    if (severity) this.add({ place, message, severity, notes });
  }

  private add(diagnostic: Diagnostic): void {
    this.reported.push(diagnostic);
    if (diagnostic.severity === 'error' && ++this.errorCount === errorLimit) {
      this.fatal(nowhere, note(`stopping after ${errorLimit} errors`));
    }
  }

  fatal(place: SourceLocation, message: Message, ...notes: Remark[]): never {
    this.report(place, message, ...notes);
    this.isAbandoned = true;
    throw new Abandoned(message.text);
  }

  /** Called between stages, so that none runs on input that an earlier one rejected. */
  stopOnErrors(): void {
    if (this.errorCount > 0) throw new Abandoned('errors were reported');
  }

  /** If not, the warning is off everywhere in the text that has been read so far. */
  mayWarn(message: Message): boolean {
    if (this.warningFlags.includes('-w')) return false;
    if (this.localFlags.enablesWarnings) return true;
    if (this.warningFlags.length === 0) return message.group === 'default';
    const key = `${message.flag} ${message.group}`;
    const isOn = this.answers.get(key) ?? severityUnder(this.warningFlags, message) !== undefined;
    this.answers.set(key, isOn);
    return isOn;
  }

  private severityOfWarning(place: SourceLocation, message: Message): Severity | undefined {
    if (this.warningFlags.includes('-w') || this.reported.length >= warningLimit) return undefined;
    const at = caretOf(place);
    if (at !== nowhere && this.sources.resolve(at).file.isSystem) return undefined;
    return severityUnder([...this.warningFlags, ...this.localFlags.at(at)], message);
  }
}

function severityUnder(flags: readonly string[], { flag, group }: Message): Severity | undefined {
  const last = (on: string[], off: string): boolean | undefined => {
    const found = flags.findLast((given) => given === off || on.includes(given));
    return found === undefined ? undefined : found !== off;
  };
  const family = families.find(([, members]) => members.test(flag ?? ''))?.[0];
  const enabled =
    last([`-W${flag}`, `-Werror=${flag}`], `-Wno-${flag}`) ??
    (family ? last([`-W${family}`, `-Werror=${family}`], `-Wno-${family}`) : undefined) ??
    (group === 'default' || flags.includes(`-W${group}`));
  if (!enabled) return undefined;
  const raised =
    last([`-Werror=${flag}`], `-Wno-error=${flag}`) ??
    (family ? last([`-Werror=${family}`], `-Wno-error=${family}`) : undefined) ??
    (flag !== neverRaised && last(['-Werror'], '-Wno-error'));
  return raised ? 'error' : 'warning';
}

export function caretOf(place: SourceLocation): Location {
  if (typeof place === 'string') return nowhere;
  return typeof place === 'number' ? place : (place.caret ?? place.start);
}
