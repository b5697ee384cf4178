// Attributes, in the GNU spelling and in that of C23 (6.7.13).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import { unknownCheckInAttribute } from '../../../diagnostics/catalogue/sanitizers.ts';
import { nearest } from '../../../diagnostics/suggest.ts';
import { type Visibility, visibilities } from '../../../ir/module.ts';
import type { FloatType } from '../../../ir/types.ts';
import { type Check, checksByName, missingChecks } from '../../sanitizers.ts';
import { asksLenience } from '../../syntax/pragmas.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { largestAlignment } from '../../types/layout.ts';
import { stringText } from '../constants/strings.ts';
import { type Checker, report } from '../context.ts';
import { checkIntegerConstant } from '../expressions/expressions.ts';
import { noAttributes } from '../facts.ts';
import type { FunctionDefinition } from '../tree.ts';

/** Where a function has its format and the arguments for it, counting from 1. */
export interface FormatAttribute {
  readonly style: 'printf' | 'scanf';
  readonly format: number;
  /** 0 where they come as a `va_list`. */
  readonly first: number;
}

export interface Attributes {
  readonly align?: number;
  readonly packed?: boolean;
  readonly mayAlias?: boolean;
  /** The size of an integer type, or a floating format. */
  readonly mode?: Mode;
  readonly weak?: boolean;
  readonly common?: boolean;
  readonly alias?: string;
  /** `alias` names a symbol that may be in another file, or nowhere. */
  readonly isWeakReference?: boolean;
  readonly transparent?: boolean;
  readonly section?: string;
  readonly keep?: boolean;
  readonly visibility?: Visibility;
  readonly mayBeUnused?: boolean;
  /** The reason, which may be empty. */
  readonly deprecated?: string;
  readonly noReturn?: boolean;
  readonly returnsTwice?: boolean;
  readonly mustUseResult?: boolean;
  readonly inlining?: FunctionDefinition['inlining'];
  readonly gnuInline?: boolean;
  readonly isLenient?: boolean;
  readonly uncheckedFor?: readonly Check[];
  readonly constructorPriority?: number;
  readonly destructorPriority?: number;
  readonly format?: FormatAttribute;
  /** The function that is given a variable's address when its scope ends. */
  readonly cleanup?: Syntax.Expression;
}

/** The size of an integer, a floating format, or that of each part of a complex number. */
type Mode = number | FloatType | { readonly part: FloatType };

type Reader = (checker: Checker, attribute: Syntax.Attribute) => Attributes | undefined;

const modes = new Map<string, Mode>(
  Object.entries({
    QI: 1,
    byte: 1,
    HI: 2,
    SI: 4,
    DI: 8,
    TI: 16,
    word: 8,
    pointer: 8,
    SF: 'f32',
    DF: 'f64',
    TF: 'f128',
    SC: { part: 'f32' },
    DC: { part: 'f64' },
    TC: { part: 'f128' },
    SD: 'd32',
    DD: 'd64',
    TD: 'd128',
  } as const),
);

const meanings: Record<string, Attributes | Reader> = {
  packed: { packed: true },
  may_alias: { mayAlias: true },
  weak: { weak: true },
  common: { common: true },
  nocommon: { common: false },
  used: { keep: true, mayBeUnused: true },
  unused: { mayBeUnused: true },
  maybe_unused: { mayBeUnused: true },
  noreturn: { noReturn: true },
  _Noreturn: { noReturn: true },
  returns_twice: { returnsTwice: true },
  nodiscard: { mustUseResult: true },
  warn_unused_result: { mustUseResult: true },
  noinline: { inlining: 'never' },
  noipa: { inlining: 'never' },
  always_inline: { inlining: 'always' },
  gnu_inline: { gnuInline: true },
  optimize: (checker, { args }) => {
    const asks = args.some(
      (each) => each.kind === 'string' && asksLenience(stringText(checker, each)),
    );
    return asks ? { isLenient: true } : undefined;
  },
  no_sanitize: (checker, { args }) => ({
    uncheckedFor: args.flatMap((each) => namedChecks(checker, each)),
  }),
  no_sanitize_address: { uncheckedFor: ['address'] },
  no_address_safety_analysis: { uncheckedFor: ['address'] },
  no_sanitize_undefined: { uncheckedFor: checksByName.get('undefined') },
  aligned: (checker, { args }) => ({
    align: args.length === 0 ? largestAlignment : checkAlignment(checker, args[0]),
  }),
  cleanup: (checker, attribute) => {
    const [cleanup] = attribute.args;
    if (cleanup?.kind === 'identifier') return { cleanup };
    report(checker, attribute, messages.cleanupNeedsFunction());
    return undefined;
  },
  alias: (checker, attribute) => ({ alias: textArgument(checker, attribute) }),
  weakref: (checker, attribute) => ({
    isWeakReference: true,
    ...(attribute.args.length > 0 && { alias: textArgument(checker, attribute) }),
  }),
  transparent_union: { transparent: true },
  section: (checker, attribute) => ({ section: textArgument(checker, attribute) }),
  visibility: (checker, attribute) => {
    const text = textArgument(checker, attribute);
    const visibility = visibilities.find((each) => each === text);
    if (text !== undefined && !visibility)
      report(checker, attribute, messages.unknownVisibility(text, visibilities));
    return { visibility };
  },
  deprecated: (checker, attribute) => ({
    deprecated: attribute.args.length === 0 ? '' : textArgument(checker, attribute),
  }),
  constructor: ((checker, attribute) => ({
    constructorPriority: priority(checker, attribute),
  })) satisfies Reader,
  destructor: (checker, attribute) => ({ destructorPriority: priority(checker, attribute) }),
  mode: (checker, attribute) => {
    const name = wordArgument(attribute);
    if (!modes.has(name)) report(checker, attribute, messages.unsupportedMode(name));
    return { mode: modes.get(name) };
  },
  format: (checker, attribute) => {
    const style = wordArgument(attribute).replace('gnu_', '');
    const [format, first] = attribute.args.slice(1).map((each) => numberArgument(checker, each));
    if (format === undefined || first === undefined) return undefined;
    return style === 'printf' || style === 'scanf'
      ? { format: { style, format, first } }
      : undefined;
  },
};

