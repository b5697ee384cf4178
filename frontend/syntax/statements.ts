// The grammar of statements (C23 6.8).

import type { Span } from '../../diagnostics/source.ts';
import type { Forms, Rule } from './chevrotain-adapter.ts';
import { nameOf, nestingCost } from './cursor.ts';
import { DeclarationGrammar } from './declarations.ts';
import { appended, none } from './lists.ts';
import type {
  AsmOperand,
  Attribute,
  BlockItem,
  CompoundStatement,
  Declaration,
  Expression,
  IfArm,
  Label,
  Name,
  Statement,
  StaticAssertion,
  StringLiteral,
} from './tree.ts';
import { Tokens as T } from './vocabulary.ts';

export abstract class StatementGrammar extends DeclarationGrammar {
  protected readonly compound = this.RULE('compound', (): CompoundStatement => {
    const { start } = this.take(T.OpenBrace);
    const { scopes } = this.session;
    const mark = scopes.enter();
    const items = this.itemsInBraces(this.blockItem);
    scopes.leave(mark);
    return { kind: 'compound', items, start, end: this.take(T.CloseBrace).end };
  });

  private readonly blockItem = this.RULE('blockItem', (): BlockItem | undefined => {
    const attributes = this.attributesAfter(0, none);
    this.markItem();
    return this.choose(this.blockItems, attributes);
  });

  private readonly blockItems: Forms<BlockItem | undefined, readonly Attribute[]> = {
    DEF: [
      {
        ALT: (attributes) => this.parse(this.declaration, attributes),
        IGNORE_AMBIGUITIES: true,
      },
      { ALT: () => this.parse(this.pragma), IGNORE_AMBIGUITIES: true },
      { ALT: () => this.parse(this.staticAssertion) },
      { ALT: () => this.parse(this.localLabels) },
      { ALT: (attributes) => this.parse(this.statement, attributes) },
    ],
    ERR_MSG: 'a statement',
  };

