// The names that may follow `-W`. Any other is probably misspelt.

import { nearest } from './suggest.ts';

/** The catalogue's names that GCC lacks. */
const ownNames = `
  assembler atomic-access constraint-violation decimal-argument decimal-from-binary
  decimal-literal decimal-rounding excess-initializers extra-tokens ignored-specifiers
  implicitly-unsigned-literal invalid-noreturn macro-redefined pointer-integer-compare
  pointer-type-mismatch switch-empty-range tentative-definition-array undefined-internal
  unknown-escape-sequence unknown-warning-option unused-command-line-argument visibility`;

/** What `gcc --help=warnings` lists. Those that the catalogue lacks do nothing. */
const gccNames = `
  NSObject-attribute abi abi-tag absolute-value address address-of-packed-member
  aggregate-return aggressive-loop-optimizations aliasing align-commons aligned-new all
  alloc-size alloc-size-larger-than alloc-zero alloca alloca-larger-than ampersand
  argument-mismatch arith-conversion array-bounds array-compare array-parameter
  array-temporaries assign-intercept attribute-alias attribute-warning attributes
  bad-function-cast bidi-chars bool-compare bool-operation builtin-declaration-mismatch
  builtin-macro-redefined c++-compat c++0x-compat c++11-compat c++11-extensions c++14-compat
  c++14-extensions c++17-compat c++17-extensions c++1z-compat c++20-compat c++20-extensions
  c++23-compat c++23-extensions c++26-compat c++2a-compat c-binding-type c11-c23-compat
  c11-c2x-compat c23-c2y-compat c23-extensions c90-c99-compat c99-c11-compat
  calloc-transposed-args cannot-profile cast-align cast-function-type cast-qual cast-result
  catch-value char-subscripts character-truncation chkp class-conversion class-memaccess
  clobbered comma-subscript comment comments compare-distinct-pointer-types compare-reals
  complain-wrong-lang conditionally-supported conversion conversion-extra conversion-null
  coverage-invalid-line-number coverage-mismatch cpp ctad-maybe-unsupported ctor-dtor-privacy
  dangling-else dangling-pointer dangling-reference date-time declaration-after-statement
  declaration-missing-parameter-type delete-incomplete delete-non-virtual-dtor deprecated
  deprecated-copy deprecated-copy-dtor deprecated-declarations deprecated-enum-enum-conversion
  deprecated-enum-float-conversion deprecated-non-prototype designated-init
  disabled-optimization discarded-array-qualifiers discarded-qualifiers div-by-zero do-subscript
  double-promotion duplicate-decl-specifier duplicated-branches duplicated-cond effc++
  empty-body endif-labels enum-compare enum-conversion enum-int-mismatch
  error-implicit-function-declaration exceptions expansion-to-defined extra extra-semi
  fatal-errors flex-array-member-not-at-end float-conversion float-equal format
  format-contains-nul format-diag format-extra-args format-nonliteral format-overflow
  format-security format-signedness format-truncation format-y2k format-zero-length
  frame-address frame-larger-than free-labels free-nonheap-object frontend-loop-interchange
  function-elimination hardened header-guard hsa if-not-aligned ignored-attributes
  ignored-qualifiers implicit implicit-fallthrough implicit-function-declaration implicit-int
  implicit-interface implicit-procedure import inaccessible-base incompatible-pointer-types
  infinite-recursion inherited-variadic-ctor init-list-lifetime init-self inline int-conversion
  int-in-bool-context int-to-pointer-cast integer-division interference-size intrinsic-shadow
  intrinsics-std invalid-constexpr invalid-imported-macros invalid-memory-model invalid-offsetof
  invalid-pch invalid-utf8 jump-misses-init larger-than leading-whitespace line-truncation
  literal-suffix logical-not-parentheses logical-op long-long lto-type-mismatch main
  maybe-musttail-local-addr maybe-uninitialized memset-elt-size memset-transposed-args
  misleading-indentation mismatched-dealloc mismatched-new-delete mismatched-tags
  missing-attributes missing-braces missing-declarations missing-field-initializers
  missing-format-attribute missing-include-dirs missing-noreturn missing-parameter-name
  missing-parameter-type missing-profile missing-prototypes missing-requires
  missing-template-keyword missing-variable-declarations mudflap multichar multiple-inheritance
  multistatement-macros musttail-local-addr namespaces narrowing nested-externs noexcept
  noexcept-type non-template-friend non-virtual-dtor nonnull nonnull-compare normalized nrvo
  null-dereference objc-root-class odr old-style-cast old-style-declaration old-style-definition
  openacc-parallelism openmp openmp-simd overflow overlength-strings overloaded-virtual
  override-init override-init-side-effects overwrite-recursive packed packed-bitfield-compat
  packed-not-aligned padded parentheses pedantic pedantic-cast pedantic-param-names
  pessimizing-move placement-new pmf-conversions pointer-arith pointer-compare pointer-sign
  pointer-to-int-cast pragmas prio-ctor-dtor property-assign-default protocol psabi
  range-loop-construct real-q-constant realloc-lhs realloc-lhs-all redundant-decls
  redundant-move redundant-tags register reorder restrict return-local-addr return-mismatch
  return-type scalar-storage-order selector self-move sequence-point shadow
  shadow-compatible-local shadow-ivar shadow-local shift-count-negative shift-count-overflow
  shift-negative-value shift-overflow sign-compare sign-conversion sign-promo sized-deallocation
  sizeof-array-argument sizeof-array-div sizeof-pointer-div sizeof-pointer-memaccess speculative
  stack-protector stack-usage strict-aliasing strict-flex-arrays strict-null-sentinel
  strict-overflow strict-prototypes strict-selector-match string-compare stringop-overflow
  stringop-overread stringop-truncation students subobject-linkage suggest-attribute
  suggest-final-methods suggest-final-types suggest-override surprising switch switch-bool
  switch-default switch-enum switch-outside-range switch-unreachable sync-nand synth
  system-headers tabs target-lifetime tautological-compare templates terminate traditional
  traditional-conversion trailing-whitespace trampolines trigraphs trivial-auto-var-init tsan
  type-limits undeclared-selector undef undefined-do-loop underflow unicode uninitialized
  unknown-pragmas unreachable-code unsafe-loop-optimizations unsuffixed-float-constants
  unterminated-string-initialization unused unused-but-set-parameter unused-but-set-variable
  unused-const-variable unused-dummy-argument unused-function unused-label unused-local-typedefs
  unused-macros unused-parameter unused-result unused-value unused-variable use-after-free
  use-without-only useless-cast varargs variadic-macros vector-operation-performance
  verbose-unbounded vexing-parse virtual-inheritance virtual-move-assign vla vla-larger-than
  vla-parameter volatile volatile-register-var write-strings xor-used-as-pow
  zero-as-null-pointer-constant zero-length-bounds zerotrip`;

const knownNames = () => `${ownNames} ${gccNames}`.trim().split(/\s+/);

/** The parts of a flag such as `-Wno-error=name=2`. */
const flagParts = /^(-W(?:no-)?(?:error[=-])?)([^=]*)/;

/** Nothing for a known flag. Otherwise the flag that was probably meant, if there is one. */
export function unknownWarning(flag: string): { readonly near: string | undefined } | undefined {
  const [, prefix, name] = flagParts.exec(flag) ?? [];
  if (name === undefined || /^(error$|analyzer-|larger-than-)/.test(name)) return undefined;
  const names = knownNames();
  if (names.includes(name)) return undefined;
  const near = nearest(name, names);
  return { near: near && prefix + near };
}
