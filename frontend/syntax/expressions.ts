// The grammar of expressions (C23 6.5) and initialisers (6.7.11).

import type { Token } from '../preprocess/token.ts';
import type { Forms, Rule } from './chevrotain-adapter.ts';
import { Cursor, nameOf, nestingCost } from './cursor.ts';
import { appended, none } from './lists.ts';
import { PackedItems } from './packed-items.ts';
import { precedenceOf } from './precedence.ts';
import type {
  ArithmeticOperator,
  BinaryOperator,
  CompoundStatement,
  Designator,
  Expression,
  GenericAssociation,
  Initializer,
  InitializerItem,
  InitializerList,
  StringLiteral,
  TypeName,
  UnaryOperator,
} from './tree.ts';
import { Tokens as T, usualSpelling } from './vocabulary.ts';

/** An initialiser's items are packed, and their tokens dropped, in runs of about so many tokens. */
const tokensInRun = 2048;

export abstract class ExpressionGrammar extends Cursor {
  protected abstract readonly typeName: Rule<TypeName>;
  protected abstract readonly compound: Rule<CompoundStatement>;

  protected expression(): Expression {
    const first = this.assignment();
    return this.sees(T.Comma) ? this.parse(this.commaOperands, first) : first;
  }

  protected readonly optionalExpression = this.RULE('optionalExpression', () =>
    this.OPTION(() => this.expression()),
  );

  private readonly commaOperands = this.RULE('commaOperands', (first: Expression): Expression => {
    const operands = [first];
    this.MANY(() => {
      this.take(T.Comma);
      operands.push(this.assignment());
    });
    return { kind: 'comma', operands, start: first?.start, end: this.end };
  });

  protected assignment(isConstant = false): Expression {
    const first = this.parse(this.unary);
    return this.next.isInfix ? this.parse(this.infixOperators, first, isConstant) : first;
  }

  protected constantExpression(): Expression {
    return this.assignment(true);
  }

  /** A constant expression stops before `=`. */
  private readonly infixOperators: Rule<Expression, [Expression, boolean]> = this.RULE(
    'infixOperators',
    (first: Expression, isConstant: boolean) => {
      let result = this.next === T.Equals ? first : this.parse(this.binaryOperators, first);
      if (!this.next.isInfix) return result;
      result = this.optional(0, this.conditional, result) ?? result;
      return isConstant ? result : (this.optional(1, this.store, result) ?? result);
    },
  );

  /** Every level of precedence is read in this one loop. */
  private readonly binaryOperators = this.RULE('binaryOperators', (first: Expression) => {
    let result = first;
    let waiting: Waiting | undefined;
    /** Applies the waiting operators that bind at least as tightly as `precedence`. */
    const reduce = (precedence: number) => {
      for (; waiting && waiting.precedence >= precedence; waiting = waiting.outer) {
        result = binary(waiting.left, waiting.operator, result);
      }
    };
    this.MANY(() => {
      const operator = this.take(T.Binary);
      const precedence = precedenceOf(operator.lexeme.image);
      reduce(precedence);
      waiting = { left: result, operator, precedence, outer: waiting };
      result = this.parse(this.unary);
    });
    reduce(0);
    return result;
  });

  private readonly conditional = this.RULE('conditional', (first: Expression): Expression => {
    const arms: { condition: Expression; whenTrue: Expression | undefined; caret: number }[] = [];
    let last = first;
    this.AT_LEAST_ONE(() => {
      const caret = this.take(T.Question).start;
      const depth = this.deepen(nestingCost.bracket);
      const whenTrue = this.parse(this.optionalExpression);
      this.depth = depth;
      this.take(T.Colon);
      arms.push({ condition: last, whenTrue, caret });
      last = this.parse(this.binaryOperators, this.parse(this.unary));
    });
    const { end } = this;
    return arms.reduceRight((whenFalse, { condition, whenTrue, caret }): Expression => {
      const start = condition?.start;
      return { kind: 'conditional', condition, whenTrue, caret, whenFalse, start, end };
    }, last);
  });

  private readonly store = this.RULE('store', (left: Expression): Expression => {
    const { image, start: caret } = this.take(T.Assignment);
    const operator = image === '=' ? undefined : (image.slice(0, -1) as ArithmeticOperator);
    const depth = this.deepen(nestingCost.link * 2);
    const right = this.assignment();
    this.depth = depth;
    return { kind: 'assign', operator, left, right, caret, start: left?.start, end: this.end };
  });

