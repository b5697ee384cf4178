// The syntax tree: what was written, with no meaning attached. The parser knows only which names
// are typedefs; every constraint of the language is left to the checker.
//
// Text is source text, one character for each byte. Chains of `else if`, labels, commas and
// declarator parts are arrays. The `left` of a binary operator and the `whenFalse` of a conditional
// nest without bound, so walk them in a loop; the parser limits every other kind of nesting.

import type { Location, Span } from '../../diagnostics/source.ts';
import type { Visibility } from '../../ir/module.ts';

/** An identifier. Universal character names have become UTF-8. */
export interface Name extends Span {
  readonly text: string;
}

export interface TranslationUnit {
  /** These may be parsed as they are asked for, and the fields below then follow along. */
  readonly items: Iterable<ExternalItem>;
  /** Set after a syntax error: the names in the text that the tree leaves out. */
  readonly lostNames: ReadonlySet<string> | undefined;
  /** How many items were complete before the first error. */
  readonly intactItems: number;
}

export type ExternalItem = Declaration | FunctionDefinition | StaticAssertion | Pragma | FileAsm;

// Declarations (C23 6.7)

export interface Declaration extends Span {
  readonly kind: 'declaration';
  readonly specifiers: Specifiers;
  readonly declarators: readonly InitDeclarator[];
}

export interface InitDeclarator {
  readonly declarator: Declarator;
  /** `asm("name")`: the symbol's name, or a variable's register. */
  readonly asmLabel: StringLiteral | undefined;
  readonly initializer: Initializer | undefined;
}

export interface FunctionDefinition extends Span {
  readonly kind: 'function';
  readonly specifiers: Specifiers;
  /** Its first derivation is a function. */
  readonly declarator: Declarator;
  /** The declarations between an old-style parameter list and the body. */
  readonly oldStyle: readonly Declaration[];
  readonly body: CompoundStatement;
}

export interface StaticAssertion extends Span {
  readonly kind: 'staticAssert';
  readonly condition: Expression;
  readonly message: StringLiteral | undefined;
}

export interface FileAsm extends Span {
  readonly kind: 'fileAsm';
  readonly text: StringLiteral;
}

/** Keywords stand in one spelling: `__signed__` is `signed`, and `_Bool` is `bool`. */
export interface Keyword<Word extends string> extends Span {
  readonly word: Word;
}

export type StorageClass =
  'typedef' | 'extern' | 'static' | 'auto' | 'register' | 'constexpr' | 'thread_local';
export type Qualifier = 'const' | 'volatile' | 'restrict' | '_Atomic';
export type FunctionSpecifier = 'inline' | '_Noreturn';
export type TypeWord =
  | 'void'
  | 'bool'
  | 'char'
  | 'short'
  | 'int'
  | 'long'
  | 'signed'
  | 'unsigned'
  | 'float'
  | 'double'
  | `_Float${32 | 64 | 128 | '32x' | '64x'}`
  | '_Complex'
  | '_BitInt'
  | '__int128'
  | '__int128_t'
  | '__uint128_t'
  | '_Decimal32'
  | '_Decimal64'
  | '_Decimal128'
  | '__builtin_va_list'
  | '__auto_type';

/** Any of the lists may be empty, `types` included. */
export interface Specifiers extends Span {
  readonly storage: readonly Keyword<StorageClass>[];
  readonly qualifiers: readonly Keyword<Qualifier>[];
  readonly functionSpecifiers: readonly Keyword<FunctionSpecifier>[];
  readonly types: readonly TypeSpecifier[];
  readonly alignments: readonly (TypeName | Expression)[];
  readonly attributes: readonly Attribute[];
}

export type TypeSpecifier =
  /** Only `_BitInt` has a width. */
  | (Keyword<TypeWord> & { readonly kind: 'keyword'; readonly width?: Expression })
  | (Name & { readonly kind: 'typedefName' })
  | RecordSpecifier
  | EnumSpecifier
  | TypeofSpecifier;

export interface RecordSpecifier extends Span {
  readonly kind: 'struct' | 'union';
  readonly tag: Name | undefined;
  /** Absent where there are no braces. */
  readonly members: readonly (MemberDeclaration | StaticAssertion | Pragma)[] | undefined;
  /** Those after the keyword and those after the closing brace. */
  readonly attributes: readonly Attribute[];
}

export interface MemberDeclaration extends Span {
  readonly kind: 'member';
  readonly specifiers: Specifiers;
  /** Empty for an anonymous structure or union. An unnamed bit-field has a nameless declarator. */
  readonly declarators: readonly MemberDeclarator[];
}

export interface MemberDeclarator {
  readonly declarator: Declarator;
  readonly width: Expression | undefined;
}

export interface EnumSpecifier extends Span {
  readonly kind: 'enum';
  readonly tag: Name | undefined;
  /** The type after a colon. */
  readonly underlying: Specifiers | undefined;
  readonly enumerators: readonly Enumerator[] | undefined;
  readonly attributes: readonly Attribute[];
}

export interface Enumerator {
  readonly name: Name;
  readonly value: Expression | undefined;
  readonly attributes: readonly Attribute[];
}

