// The typed tree: a translation unit in which every name is resolved and every conversion written
// out, so that lowering needs no rule of C.
//
// Operations on constants are already folded, where that changes no flag. Variable-length arrays
// keep their lengths in hidden variables, and all arithmetic on their sizes is in the tree.
// Two things may nest without limit and must be walked in a loop: the `left` of a `binary`,
// `compare` or `offset`, and the `otherwise` of a `conditional`.

import type { Location, Span } from '../../diagnostics/source.ts';
import type {
  Alias,
  Definition,
  Global,
  IrFunction,
  Linkage,
  StoredAddress,
} from '../../ir/module.ts';
import type { AsmOperand, FloatCondition, InlineAssembly } from '../../ir/values.ts';
import type { Rounding as BinaryRounding } from '../../runtime/binary/index.ts';
import type { Check } from '../sanitizers.ts';
import type { BitField, CType, FunctionType, Member, VariableLength } from '../types/types.ts';
import type { Facts } from './facts.ts';
import type { Scope } from './scope.ts';

export interface TranslationUnit {
  /** What must be emitted. Static and inline functions that nothing names are left out. */
  readonly functions: FunctionDefinition[];
  /** Every object of static storage that the unit defines, those inside functions too. */
  readonly objects: readonly ObjectDefinition[];
  readonly aliases: readonly Alias[];
  readonly weakReferences: readonly string[];
  /** The text of file-scope `asm` declarations. */
  readonly assembly: readonly string[];
  /** For a debugger: the file's names, and the variables that hold the lengths of arrays. */
  readonly scope: Scope;
  readonly lengths: ReadonlyMap<VariableLength, Variable>;
}

/** What the checker learns about an entity from all of its declarations and uses. */
interface EntityCommon {
  /** Empty for a temporary or a compound literal. */
  readonly name: string;
  /** Where it was defined, or else first declared. */
  place: Span;
  /** The assembler's name for a function or a static object. */
  symbol: string;
  isUsed: boolean;
  /** For the checker alone. */
  readonly facts: Facts;
}

export interface Variable extends EntityCommon {
  readonly kind: 'variable';
  type: CType;
  /** A `dynamic` variable is a variable-length array, which an `allocate` statement places. */
  readonly storage: 'static' | 'automatic' | 'dynamic';
  /** Each thread has a copy of this static variable. */
  isThreadLocal: boolean;
  /** It stands for a label, in `&&label`. */
  isLabel: boolean;
  /** It must be in memory, as it must once its address is taken. */
  isAddressed: boolean;
  /** Something other than its initialiser gives it a value. */
  isReassigned: boolean;
  /** At least that of its type, and possibly above 16. */
  align: number;
}

export interface FunctionEntity extends EntityCommon {
  readonly kind: 'function';
  type: FunctionType;
  noReturn: boolean;
  /** `setjmp` and its like. */
  returnsTwice: boolean;
}

export type Entity = Variable | FunctionEntity;

interface DefinitionCommon extends Pick<Definition, 'section' | 'keep' | 'visibility'> {
  readonly linkage: Linkage;
}

export interface FunctionDefinition extends DefinitionCommon {
  readonly entity: FunctionEntity;
  /** With the types in which they arrive: an old-style body starts by narrowing its own. */
  readonly parameters: readonly Variable[];
  /** The hidden variables that hold the lengths of its arrays. */
  readonly lengths: readonly Variable[];
  /** Control may reach its end. That of `main` ends with `return 0`. */
  readonly body: Block;
  /** The parameters, and the names that the body declares outside its inner blocks. */
  readonly scope: Scope;
  /** The labels whose addresses are taken, and the objects that stand for them. */
  readonly addressedLabels: ReadonlyMap<Label, Variable>;
  /** It calls `setjmp` or its like. */
  readonly mayReturnTwice: boolean;
  readonly inlining: IrFunction['inlining'];
  /** To be optimised as under `-fwrapv -fno-strict-aliasing`. */
  readonly isLenient?: boolean;
  /** The run-time checks that an attribute turns off. */
  readonly uncheckedFor?: readonly Check[];
  /** The priority, where an attribute has it run before or after `main`. */
  readonly constructorPriority?: number;
  readonly destructorPriority?: number;
}

export interface ObjectDefinition extends DefinitionCommon {
  readonly variable: Variable;
  /** Larger than its type where a flexible array member is initialised. */
  readonly size: number;
  readonly readOnly: boolean;
  readonly data: StaticData;
}