  private readonly localLabels = this.RULE('localLabels', (): Statement => {
    const { start } = this.take(T.LocalLabels);
    const names: Name[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => names.push(nameOf(this.take(T.AnyName))) });
    return { kind: 'localLabels', names, start, end: this.finish() };
  });

  private markItem(): void {
    this.markLabel();
    this.markType();
  }

  private readonly statement: Rule<Statement, [leading?: readonly Attribute[]]> = this.RULE(
    'statement',
    (leading: readonly Attribute[] = none) => {
      const depth = this.deepen(nestingCost.statement);
      const attributes = this.attributesAfter(0, leading);
      this.markItem();
      const result = this.choose(this.statements);
      this.depth = depth;
      return result.kind === 'empty' ? empty(result, attributes) : result;
    },
  );

  private readonly statementForms: Forms<Statement>['DEF'] = [
    {
      ALT: () => {
        const { start } = this.token;
        const expression = this.expression();
        return { kind: 'expression', expression, start, end: this.finish() };
      },
    },
    { ALT: () => this.parse(this.compound) },
    { ALT: () => this.parse(this.ifStatement) },
    { ALT: () => this.parse(this.switchOrWhile) },
    { ALT: () => this.parse(this.doStatement) },
    { ALT: () => this.parse(this.forStatement) },
    { ALT: () => this.parse(this.gotoStatement) },
    { ALT: () => this.breakOrContinue() },
    { ALT: () => this.returnStatement() },
    { ALT: () => this.parse(this.labeled) },
    { ALT: () => this.parse(this.asmStatement) },
    { ALT: () => empty(this.take(T.Semicolon)) },
  ];
  private readonly statements = { DEF: this.statementForms, ERR_MSG: 'a statement' };

  private readonly labeled = this.RULE('labeled', (): Statement => {
    const { start } = this.token;
    const labels: Label[] = [];
    let attributes: Attribute[] = [];
    this.AT_LEAST_ONE(() => {
      attributes = [];
      labels.push(this.parse(this.label, attributes));
      attributes.push(...this.attributesAfter(0, none));
      this.markItem();
    });
    const alone =
      this.startsSpecifiers(1) || [T.CloseBrace, T.StaticAssert, T.Pragma].includes(this.next);
    const body = alone
      ? empty({ start: this.end, end: this.end })
      : this.parse(this.statement, attributes);
    return { kind: 'labeled', labels, body, start, end: this.end };
  });

  /** `attributes` is filled later, with those that follow the colon. */
  private readonly label = this.RULE('label', (attributes: readonly Attribute[]): Label => {
    const { start } = this.token;
    const colon = () => this.take(T.Colon).end;
    const named = (): Label => {
      const name = nameOf(this.take(T.LabelName));
      return { kind: 'named', name, attributes, start, end: colon() };
    };
    const ofCase = (): Label => {
      this.take(T.Case);
      const value = this.constantExpression();
      return { kind: 'case', value, last: this.parse(this.rangeEnd), start, end: colon() };
    };
    const ofDefault = (): Label => {
      this.take(T.Default);
      return { kind: 'default', start, end: colon() };
    };
    return this.OR([{ ALT: named }, { ALT: ofCase }, { ALT: ofDefault }]);
  });

  private readonly condition = this.RULE('condition', (): Expression => {
    this.take(T.OpenParen);
    const expression = this.expression();
    this.take(T.CloseParen);
    return expression;
  });

  private readonly ifStatement = this.RULE('ifStatement', (): Statement => {
    const { start } = this.token;
    const { scopes } = this.session;
    const mark = scopes.enter();
    let arms: readonly IfArm[] = none;
    const arm = () => {
      this.take(T.If);
      const condition = this.parse(this.condition);
      arms = appended(arms, { condition, body: this.parse(this.statement) });
    };
    arm();
    this.MANY({
      GATE: () => this.at(T.If, 2),
      DEF: () => {
        this.take(T.Else);
        arm();
      },
    });
    const otherwise = this.OPTION(() => {
      this.take(T.Else);
      return this.parse(this.statement);
    });
    scopes.leave(mark);
    return { kind: 'if', arms, otherwise, start, end: this.end };
  });

  private readonly switchOrWhile = this.RULE('switchOrWhile', (): Statement => {
    const { image, start } = this.OR([
      { ALT: () => this.take(T.Switch) },
      { ALT: () => this.take(T.While) },
    ]);
    const mark = this.session.scopes.enter();
    const condition = this.parse(this.condition);
    const body = this.parse(this.statement);
    this.session.scopes.leave(mark);
    return image === 'switch'
      ? { kind: 'switch', value: condition, body, start, end: body.end }
      : { kind: 'while', condition, body, start, end: body.end };
  });

  private readonly doStatement = this.RULE('doStatement', (): Statement => {
    const { start } = this.take(T.Do);
    const body = this.parse(this.statement);
    this.take(T.While);
    const condition = this.parse(this.condition);
    return { kind: 'do', condition, body, start, end: this.finish() };
  });

  private readonly forStatement = this.RULE('forStatement', (): Statement => {
    const { start } = this.take(T.For);
    const mark = this.session.scopes.enter();
    const initialExpression = () => {
      const expression = this.parse(this.optionalExpression);
      this.take(T.Semicolon);
      return expression;
    };
    this.take(T.OpenParen);
    this.markType();
    const initial = this.OR<Declaration | StaticAssertion | Expression | undefined>({
      DEF: [
        { ALT: () => this.parse(this.declaration) },
        { ALT: () => this.parse(this.staticAssertion) },
        { ALT: initialExpression },
      ],
      ERR_MSG: 'an expression',
    });
    const condition = this.parse(this.optionalExpression);
    this.take(T.Semicolon);
    const step = this.parse(this.optionalExpression);
    this.take(T.CloseParen);
    const body = this.parse(this.statement);
    this.session.scopes.leave(mark);
    return { kind: 'for', initial, condition, step, body, start, end: body.end };
  });

  private readonly gotoStatement = this.RULE('gotoStatement', (): Statement => {
    const { start } = this.take(T.Goto);
    const address = this.OPTION(() => {
      this.take(T.Star);
      return this.expression();
    });
    if (address && !this.RECORDING_PHASE) {
      return { kind: 'computedGoto', address, start, end: this.finish() };
    }
    return { kind: 'goto', label: nameOf(this.take(T.AnyName)), start, end: this.finish() };
  });

  private breakOrContinue(): Statement {
    const { image, start } = this.take(T.BreakOrContinue);
    return { kind: image === 'break' ? 'break' : 'continue', start, end: this.finish() };
  }

  private returnStatement(): Statement {
    const { start } = this.take(T.Return);
    const value = this.parse(this.optionalExpression);
    return { kind: 'return', value, start, end: this.finish() };
  }

  private readonly asmStatement = this.RULE('asmStatement', (): Statement => {
    const { start } = this.take(T.Asm);
    let mayJump = false;
    this.MANY(() => {
      mayJump ||= this.next === T.Goto;
      this.OR([
        { ALT: () => this.take(T.Qualifier) },
        { ALT: () => this.take(T.FunctionSpecifier) },
        { ALT: () => this.take(T.Goto) },
      ]);
    });
    this.take(T.OpenParen);
    const template = this.parse(this.string);
    const basic = this.next !== T.Colon;
    const outputs = this.OPTION(() => this.parse(this.asmOperands)) ?? [];
    const inputs = this.OPTION1(() => this.parse(this.asmOperands)) ?? [];
    const clobbers: StringLiteral[] = [];
    this.OPTION2(() => {
      this.take(T.Colon);
      this.MANY_SEP({ SEP: T.Comma, DEF: () => clobbers.push(this.parse(this.string)) });
    });
    const labels: Name[] = [];
    if (mayJump || this.RECORDING_PHASE) {
      this.take(T.Colon);
      this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => labels.push(nameOf(this.take(T.AnyName))) });
    }
    this.take(T.CloseParen);
    this.finish();
    return {
      kind: 'asm',
      template,
      basic,
      outputs,
      inputs,
      clobbers,
      labels,
      start,
      end: this.end,
    };
  });

  private readonly asmOperands = this.RULE('asmOperands', (): AsmOperand[] => {
    const operands: AsmOperand[] = [];
    const operand = () => {
      const { start } = this.token;
      const name = this.OPTION(() => {
        this.take(T.OpenBracket);
        const word = nameOf(this.take(T.AnyName));
        this.take(T.CloseBracket);
        return word;
      });
      const constraint = this.parse(this.string);
      operands.push({
        name,
        constraint,
        value: this.parse(this.condition),
        start,
        end: this.end,
      });
    };
    this.take(T.Colon);
    this.MANY_SEP({ SEP: T.Comma, DEF: operand });
    return operands;
  });
}

function empty({ start, end }: Span, attributes: readonly Attribute[] = none): Statement {
  return { kind: 'empty', attributes, start, end };
}