  /** A prefix operator has taken the postfix operators that follow it, so the loop finds none. */
  private readonly unary: Rule<Expression> = this.RULE('unary', () => {
    const { depth } = this;
    if (this.next === T.OpenParen) this.markTypeParen();
    let result = this.choose(this.operands);
    if (this.next.isPostfix) result = this.parse(this.postfixOperators, result);
    this.depth = depth;
    return result;
  });

  private readonly operandForms: Forms<Expression>['DEF'] = [
    { ALT: () => this.identifier(this.take(T.Identifier)) },
    { ALT: () => leaf('number', this.take(T.Number)) },
    { ALT: () => leaf('character', this.take(T.Character)) },
    { ALT: () => this.parse(this.string) },
    { ALT: () => this.parse(this.parenthesized) },
    { ALT: () => this.parse(this.cast) },
    { ALT: () => this.parse(this.prefixed) },
    { ALT: () => this.parse(this.sizeOrAlignment) },
    { ALT: () => this.parse(this.generic) },
    { ALT: () => this.parse(this.typedBuiltin) },
    { ALT: () => this.parse(this.labelAddress) },
  ];
  private readonly operands = { DEF: this.operandForms, ERR_MSG: 'an expression' };

  private identifier(token: Token): Expression {
    const { image } = token.lexeme;
    const predefined = image === 'true' || image === 'false' || image === 'nullptr';
    if (predefined && !this.session.scopes.has(image)) {
      return { kind: 'predefined', word: image, start: token.start, end: token.end };
    }
    return leaf('identifier', token);
  }

  protected readonly string = this.RULE('string', (): StringLiteral => {
    const pieces = [nameOf(this.take(T.String))];
    this.MANY(() => pieces.push(nameOf(this.take(T.String))));
    return { kind: 'string', pieces, start: pieces[0].start, end: this.end };
  });

  private readonly parenthesized = this.RULE('parenthesized', (): Expression => {
    const { start } = this.take(T.OpenParen);
    this.deepen(nestingCost.bracket);
    const body = this.sees(T.OpenBrace) && this.optional(0, this.compound);
    if (body && !this.RECORDING_PHASE) {
      return { kind: 'statementExpression', body, start, end: this.closeParen() };
    }
    const operand = this.expression();
    return { kind: 'parenthesized', operand, start, end: this.take(T.CloseParen).end };
  });

  private closeParen() {
    return this.take(T.CloseParen).end;
  }

  private readonly cast = this.RULE('cast', (): Expression => {
    const { start } = this.take(T.TypeParen);
    this.deepen(nestingCost.link * 2);
    const type = this.parse(this.typeName);
    this.closeParen();
    const literal = this.sees(T.OpenBrace) && this.literalOf(type, start);
    if (literal && !this.RECORDING_PHASE) return literal;
    return { kind: 'cast', type, operand: this.parse(this.unary), start, end: this.end };
  });

  private literalOf(type: TypeName, start: number): Expression | undefined {
    return this.OPTION(() => this.parse(this.compoundLiteral, type, start));
  }

  private readonly compoundLiteral = this.RULE(
    'compoundLiteral',
    (type: TypeName, start: number): Expression => {
      const initializer = this.parse(this.initializerList);
      return { kind: 'compoundLiteral', type, initializer, start, end: this.end };
    },
  );

  private readonly prefixes: Forms<Token> = {
    DEF: [{ ALT: () => this.take(T.Unary) }, { ALT: () => this.take(T.Increment) }],
  };

  private readonly prefixed = this.RULE('prefixed', (): Expression => {
    const { image, start } = this.choose(this.prefixes);
    this.deepen(nestingCost.link * 2);
    const operand = this.parse(this.unary);
    const { end } = this;
    return image === '++' || image === '--'
      ? { kind: 'increment', operator: image, postfix: false, operand, caret: start, start, end }
      : { kind: 'unary', operator: usualSpelling(image) as UnaryOperator, operand, start, end };
  });

  private readonly labelAddress = this.RULE('labelAddress', (): Expression => {
    const { start } = this.take(T.DoubleAmpersand);
    return { kind: 'labelAddress', label: nameOf(this.take(T.AnyName)), start, end: this.end };
  });