/** An initial value in the target's byte order and decimal encoding. Lists are sorted by offset. */
export interface StaticData extends Pick<Global, 'bytes' | 'decimals'> {
  readonly addresses: readonly DataAddress[];
}

/** Lowering completes it in place, since a table may have millions. */
interface DataAddress extends StoredAddress {
  /** Empty while there is a target, which a later declaration may rename. */
  symbol: string;
  /** An entity, or the bytes of a string literal. */
  target?: Entity | string | undefined;
}

export interface StaticAddress {
  readonly target: Entity | StringLiteral;
  readonly addend: number;
  /** Makes it the distance from another label, in a field of this size. */
  readonly from?: { readonly symbol: string; readonly size: 1 | 2 | 4 | 8 };
}

/** The initial value of an automatic object. */
export interface Initializer {
  /** The whole object is set to zero first. */
  readonly clear: boolean;
  /** Stored in order. They may overlap, and the later one wins. */
  readonly entries: readonly InitializerEntry[];
}

export interface InitializerEntry {
  readonly offset: number;
  readonly bitField: BitField | undefined;
  /** Has the type of what it initialises. An array stands for a copy of all its bytes. */
  readonly value: Expression;
}

/** The modes that `FENV_DEC_ROUND` and `FENV_ROUND` fix. One that is absent is dynamic. */
export interface ConstantRounding {
  /** A code of the DFSR. */
  readonly decimalRounding?: number;
  /** A code of the FSR. */
  readonly binaryRounding?: BinaryRounding;
}

/** The pragmas in force at a floating operation. */
export interface FloatingState extends ConstantRounding {
  /** `-ffp-contract` and `FP_CONTRACT` allow fusing. */
  readonly contract: boolean;
  /** `FP_CONTRACT` has decided that, so the option has no say. */
  readonly overridesOption?: boolean;
}

interface Node {
  /** Parentheses widen these. */
  start: Location;
  end: Location;
  /** Qualified only on an lvalue. */
  readonly type: CType;
  /** The operator. */
  readonly caret?: Location;
}

export type Category = 'arithmetic' | 'extension' | undefined;

interface Constant extends Node {
  /**
   * Which rule of 6.6 makes it a constant: that of `arithmetic` constant expressions, or none, so
   * that folding it is an `extension`. Absent for a literal, a named constant, an integer constant
   * expression, and a cast of one to a pointer.
   */
  readonly category: Category;
}

/** Within the range of its type, which is an integer or a pointer type. */
export interface IntegerConstant extends Constant {
  readonly kind: 'integer';
  readonly value: bigint;
  /** The width of the bit-field that it was read from. */
  readonly fieldWidth?: number;
}

export interface FloatingConstant extends Constant {
  readonly kind: 'floating';
  /** In the target's encoding, as in an IR constant. */
  readonly bits: bigint;
  /** Where it is a literal in decimal notation: its text without the suffix, for messages. */
  readonly digits?: string;
}

/**
 * A complex value made of its parts. The checker writes all complex arithmetic with these, with
 * real operations and with a `member` for a part, so no operator or conversion has a complex type.
 */
export interface ComplexValue extends Node {
  readonly kind: 'complex';
  readonly parts: readonly [real: Expression, imaginary: Expression];
}

/** A read-only array. */
export interface StringLiteral extends Node {
  readonly kind: 'string';
  /** One character for each byte of the array: the terminator too, and wide units big-endian. */
  readonly bytes: string;
}

export interface EntityReference extends Node {
  readonly kind: 'entity';
  readonly entity: Entity;
}

export interface Dereference extends Node {
  readonly kind: 'dereference';
  readonly pointer: Expression;
}

export interface MemberAccess extends Node {
  readonly kind: 'member';
  /** An lvalue, or any other expression of record or complex type, as in `f().x`. */
  readonly record: Expression;
  readonly member: Member;
}

/** Initialises `variable`, which is automatic, each time that it is evaluated. */
export interface CompoundLiteral extends Node {
  readonly kind: 'compound';
  readonly variable: Variable;
  readonly initializer: Initializer;
}

/** What has an address. It is never an operand where a value is meant: `load` stands between. */
export type Lvalue = StringLiteral | EntityReference | Dereference | MemberAccess | CompoundLiteral;

/** `load` reads a scalar or a whole record. `address` is `&` and also decay to a pointer. */
export interface LvalueUse extends Node {
  readonly kind: 'load' | 'address';
  readonly lvalue: Lvalue;
}

/**
 * From any scalar to any scalar, or from anything to `void`. Where the result is `_Bool` the
 * operand is already an integer that is 0 or 1.
 */
