// Declarations (6.7, 6.9.2).

import * as messages from '../../../diagnostics/catalogue/check.ts';
import type * as Syntax from '../../syntax/tree.ts';
import { compatible } from '../../types/compatible.ts';
import { alignOfType } from '../../types/layout.ts';
import { quoteType } from '../../types/print.ts';
import {
  amended,
  type CType,
  invalidType,
  isComplete,
  isConst,
  isScalar,
  isVariableLength,
  isVariablyModified,
  isVolatile,
  Qualifier,
  qualified,
  voidPointerType,
} from '../../types/types.ts';
import { address } from '../constants/addresses.ts';
import { stringText } from '../constants/strings.ts';
import { type Checker, reject, report } from '../context.ts';
import { fieldWidth } from '../expressions/conversions.ts';
import {
  checkConstantValue,
  checkIntegerConstant,
  checkValue,
} from '../expressions/expressions.ts';
import { libraryCall } from '../expressions/library-call.ts';
import { evaluate, integer, isNumber, newVariable, reference } from '../expressions/nodes.ts';
import { sizeExpression } from '../expressions/sizes.ts';
import { checkInitializer, type InitializerSource } from '../initializers/initializers.ts';
import { defineStatic, privateSymbol } from '../initializers/static-data.ts';
import { checkRegisterName } from '../statements/asm.ts';
import { enterBarrier } from '../statements/jumps.ts';
import type { Entity, Expression, Statement, Variable } from '../tree.ts';
import { warnOfSpecifiers } from '../warnings/constraints.ts';
import { lintShadowing } from '../warnings/lint.ts';
import type { Attributes } from './attributes.ts';
import { checkDeclarator, takeSizes } from './declarators.ts';
import { addAttributes, bind, declareLinked, define, noteInlineForm } from './entities.ts';
import { type CheckedSpecifiers, checkSpecifiers } from './specifiers.ts';
import { canBeTransparent } from './transparent.ts';

/** One declarator of a declaration, with all that was written for it. */
interface Item {
  readonly name: Syntax.Name;
  type: CType;
  readonly attributes: Attributes;
  readonly specified: CheckedSpecifiers;
  readonly asmLabel: Syntax.StringLiteral | undefined;
  readonly initializer: InitializerSource | undefined;
}

/** Appends what the declaration does at run time to `output`. */
export function checkDeclaration(
  checker: Checker,
  at: Syntax.Declaration,
  output: Statement[],
): void {
  const { specifiers, declarators } = at;
  const standsAlone = declarators.length === 0;
  const mark = checker.sizeEffects.length;
  const specified = checkSpecifiers(checker, specifiers, standsAlone);
  appendSizes(checker, mark, output);
  if (standsAlone && declaresNothing(specifiers)) report(checker, at, messages.declaresNothing());
  else if (standsAlone)
    warnOfSpecifiers(checker, specifiers, 'a declaration that has no declarator');
  const isInferred = specified.missingType === 'inferred';
  if (isInferred && specifiers.types.length > 0 && declarators[1]) {
    report(checker, declarators[1].declarator, messages.autoTypeOfSeveral());
  }
  for (const written of declarators) {
    const { declarator, asmLabel } = written;
    const inferred = isInferred ? inferType(checker, specified, written) : undefined;
    const initializer = inferred?.initializer ?? written.initializer;
    const before = checker.sizeEffects.length;
    const { name, type, attributes } = checkDeclarator(
      checker,
      inferred?.specified ?? specified,
      declarator,
    );
    appendSizes(checker, before, output);
    if (!name) continue;
    const list = listOfNames(declarator);
    if (list) report(checker, list, messages.namesWithoutTypes());
    const item = { name, type, attributes, specified, asmLabel, initializer };
    if (specified.storage?.word === 'typedef') declareTypedef(checker, item);
    else if (type.kind === 'function') declareFunction(checker, item);
    else declareObject(checker, item, output);
  }
}