/** These promise or advise, and a program means the same without them. */
const advisory = new Set(
  `access alloc_align alloc_size artificial assume_aligned cold const designated_init error
  externally_visible fallthrough flatten format_arg hot leaf malloc no_icf
  no_instrument_function no_reorder no_sanitize_coverage no_sanitize_thread
  no_stack_protector noclone nonnull nonstring noplt nothrow pure reproducible retain
  returns_nonnull sentinel unavailable unsequenced tls_model warning gcc_struct`.split(/\s+/),
);

/** Ignoring one of these would change what the program does. */
const unsupported = new Set('copy ifunc ms_struct scalar_storage_order vector_size'.split(' '));

/** For `__has_attribute`. */
export function isKnownAttribute(name: string): boolean {
  const bare = withoutUnderscores(name);
  return Object.hasOwn(meanings, bare) || advisory.has(bare);
}

export function readAttributes(
  checker: Checker,
  list: readonly Syntax.Attribute[],
  earlier = noAttributes,
): Attributes {
  if (list.length === 0) return earlier;
  let all = earlier;
  for (const attribute of list) {
    const { name, prefix } = attribute;
    if (prefix !== undefined && prefix !== 'gnu') {
      report(checker, attribute, messages.unknownAttribute(`${prefix}::${name}`, undefined));
    } else if (Object.hasOwn(meanings, name)) {
      const meaning = meanings[name];
      all = merge(
        all,
        (typeof meaning === 'function' ? meaning(checker, attribute) : meaning) ?? noAttributes,
      );
    } else if (unsupported.has(name)) {
      report(checker, attribute, messages.unsupportedAttribute(name));
    } else if (!advisory.has(name)) {
      const meant = nearest(name, [...Object.keys(meanings), ...advisory]);
      report(checker, attribute, messages.unknownAttribute(name, meant));
    }
  }
  return all;
}

/** The later attributes win, except that the strictest alignment does and unchecked names add up. */
export function merge(earlier: Attributes, later: Attributes): Attributes {
  if (earlier === noAttributes) return later;
  if (later === noAttributes) return earlier;
  const align = Math.max(earlier.align ?? 0, later.align ?? 0) || undefined;
  const uncheckedFor = earlier.uncheckedFor?.concat(later.uncheckedFor ?? []) ?? later.uncheckedFor;
  return { ...earlier, ...later, align, uncheckedFor };
}

const alignmentLimit = 2 ** 16;

/** 6.7.5. Zero asks for nothing. */
export function checkAlignment(checker: Checker, at: Syntax.Expression): number | undefined {
  const value = checkIntegerConstant(checker, at, 'alignment')?.value;
  if (!value) return undefined;
  if (value > 0n && value <= alignmentLimit && (value & (value - 1n)) === 0n) return Number(value);
  report(checker, at, messages.invalidAlignment(value, alignmentLimit));
  return undefined;
}

function withoutUnderscores(name: string): string {
  return name.replace(/^__(.+)__$/, '$1');
}

function wordArgument({ args: [first] }: Syntax.Attribute): string {
  return first?.kind === 'identifier' ? withoutUnderscores(first.text) : '';
}

function textArgument(checker: Checker, attribute: Syntax.Attribute): string | undefined {
  const [first] = attribute.args;
  if (first?.kind === 'string') return stringText(checker, first);
  report(checker, attribute, messages.attributeNeedsString(attribute.name));
  return undefined;
}

function namedChecks(checker: Checker, at: Syntax.Expression): Check[] {
  if (at.kind !== 'string') {
    report(checker, at, messages.attributeNeedsString('no_sanitize'));
    return [];
  }
  return stringText(checker, at)
    .split(',')
    .flatMap((name) => {
      if (!checksByName.has(name) && !missingChecks.includes(name)) {
        report(checker, at, unknownCheckInAttribute(name, nearest(name, checksByName.keys())));
      }
      return checksByName.get(name) ?? [];
    });
}

function numberArgument(checker: Checker, at: Syntax.Expression): number | undefined {
  const constant = checkIntegerConstant(checker, at, 'attribute argument');
  return constant && Number(constant.value);
}

const lastPriority = 65535;

function priority(checker: Checker, { args: [first] }: Syntax.Attribute): number {
  return (first && numberArgument(checker, first)) ?? lastPriority;
}