  private readonly sizeOrAlignment = this.RULE('sizeOrAlignment', (): Expression => {
    const { image, start } = this.take(T.SizeOrAlignment);
    this.deepen(nestingCost.bracket);
    this.markTypeParen();
    const ofType = (): TypeName | Expression => {
      const opening = this.take(T.TypeParen).start;
      const type = this.parse(this.typeName);
      this.closeParen();
      const literal = this.literalOf(type, opening);
      return literal ? this.parse(this.postfixOperators, literal) : type;
    };
    const operand = this.OR({
      DEF: [{ ALT: ofType, IGNORE_AMBIGUITIES: true }, { ALT: () => this.parse(this.unary) }],
      ERR_MSG: 'an expression',
    });
    return { kind: image === 'sizeof' ? 'sizeof' : 'alignof', operand, start, end: this.end };
  });

  protected readonly typeOrExpression = this.RULE('typeOrExpression', (): TypeName | Expression => {
    this.markTypedefName();
    return this.OR<TypeName | Expression>({
      DEF: [{ ALT: () => this.parse(this.typeName) }, { ALT: () => this.assignment() }],
      ERR_MSG: 'a type or an expression',
    });
  });

  private readonly generic = this.RULE('generic', (): Expression => {
    const { start } = this.take(T.Generic);
    this.deepen(nestingCost.bracket);
    this.take(T.OpenParen);
    const control = this.parse(this.typeOrExpression);
    const associations: GenericAssociation[] = [];
    const association = () => {
      this.take(T.Comma);
      this.markTypedefName();
      const type = this.OR({
        DEF: [{ ALT: () => this.parse(this.typeName) }, { ALT: () => void this.take(T.Default) }],
        ERR_MSG: "a type or 'default'",
      });
      this.take(T.Colon);
      associations.push({ type, value: this.assignment() });
    };
    this.AT_LEAST_ONE({ DEF: association, ERR_MSG: "','" });
    return { kind: 'generic', control, associations, start, end: this.closeParen() };
  });

  private readonly typedBuiltin = this.RULE('typedBuiltin', (): Expression => {
    const { start } = this.token;
    this.deepen(nestingCost.bracket);
    const vaArg = (): Expression => {
      this.take(T.VaArg);
      this.take(T.AnyOpenParen);
      const list = this.assignment();
      this.take(T.Comma);
      const type = this.parse(this.typeName);
      return { kind: 'vaArg', list, type, start, end: this.take(T.CloseParen).end };
    };
    const offsetOf = (): Expression => {
      this.take(T.Offsetof);
      this.take(T.AnyOpenParen);
      const type = this.parse(this.typeName);
      this.take(T.Comma);
      const designators = [fieldDesignator(this.take(T.AnyName))];
      this.MANY(() => designators.push(this.parse(this.designator)));
      return { kind: 'offsetof', type, designators, start, end: this.take(T.CloseParen).end };
    };
    const typesCompatible = (): Expression => {
      this.take(T.TypesCompatible);
      this.take(T.AnyOpenParen);
      const left = this.parse(this.typeName);
      this.take(T.Comma);
      const right = this.parse(this.typeName);
      return { kind: 'typesCompatible', left, right, start, end: this.take(T.CloseParen).end };
    };
    return this.OR([{ ALT: vaArg }, { ALT: offsetOf }, { ALT: typesCompatible }]);
  });

  private readonly postfixOperators = this.RULE('postfixOperators', (base: Expression) => {
    let result = base;
    this.MANY(() => {
      this.deepen(nestingCost.link);
      result = this.choose(this.postfixes, result);
    });
    return result;
  });

  private readonly postfixes: Forms<Expression, Expression> = {
    DEF: [
      { ALT: (callee) => this.call(callee) },
      { ALT: (base) => this.subscript(base) },
      { ALT: (base) => this.memberAccess(base, false) },
      { ALT: (base) => this.memberAccess(base, true) },
      { ALT: (operand) => this.increment(operand) },
    ],
  };

  private call(callee: Expression): Expression {
    const args = this.parse(this.argumentList);
    return { kind: 'call', callee, args, start: callee?.start, end: this.end };
  }

  private subscript(base: Expression): Expression {
    this.take(T.OpenBracket);
    const depth = this.deepen(nestingCost.bracket - nestingCost.link);
    const index = this.expression();
    this.depth = depth;
    return { kind: 'index', base, index, start: base?.start, end: this.take(T.CloseBracket).end };
  }

  private memberAccess(base: Expression, arrow: boolean): Expression {
    const caret = this.take(arrow ? T.Arrow : T.Dot).start;
    const name = nameOf(this.take(T.AnyName));
    return { kind: 'member', base, arrow, name, caret, start: base?.start, end: name.end };
  }