function appendSizes(checker: Checker, mark: number, output: Statement[]): void {
  if (checker.sizeEffects.length > mark) output.push(...takeSizes(checker, mark).map(evaluate));
}

function listOfNames({ derivations }: Syntax.Declarator): Syntax.Derivation | undefined {
  for (const each of derivations)
    if (each.kind === 'function' && each.names.length > 0) return each;
  return undefined;
}

function declaresNothing({ types }: Syntax.Specifiers): boolean {
  return (
    types.length > 0 && !types.some((type) => type.kind === 'enum' || ('tag' in type && type.tag))
  );
}

/** C23 6.7.10. Before C23, `auto` without a type meant `int`, and we let it where it must. */
function inferType(
  checker: Checker,
  specified: CheckedSpecifiers,
  { declarator, initializer }: Syntax.InitDeclarator,
): Pick<Item, 'specified' | 'initializer'> {
  if (!initializer || initializer.kind === 'list' || declarator.derivations.length > 0) {
    return { specified: { ...specified, missingType: 'implicit' }, initializer };
  }
  const isStatic =
    checker.scope.kind === 'file' || specified.storage?.word === 'static' || specified.isConstexpr;
  const value = (isStatic ? checkConstantValue : checkValue)(checker, initializer);
  if (value.kind === 'load' && fieldWidth(value))
    report(checker, value, messages.inferredFromBitField());
  const type = qualified(value.type, specified.type.qualifiers);
  return {
    specified: { ...specified, type },
    initializer: { kind: 'checked', start: value.start, end: value.end, value },
  };
}

/** 6.7.8 */
function declareTypedef(checker: Checker, item: Item): void {
  const { name, type, attributes, initializer, specified } = item;
  warnOfSpecifiers(checker, specified.written, 'a typedef');
  if (initializer) report(checker, initializer, messages.cannotInitialize('typedef', name.text));
  const isTransparent = attributes.transparent && canBeTransparent(checker, name, type);
  const aligned = alignedTo(type, attributes.align);
  const alias = name.text;
  const written = amended(aligned, isTransparent ? { alias, isTransparent } : { alias });
  const earlier = checker.scope.names.get(name.text);
  const named = earlier?.kind === 'typedef' ? redeclaredType(earlier.type, written) : written;
  bind(checker, name, { kind: 'typedef', type: named, place: name });
  if (isVariablyModified(type)) enterBarrier(checker, name, undefined);
}

function alignedTo(type: CType, align: number | undefined): CType {
  if (align === undefined) return type;
  return type.kind === 'record'
    ? amended(type, { align, isAlignedEarly: !isComplete(type) })
    : amended(type, { align });
}

/** As in GCC, a repeated typedef keeps its attributes, and its alignment can only grow. */
function redeclaredType(earlier: CType, later: CType): CType {
  if (!compatible(earlier, later)) return later;
  const align = later.align ? Math.max(later.align, alignOfType(earlier)) : earlier.align;
  return amended(later, { align, mayAlias: earlier.mayAlias || later.mayAlias });
}

export function checkFunctionSpecifiers(
  checker: Checker,
  { storage, isConstexpr, isThreadLocal, written: at }: CheckedSpecifiers,
  name: Syntax.Name | undefined,
): void {
  warnOfSpecifiers(checker, at, name?.text === 'main' ? "the declaration of 'main'" : 'a function');
  if (isConstexpr) report(checker, at, messages.misplacedSpecifier('constexpr', 'a function'));
  if (isThreadLocal) report(checker, at, messages.misplacedSpecifier('thread_local', 'a function'));
  if (!storage || storage.word === 'extern') return;
  if (storage.word !== 'static')
    report(checker, storage, messages.misplacedSpecifier(storage.word, 'a function'));
  else if (checker.scope.kind !== 'file') {
    report(
      checker,
      storage,
      messages.misplacedSpecifier('static', 'a function declared in a block'),
    );
  }
}