/** `typeof(...)`, `typeof_unqual(...)` or `_Atomic(...)`. */
export interface TypeofSpecifier extends Span {
  readonly kind: 'typeof';
  readonly isAtomic: boolean;
  readonly unqualified: boolean;
  readonly operand: TypeName | Expression;
}

/** `__attribute__((name(args)))` or `[[prefix::name(args)]]`, without any outer `__`. */
export interface Attribute extends Span {
  readonly name: string;
  readonly prefix: string | undefined;
  /** A bare word, such as `printf` in `format(printf, 1, 2)`, is an identifier expression. */
  readonly args: readonly Expression[];
}

export interface Declarator extends Span {
  readonly name: Name | undefined;
  /** From the name outwards: `*a[3]` is an array, then a pointer. The last meets the specifiers. */
  readonly derivations: readonly Derivation[];
  /** Those written anywhere in or after the declarator, but for the `alignments` of a pointer. */
  readonly attributes: readonly Attribute[];
}

export type Derivation = PointerDerivation | ArrayDerivation | FunctionDerivation;

export interface PointerDerivation extends Span {
  readonly kind: 'pointer';
  readonly qualifiers: readonly Keyword<Qualifier>[];
  /** The `aligned` attributes after the `*`, which apply to this pointer type. */
  readonly alignments: readonly Attribute[];
}

export interface ArrayDerivation extends Span {
  readonly kind: 'array';
  readonly length: Expression | '*' | undefined;
  readonly qualifiers: readonly Keyword<Qualifier>[];
  readonly isStatic: boolean;
}

/** `()` has no parameters, no names and no ellipsis. `(void)` has one parameter. */
export interface FunctionDerivation extends Span {
  readonly kind: 'function';
  readonly parameters: readonly Parameter[];
  readonly variadic: boolean;
  /** An old-style identifier list. */
  readonly names: readonly Name[];
}

export interface Parameter extends Span {
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}

export interface TypeName extends Span {
  readonly kind: 'typeName';
  /** Only a compound literal's may hold a storage class. */
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}

export type Initializer = Expression | InitializerList;

export interface InitializerList extends Span {
  readonly kind: 'list';
  readonly items: Sequence<InitializerItem>;
}

/** An array, or a long list that makes its items as they are read. Read it in order. */
export interface Sequence<Item> extends Iterable<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

export interface InitializerItem {
  readonly designators: readonly Designator[];
  readonly value: Initializer;
}

export type Designator =
  | (Span & { readonly kind: 'field'; readonly name: Name })
  /** `last` is set in `[first ... last]`. */
  | (Span & { readonly kind: 'index'; readonly index: Expression; readonly last?: Expression });

// Pragmas (C23 6.10.8). The preprocessor has dealt with any other.

export type PragmaSwitch = 'ON' | 'OFF' | 'DEFAULT';

export type BinaryDirection =
  'FE_DYNAMIC' | 'FE_TONEAREST' | 'FE_TOWARDZERO' | 'FE_UPWARD' | 'FE_DOWNWARD';

export type DecimalDirection =
  | 'FE_DEC_DYNAMIC'
  | 'FE_DEC_TONEAREST'
  | 'FE_DEC_TONEARESTFROMZERO'
  | 'FE_DEC_TOWARDZERO'
  | 'FE_DEC_UPWARD'
  | 'FE_DEC_DOWNWARD'
  | 'FE_DEC_AWAYFROMZERO'
  | 'FE_DEC_TONEARESTTOWARDZERO';

export type PragmaSetting =
  | {
      readonly name: 'FP_CONTRACT' | 'FENV_ACCESS' | 'FLOAT_CONST_DECIMAL64';
      readonly value: PragmaSwitch;
    }
  | { readonly name: 'FENV_ROUND'; readonly value: BinaryDirection }
  | { readonly name: 'FENV_DEC_ROUND'; readonly value: DecimalDirection }
  /** The greatest member alignment from here on, if any. `push` and `pop` are already resolved. */
  | { readonly name: 'pack'; readonly value: number | undefined }
  | { readonly name: 'weak'; readonly value: string }
  /** For the rest of the file, optimise as under `-fwrapv -fno-strict-aliasing`. */
  | { readonly name: 'visibility'; readonly value: Visibility | undefined }
  | { readonly name: 'lenient' };

export interface Pragma extends Span {
  readonly kind: 'pragma';
  readonly setting: PragmaSetting;
}

// Statements (C23 6.8)

export type BlockItem = Statement | Declaration | StaticAssertion | Pragma;

export interface CompoundStatement extends Span {
  readonly kind: 'compound';
  readonly items: readonly BlockItem[];
}

export type Label = Span &
  (
    | { readonly kind: 'named'; readonly name: Name; readonly attributes: readonly Attribute[] }
    /** `last` is set in `case value ... last`. */
    | { readonly kind: 'case'; readonly value: Expression; readonly last: Expression | undefined }
    | { readonly kind: 'default' }
  );

export interface IfArm {
  readonly condition: Expression;
  readonly body: Statement;
}