  private increment(operand: Expression): Expression {
    const { image, start: caret, end } = this.take(T.Increment);
    const operator = image === '++' ? '++' : '--';
    const start = operand?.start;
    return { kind: 'increment', operator, postfix: true, operand, caret, start, end };
  }

  protected readonly argumentList = this.RULE('argumentList', (): Expression[] => {
    const args: Expression[] = [];
    this.take(T.OpenParen);
    const depth = this.deepen(nestingCost.bracket - nestingCost.link);
    this.MANY_SEP({ SEP: T.Comma, DEF: () => args.push(this.assignment()) });
    this.depth = depth;
    this.closeParen();
    return args;
  });

  protected readonly initializer: Rule<Initializer> = this.RULE('initializer', () =>
    this.choose(this.initializers),
  );

  private readonly initializerForms: Forms<Initializer>['DEF'] = [
    { ALT: () => this.parse(this.initializerList) },
    { ALT: () => this.assignment() },
  ];
  private readonly initializers = { DEF: this.initializerForms, ERR_MSG: 'an expression' };

  private readonly initializerList = this.RULE('initializerList', (): InitializerList => {
    const { start } = this.take(T.OpenBrace);
    const depth = this.deepen(nestingCost.bracket);
    const first = this.position;
    let items: readonly InitializerItem[] = none;
    let packed: PackedItems | undefined;
    this.listWithTrailingComma(() => {
      if (this.position - first > tokensInRun) {
        packed ??= new PackedItems();
        packed.add(items);
        items = none;
        this.forgetFrom(first);
      }
      items = appended(items, this.parse(this.initializerItem));
    });
    packed?.add(items);
    this.depth = depth;
    return { kind: 'list', items: packed ?? items, start, end: this.take(T.CloseBrace).end };
  });

  private readonly comma = () => this.take(T.Comma);

  protected listWithTrailingComma(item: () => void): void {
    let separated = true;
    this.MANY({
      GATE: () => separated,
      DEF: () => {
        item();
        separated = this.sees(T.Comma) && this.OPTION(this.comma) !== undefined;
      },
    });
  }

  private readonly initializerItem = this.RULE('initializerItem', (): InitializerItem => {
    this.markLabel();
    const designators = this.optional(0, this.designation) ?? none;
    return { designators, value: this.parse(this.initializer) };
  });

  /** GNU C also has `field: value` and `[index] value`. */
  private readonly designation = this.RULE('designation', (): Designator[] => {
    const designators: Designator[] = [];
    const labelled = () => {
      designators.push(fieldDesignator(this.take(T.LabelName)));
      this.take(T.Colon);
    };
    const standard = () => {
      this.AT_LEAST_ONE(() => designators.push(this.parse(this.designator)));
      const needsEquals = designators.length > 1 || designators[0].kind !== 'index';
      if (needsEquals || this.next === T.Equals) this.take(T.Equals);
    };
    this.OR([{ ALT: labelled }, { ALT: standard }]);
    return designators;
  });

  private readonly designator = this.RULE('designator', (): Designator => {
    const field = () => {
      this.take(T.Dot);
      return fieldDesignator(this.take(T.AnyName));
    };
    const element = (): Designator => {
      const { start } = this.take(T.OpenBracket);
      const index = this.constantExpression();
      const last = this.parse(this.rangeEnd);
      return { kind: 'index', index, last, start, end: this.take(T.CloseBracket).end };
    };
    return this.OR([{ ALT: field }, { ALT: element }]);
  });

  protected readonly rangeEnd = this.RULE('rangeEnd', (): Expression | undefined =>
    this.OPTION(() => {
      this.take(T.Ellipsis);
      return this.constantExpression();
    }),
  );
}

/** A left operand and its operator, until the right operand is known to be complete. */
interface Waiting {
  readonly left: Expression;
  readonly operator: Token;
  readonly precedence: number;
  readonly outer: Waiting | undefined;
}

function binary(left: Expression, token: Token, right: Expression): Expression {
  const operator = token.lexeme.image as BinaryOperator;
  const caret = token.start;
  return { kind: 'binary', operator, left, right, caret, start: left?.start, end: right.end };
}

function leaf(kind: 'identifier' | 'number' | 'character', token: Token): Expression {
  return { kind, text: token.lexeme.image, start: token.start, end: token.end };
}

function fieldDesignator(token: Token): Designator {
  return { kind: 'field', name: nameOf(token), start: token.start, end: token.end };
}