function declareFunction(checker: Checker, item: Item): void {
  const { name, specified, initializer } = item;
  checkFunctionSpecifiers(checker, specified, name);
  if (isVariablyModified(item.type))
    report(checker, name, messages.variablyModifiedFunction(name.text));
  if (initializer) report(checker, initializer, messages.cannotInitialize('function', name.text));
  const entity = declareLinked(checker, specified, name, item.type);
  noteInlineForm(checker, entity, specified);
  applyAttributes(checker, entity, item);
}

function applyAttributes(checker: Checker, entity: Entity, item: Item): void {
  const { name, type, attributes, asmLabel } = item;
  addAttributes(checker, entity, name, type, attributes);
  if (!asmLabel) return;
  const { facts } = entity;
  if (facts.isRegister) facts.register = checkRegisterName(checker, asmLabel);
  else {
    const label = stringText(checker, asmLabel);
    facts.asmLabel ??= label;
    entity.symbol = facts.asmLabel;
    if (label !== facts.asmLabel)
      report(checker, asmLabel, messages.keepsEarlier('assembler name', name.text, facts.asmLabel));
  }
}

function declareObject(checker: Checker, item: Item, output: Statement[]): void {
  const { name, specified, initializer } = item;
  item.type = objectType(checker, item);
  const word = specified.storage?.word;
  const atFileScope = checker.scope.kind === 'file';
  if (word === 'register') warnOfSpecifiers(checker, specified.written, "a 'register' variable");
  else if (word === 'extern') warnOfSpecifiers(checker, specified.written, "an 'extern' variable");
  else warnOfSpecifiers(checker, specified.written, 'a variable');
  if (specified.isInline) report(checker, name, messages.inlineObject(name.text));
  if (specified.storage && atFileScope && (word === 'auto' || word === 'register')) {
    report(
      checker,
      specified.storage,
      messages.misplacedSpecifier(word, 'a variable at file scope'),
    );
  }
  if (specified.isThreadLocal && !atFileScope && !word)
    report(checker, name, messages.automaticThreadLocal(name.text));
  if (specified.isConstexpr && !initializer)
    report(checker, name, messages.constexprWithoutValue(name.text));
  if (atFileScope || word === 'extern') declareLinkedObject(checker, item);
  else declareLocal(checker, item, output);
}

/** 6.7p7, 6.7.5p4, 6.7.6.2p2 */
function objectType(checker: Checker, { name, type, specified, initializer }: Item): CType {
  const word = specified.storage?.word;
  if (specified.alignas && specified.alignas < alignOfType(type)) {
    report(
      checker,
      name,
      messages.alignmentTooSmall(specified.alignas, quoteType(type), alignOfType(type)),
    );
  }
  if (word === 'extern' ? isVariablyModified(type) : word === 'static' && isVariableLength(type)) {
    return reject(checker, name, messages.staticVariableLength(name.text)).type;
  }
  const mayWait =
    !initializer && (word === 'extern' || (checker.scope.kind === 'file' && type.kind !== 'void'));
  if (!mayWait && !isComplete(type) && !(initializer && type.kind === 'array')) {
    report(checker, name, messages.incompleteType('variable', name.text, quoteType(type)));
    return invalidType;
  }
  return specified.isConstexpr ? qualified(type, Qualifier.const) : type;
}

function declareLinkedObject(checker: Checker, item: Item): void {
  const { name, specified, initializer } = item;
  const entity = declareLinked(checker, specified, name, item.type);
  const { facts } = entity;
  applyAttributes(checker, entity, item);
  if (initializer && checker.scope.kind !== 'file') {
    report(checker, initializer, messages.cannotInitialize("local 'extern' variable", name.text));
  } else if (initializer && entity.kind === 'variable') {
    define(checker, entity, name);
    facts.isConstexpr = specified.isConstexpr;
    defineStatic(checker, entity, initializer);
  } else if (specified.storage?.word !== 'extern' && facts.state === 'declared') {
    facts.state = 'tentative';
    entity.place = name;
  }
}