export interface ForStatement extends Span {
  readonly kind: 'for';
  readonly initial: Declaration | StaticAssertion | Expression | undefined;
  readonly condition: Expression | undefined;
  readonly step: Expression | undefined;
  readonly body: Statement;
}

export interface AsmOperand extends Span {
  readonly name: Name | undefined;
  readonly constraint: StringLiteral;
  readonly value: Expression;
}

export interface AsmStatement extends Span {
  readonly kind: 'asm';
  readonly template: StringLiteral;
  /** There is no colon, so `%` in the template is an ordinary character. */
  readonly basic: boolean;
  readonly outputs: readonly AsmOperand[];
  readonly inputs: readonly AsmOperand[];
  readonly clobbers: readonly StringLiteral[];
  /** Where an `asm goto` may jump. */
  readonly labels: readonly Name[];
}

export type Statement =
  | CompoundStatement
  | ForStatement
  | AsmStatement
  | (Span &
      (
        | { readonly kind: 'expression'; readonly expression: Expression }
        /** A semicolon, perhaps after attributes such as `fallthrough`. */
        | { readonly kind: 'empty'; readonly attributes: readonly Attribute[] }
        /** Labels before a declaration or a closing brace have an empty body. */
        | { readonly kind: 'labeled'; readonly labels: readonly Label[]; readonly body: Statement }
        | {
            readonly kind: 'if';
            readonly arms: readonly IfArm[];
            readonly otherwise: Statement | undefined;
          }
        | { readonly kind: 'switch'; readonly value: Expression; readonly body: Statement }
        | { readonly kind: 'while'; readonly condition: Expression; readonly body: Statement }
        | { readonly kind: 'do'; readonly condition: Expression; readonly body: Statement }
        | { readonly kind: 'goto'; readonly label: Name }
        | { readonly kind: 'computedGoto'; readonly address: Expression }
        /** `__label__`, which confines labels to the block. */
        | { readonly kind: 'localLabels'; readonly names: readonly Name[] }
        | { readonly kind: 'break' }
        | { readonly kind: 'continue' }
        | { readonly kind: 'return'; readonly value: Expression | undefined }
      ));

// Expressions (C23 6.5). A `caret` marks the operator, so a node is a `SourceLocation`.

export type UnaryOperator = '&' | '*' | '+' | '-' | '~' | '!' | '__real__' | '__imag__';
export type ArithmeticOperator = '*' | '/' | '%' | '+' | '-' | '<<' | '>>' | '&' | '^' | '|';
export type ComparisonOperator = '<' | '>' | '<=' | '>=' | '==' | '!=';
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | '&&' | '||';

/** Adjacent literals, each as spelled, with its prefix and quotes. */
export interface StringLiteral extends Span {
  readonly kind: 'string';
  readonly pieces: readonly (Span & { readonly text: string })[];
}

export interface GenericAssociation {
  /** Absent for `default`. */
  readonly type: TypeName | undefined;
  readonly value: Expression;
}

interface Forms {
  /** Also `__func__`, and every builtin whose operands are all expressions. */
  identifier: { text: string };
  /** A preprocessing number as spelled, valid or not. */
  number: { text: string };
  /** As spelled, with its prefix and quotes. */
  character: { text: string };
  predefined: { word: 'true' | 'false' | 'nullptr' };
  parenthesized: { operand: Expression };
  unary: { operator: UnaryOperator; operand: Expression };
  labelAddress: { label: Name };
  increment: { operator: '++' | '--'; postfix: boolean; operand: Expression; caret: Location };
  binary: { operator: BinaryOperator; left: Expression; right: Expression; caret: Location };
  /** `operator` is that of a compound assignment, without its `=`. */
  assign: {
    operator: ArithmeticOperator | undefined;
    left: Expression;
    right: Expression;
    caret: Location;
  };
  /** `a ?: b` has no `whenTrue`. */
  conditional: {
    condition: Expression;
    whenTrue: Expression | undefined;
    whenFalse: Expression;
    caret: Location;
  };
  comma: { operands: readonly Expression[] };
  call: { callee: Expression; args: readonly Expression[] };
  index: { base: Expression; index: Expression };
  member: { base: Expression; arrow: boolean; name: Name; caret: Location };
  cast: { type: TypeName; operand: Expression };
  compoundLiteral: { type: TypeName; initializer: InitializerList };
  sizeof: { operand: TypeName | Expression };
  alignof: { operand: TypeName | Expression };
  generic: { control: Expression | TypeName; associations: readonly GenericAssociation[] };
  statementExpression: { body: CompoundStatement };
  vaArg: { list: Expression; type: TypeName };
  /** The first designator is a field. */
  offsetof: { type: TypeName; designators: readonly Designator[] };
  typesCompatible: { left: TypeName; right: TypeName };
}

export type ExpressionOf<Kind extends keyof Forms> = {
  [Each in Kind]: Span & { readonly kind: Each } & Readonly<Forms[Each]>;
}[Kind];

export type Expression = ExpressionOf<keyof Forms> | StringLiteral;

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;