export interface Conversion extends Node {
  readonly kind: 'convert';
  readonly operand: Expression;
  readonly state: FloatingState;
  readonly isCast: boolean;
}

/** The operand has the result's type, except for `!`, whose operand is a `Condition`. */
export interface Unary extends Node {
  readonly kind: 'unary';
  readonly operator: '-' | '~' | '!';
  readonly operand: Expression;
}

export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';

/** Both operands have the result's promoted type, but a shift count is any one-word integer. */
export interface Binary extends Node {
  readonly kind: 'binary';
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  readonly state: FloatingState;
}

/** The pointer `left` moved by `right * scale` bytes. `right` is a `long`; `scale` is signed. */
export interface PointerOffset extends Node {
  readonly kind: 'offset';
  readonly left: Expression;
  readonly right: Expression;
  readonly scale: number;
  /** Set on the subscript of an array of known length. In `&a[n]` the index may be the end. */
  bound?: {
    readonly array: CType;
    readonly length: Expression;
    readonly mayBeEnd: boolean;
  };
}

/** Of two pointers, or two operands of one promoted type. The result is an `int`. */
export interface Comparison extends Node {
  readonly kind: 'compare';
  /** `lg` and `unordered` are for floating operands only. */
  readonly condition: FloatCondition;
  /** A quiet NaN raises invalid. */
  readonly signalling: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

/** An integer of one word or a pointer, which holds if it is not zero. */
export type Condition = Expression;

export interface Logical extends Node {
  readonly kind: 'logical';
  readonly operator: '&&' | '||';
  readonly operands: readonly Condition[];
}

/** Both arms have the result's type, which may be a record or `void`. */
export interface Conditional extends Node {
  readonly kind: 'conditional';
  readonly condition: Condition;
  readonly whenTrue: Expression;
  readonly otherwise: Expression;
}

/** Evaluates `effects` in order and drops their values. */
export interface Sequence extends Node {
  readonly kind: 'sequence';
  readonly effects: readonly Expression[];
  readonly value: Expression;
}

/**
 * `value` has the target's type. The result is what the target then holds, cut to the width of a
 * bit-field. Compound assignment, `++` and `--` are an `update`, whose `value` has one `current`.
 */
export interface Assignment extends Node {
  readonly kind: 'assign' | 'update';
  readonly target: Lvalue;
  readonly value: Expression;
  /** The result is what `current` read instead. */
  readonly isPostfix: boolean;
}

/** Reads the target of the innermost `update` whose `value` holds this node. */
export interface Current extends Node {
  readonly kind: 'current';
  /** The width of the target, if it is a bit-field. */
  readonly fieldWidth?: number;
}

/** It has a rounding mode if it calls a library function that a pragma governs. */
export interface Call extends Node, ConstantRounding {
  readonly kind: 'call';
  /** A pointer. In a direct call it is the `address` of an `entity`. */
  readonly callee: Expression;
  readonly signature: FunctionType;
  /** Converted to the parameters' types, and promoted past them. */
  readonly operands: readonly Expression[];
}

/** The builtins that cannot be written with other nodes. A `va_list` is a `void *`. */
export type BuiltinName =
  /** (): the address of the first unnamed argument. */
  | 'vaStart'
  /** (pointer to the `va_list`): the next argument, of the node's type. */
  | 'vaArg'
  /** (size) */
  | 'alloca'
  /** (): `%fp` without its bias, and the address of the call that led here. */
  | 'frameAddress'
  | 'returnAddress'
  /** (scalars): whether the optimiser finds every one to be a constant, as an `int`. */
  | 'isConstant'
  /** (): traps. */
  | 'unreachable'
  /** (`long`): the same value, which is seldom zero or seldom anything else. */
  | 'likely'
  | 'unlikely'
  /** (`unsigned int` or `unsigned long`), giving `int`. */
  | 'clz'
  | 'ctz'
  | 'popcount'
  /** (unsigned integer of 2, 4 or 8 bytes), giving the same type. */
  | 'bswap'
  /** Operands and result have one floating type, which for the last two is decimal. */
  | 'fabs'
  | 'fma'
  | 'quantize'
  /** (floating value of 4 or 8 bytes): its encoding, as an unsigned integer of that size. */
  | 'bits'
  /** (floating value of 16 bytes): half of its encoding, as an `unsigned long`. */
  | 'highBits'
  | 'lowBits'
  /** (address, expected, desired): what the unsigned integer of 1 to 8 bytes there held. */
  | 'compareAndSwap'
  /** (): no access moves across either. Only at a `fence` does the processor wait for its stores. */
  | 'barrier'
  | 'fence';

export interface Builtin extends Node {
  readonly kind: 'builtin';
  readonly name: BuiltinName;
  readonly operands: readonly Expression[];
  readonly state: FloatingState;
}

/** GNU `({ ... })`. `value` is evaluated after the statements and before the block's `release`. */
export interface StatementExpression extends Node {
  readonly kind: 'statements';
  readonly block: Block;
  readonly value: Expression | undefined;
  /** The width of the bit-field that `value` was read from. */
  readonly fieldWidth?: number;
}

/** What has been reported as wrong. A unit that holds one is never lowered. */
export interface Invalid extends Node {
  readonly kind: 'invalid';
}

export type Expression =
  | IntegerConstant
  | FloatingConstant
  | ComplexValue
  | Lvalue
  | LvalueUse
  | Conversion
  | Unary
  | Binary
  | PointerOffset
  | Comparison
  | Logical
  | Conditional
  | Sequence
  | Assignment
  | Current
  | Call
  | Builtin
  | StatementExpression
  | Invalid;

/** A point that `goto` or `switch` jumps to, known by its identity. */
export interface Label {
  readonly name: string;
  /** How many times `goto` and `&&` name it. */
  uses: number;
}

/** Leaving here puts the stack pointer back to where it was before `release` was allocated. */
interface Exit {
  release: Variable | undefined;
}

interface Enclosing {
  /** It holds a named label, or a case of a `switch` outside it. */
  readonly hasEntry: boolean;
}

export interface Block extends Span, Exit, Enclosing {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
  /** The names that it declares, for a debugger. */
  readonly scope?: Scope;
}

export interface If extends Span {
  readonly kind: 'if';
  /** A whole `else if` chain. */
  readonly branches: readonly { readonly condition: Condition; readonly body: Statement }[];
  readonly otherwise: Statement | undefined;
}

/** `while`, `do` and `for`. The first clause of a `for` stands before it in a block. */
export interface Loop extends Span, Enclosing {
  readonly kind: 'loop';
  readonly condition: Condition | undefined;
  readonly testsFirst: boolean;
  readonly body: Statement;
  readonly step: Expression | undefined;
}

export interface SwitchRange {
  readonly low: bigint;
  readonly high: bigint;
  readonly label: Label;
}

export interface Switch extends Span {
  readonly kind: 'switch';
  /** A promoted integer. */
  readonly value: Expression;
  /** Disjoint, and sorted as values of that type. Stacked cases share one label. */
  readonly cases: readonly SwitchRange[];
  readonly defaultLabel: Label | undefined;
  readonly body: Statement;
}

export interface AsmOutput extends AsmOperand {
  readonly lvalue: Lvalue;
  /** The constraint has `&`. */
  readonly early: boolean;
  /** The constraint has `+`, so the lvalue is an input too. */
  readonly isRead: boolean;
}

export interface AsmInput extends AsmOperand {
  /** For `memory`, the address; for `immediate`, an integer or an address constant. */
  readonly value: Expression;
  readonly tiedTo?: number;
}

/** The template's references count through all of `outputs`, in memory or not, then `inputs`. */
export interface Asm extends Span, Pick<InlineAssembly, 'template' | 'clobbers'> {
  readonly kind: 'asm';
  readonly outputs: readonly AsmOutput[];
  readonly inputs: readonly AsmInput[];
}

export type Statement =
  | Block
  | If
  | Loop
  | Switch
  | Asm
  | (Span & { readonly kind: 'expression'; readonly expression: Expression })
  | (Span & { readonly kind: 'initialize'; readonly variable: Variable } & Initializer)
  /** A scalar's value from an earlier trip is of no more use. */
  | (Span & { readonly kind: 'forget'; readonly variable: Variable })
  /** Takes `size` bytes of stack for a dynamic variable. */
  | (Span & { readonly kind: 'allocate'; readonly variable: Variable; readonly size: Expression })
  /** Marks the point before the next statement. */
  | (Span & { readonly kind: 'label'; readonly label: Label })
  | (Span & Exit & { readonly kind: 'goto'; readonly label: Label })
  | (Span & { readonly kind: 'computedGoto'; readonly address: Expression })
  | (Span & Exit & { readonly kind: 'break' | 'continue' })
  /** The value has the function's result type. It may be absent whatever that type is. */
  | (Span & { readonly kind: 'return'; readonly value: Expression | undefined });