function declareLocal(checker: Checker, item: Item, output: Statement[]): void {
  const { name, type, specified, initializer } = item;
  const word = specified.storage?.word;
  const isStatic = word === 'static' || specified.isConstexpr;
  const storage = isStatic ? 'static' : isVariableLength(type) ? 'dynamic' : 'automatic';
  const variable = newVariable(name, name.text, type, storage);
  const { facts } = variable;
  facts.state = 'defined';
  variable.isThreadLocal = isStatic && specified.isThreadLocal;
  facts.isRegister = word === 'register';
  facts.isConstexpr = specified.isConstexpr;
  if (isStatic) {
    variable.symbol = privateSymbol(checker, `${name.text}.`);
    checker.statics.push(variable);
  }
  applyAttributes(checker, variable, item);
  lintShadowing(checker, name);
  bind(checker, name, { kind: 'entity', entity: variable, place: name });
  if (isVariablyModified(type))
    enterBarrier(checker, name, storage === 'dynamic' ? variable : undefined);
  if (storage === 'dynamic') allocate(checker, variable, initializer, output);
  else if (!initializer) {
    const canBeUnset = !isStatic && isScalar(type) && !isVolatile(type) && !facts.register;
    if (canBeUnset) facts.unsetSince = checker.function?.flow.reentries;
    // Each time that the declaration is reached, the value becomes indeterminate (6.2.4p6).
    if (facts.unsetSince)
      output.push({ kind: 'forget', start: name.start, end: name.end, variable });
  } else if (isStatic) defineStatic(checker, variable, initializer);
  else output.push(initialize(checker, variable, initializer));
  if (item.attributes.cleanup && !isStatic) arrangeCleanup(checker, name, item.attributes.cleanup);
}

/** GNU C: `callee(&name)` runs on every way out of the scope. */
function arrangeCleanup(checker: Checker, name: Syntax.Name, callee: Syntax.Expression): void {
  const span = { start: callee.start, end: callee.end };
  const operand = { kind: 'identifier', ...span, text: name.text } as const;
  const args = [{ kind: 'unary', ...span, operator: '&', operand } as const];
  enterBarrier(
    checker,
    name,
    undefined,
    checkValue(checker, { kind: 'call', ...span, callee, args }),
  );
}

function initialize(checker: Checker, variable: Variable, at: InitializerSource): Statement {
  const { type, clear, entries } = checkInitializer(checker, variable.type, at, 'automatic');
  variable.type = type;
  if (isConst(type) && isScalar(type) && entries.every(({ value }) => isNumber(value))) {
    variable.facts.constant = entries;
  }
  return { kind: 'initialize', start: variable.place.start, end: at.end, variable, clear, entries };
}

/** C23 6.7.11p4: a variable-length array takes no initialiser but the empty one. */
function allocate(
  checker: Checker,
  variable: Variable,
  initializer: InitializerSource | undefined,
  output: Statement[],
): void {
  const { place } = variable;
  const size = sizeExpression(checker, place, variable.type);
  output.push({ kind: 'allocate', start: place.start, end: place.end, variable, size });
  if (initializer?.kind === 'list' && initializer.items.length === 0) {
    output.push(evaluate(zeroFill(checker, variable, size)));
  } else if (initializer)
    report(checker, initializer, messages.cannotInitialize('variable-length array', variable.name));
}

function zeroFill(checker: Checker, variable: Variable, size: Expression): Expression {
  const at = variable.place;
  const operands = [address(at, reference(at, variable), voidPointerType), integer(at, 0), size];
  return libraryCall(checker, at, 'memset', voidPointerType, operands);
}

/** 6.7.10 */
export function checkStaticAssertion(checker: Checker, at: Syntax.StaticAssertion): void {
  if (checkIntegerConstant(checker, at.condition, 'asserted condition')?.value !== 0n) return;
  report(
    checker,
    at.condition,
    messages.assertionFailed(at.message && stringText(checker, at.message)),
  );
}
