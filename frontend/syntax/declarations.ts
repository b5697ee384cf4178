// The grammar of declarations and their specifiers (C23 6.7), and of function definitions (6.9.2).

import * as messages from '../../diagnostics/catalogue/syntax.ts';
import { keywordOf, nameOf, nestingCost } from './cursor.ts';
import { DeclaratorGrammar } from './declarators.ts';
import type { Rule } from './expressions.ts';
import { isPredeclaredType } from './scopes.ts';
import type {
  Attribute,
  Declaration,
  Declarator,
  Enumerator,
  FunctionDefinition,
  InitDeclarator,
  MemberDeclaration,
  MemberDeclarator,
  Pragma,
  Specifiers,
  StaticAssertion,
  TypeSpecifier,
  TypeWord,
} from './tree.ts';
import { Tokens as T, usualSpelling } from './vocabulary.ts';

/** Specifiers that are still being read. */
type Growing = {
  -readonly [Key in keyof Specifiers]: Specifiers[Key] extends readonly (infer Item)[]
    ? Item[]
    : Specifiers[Key];
};

export function noSpecifiers(start: number, leading: readonly Attribute[] = []): Growing {
  return {
    storage: [],
    qualifiers: [],
    functionSpecifiers: [],
    types: [],
    alignments: [],
    attributes: [...leading],
    start,
    end: start,
  };
}

export abstract class DeclarationGrammar extends DeclaratorGrammar {
  /** After a type specifier, a typedef name is the name being declared. */
  protected readonly specifiers: Rule<Specifiers, [leading?: readonly Attribute[]]> = this.RULE(
    'specifiers',
    (leading?: readonly Attribute[]) => {
      const result = noSpecifiers(this.start, leading);
      const depth = this.deepen(nestingCost.link);
      const markType = () => {
        if (result.types.length > 0) return;
        this.markTypedefName();
        this.markUnknownType();
      };
      const next = () => {
        this.SUBRULE(this.specifier, { ARGS: [result] });
        markType();
      };
      markType();
      this.AT_LEAST_ONE({ DEF: next, ERR_MSG: 'a type' });
      this.session.depth = depth;
      result.end = this.end;
      return result;
    },
  );

  private readonly specifier = this.RULE('specifier', (into = noSpecifiers(0)): void => {
    const alignment = () => {
      this.take(T.Alignas);
      into.alignments.push(this.SUBRULE(this.bracketedOperand));
    };
    this.OR<unknown>([
      { ALT: () => into.types.push(this.SUBRULE(this.typeSpecifier)) },
      { ALT: () => into.storage.push(keywordOf(this.take(T.Static))) },
      { ALT: () => into.storage.push(keywordOf(this.take(T.Storage))) },
      { ALT: () => into.qualifiers.push(keywordOf(this.take(T.Qualifier))) },
      { ALT: () => into.functionSpecifiers.push(keywordOf(this.take(T.FunctionSpecifier))) },
      { ALT: () => this.SUBRULE(this.attribute, { ARGS: [into.attributes] }) },
      { ALT: alignment },
    ]);
  });

  private readonly bracketedOperand = this.RULE('bracketedOperand', () => {
    this.take(T.OpenParen);
    const depth = this.deepen(nestingCost.bracket - nestingCost.link);
    this.markTypedefName();
    const operand = this.OR({
      DEF: [
        { ALT: () => this.SUBRULE(this.typeName) },
        { ALT: () => this.SUBRULE(this.expression) },
      ],
      ERR_MSG: 'a type or an expression',
    });
    this.session.depth = depth;
    this.take(T.CloseParen);
    return operand;
  });

  private readonly typeSpecifier = this.RULE('typeSpecifier', () => this.OR(this.typeSpecifiers));

  private readonly typeSpecifiers: { ALT: () => TypeSpecifier }[] = [
    {
      ALT: () => {
        const { word, start, end } = keywordOf<TypeWord>(this.take(T.TypeWord));
        return { kind: 'keyword', word, start, end };
      },
    },
    {
      ALT: () => {
        const { image, start, end } = this.take(T.TypedefName);
        return isPredeclaredType(image) && !this.session.scopes.has(image)
          ? { kind: 'keyword', word: image, start, end }
          : { kind: 'typedefName', text: image, start, end };
      },
    },
    {
      ALT: () => {
        const { start } = this.take(T.BitInt);
        this.take(T.OpenParen);
        const width = this.constantExpression(0);
        this.take(T.CloseParen);
        return { kind: 'keyword', word: '_BitInt', width, start, end: this.end };
      },
    },
    { ALT: () => this.SUBRULE(this.record) },
    { ALT: () => this.SUBRULE(this.enumeration) },
    {
      ALT: () => {
        const { image, start } = this.take(T.Typeof);
        const unqualified = usualSpelling(image) === 'typeof_unqual';
        const operand = this.SUBRULE(this.bracketedOperand);
        const isAtomic = image === '_Atomic';
        return { kind: 'typeof', isAtomic, unqualified, operand, start, end: this.end };
      },
    },
  ];

  /** A tag may be left out only before a brace, or before the colon of an enumeration. */
  private readonly tag = this.RULE('tag', (attributes: Attribute[]) => {
    const keyword = this.peek(0).image;
    this.attributesInto(0, attributes);
    if (this.at(T.OpenBrace) || this.at(T.Colon)) return undefined;
    const name = nameOf(this.take(T.AnyName));
    this.ACTION(() => this.session.tags.set(name.text, keyword));
    return name;
  });

  private readonly record = this.RULE('record', (): TypeSpecifier => {
    const { image, start } = this.take(T.Record);
    const attributes: Attribute[] = [];
    const tag = this.SUBRULE(this.tag, { ARGS: [attributes] });
    const body = () => {
      this.take(T.OpenBrace);
      const depth = this.deepen(nestingCost.bracket - nestingCost.link);
      const items = this.itemsUntil(T.CloseBrace, () => this.SUBRULE(this.memberItem));
      this.session.depth = depth;
      this.take(T.CloseBrace);
      this.attributesInto(0, attributes);
      return items;
    };
    const members = tag ? this.OPTION(body) : body();
    const kind = image === 'struct' ? 'struct' : 'union';
    return { kind, tag, members, attributes, start, end: this.end };
  });

  private readonly memberItem = this.RULE('memberItem', () => {
    this.markTypedefName();
    this.markUnknownType();
    return this.OR<MemberDeclaration | StaticAssertion | Pragma | undefined>({
      DEF: [
        { ALT: () => this.SUBRULE(this.member) },
        { ALT: () => this.SUBRULE(this.staticAssertion) },
        { ALT: () => this.SUBRULE(this.pragma) },
        { ALT: () => void this.take(T.Semicolon) },
      ],
      ERR_MSG: "a member's type",
    });
  });

  private readonly member = this.RULE('member', (): MemberDeclaration => {
    const specifiers = this.SUBRULE(this.specifiers);
    const declarators: MemberDeclarator[] = [];
    const one = () => {
      const naming = this.at(T.Colon) ? 'abstract' : 'named';
      const declarator = this.SUBRULE(this.declarator, { ARGS: [naming] });
      const attributes: Attribute[] = [];
      const width = this.OPTION(() => {
        this.take(T.Colon);
        return this.constantExpression(0);
      });
      this.attributesInto(0, attributes);
      declarators.push({ declarator: withAttributes(declarator, attributes), width });
    };
    if (!this.at(T.Semicolon)) this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: one });
    // GNU C lets the last member go without its semicolon.
    if (!this.at(T.CloseBrace)) this.SUBRULE(this.semicolon);
    return { kind: 'member', specifiers, declarators, start: specifiers.start, end: this.end };
  });

  private readonly enumeration = this.RULE('enumeration', (): TypeSpecifier => {
    const { start } = this.take(T.Enum);
    const attributes: Attribute[] = [];
    const tag = this.SUBRULE(this.tag, { ARGS: [attributes] });
    const underlying = this.OPTION({
      GATE: () => this.at(T.Colon) && this.startsSpecifiers(2),
      DEF: () => {
        this.take(T.Colon);
        return this.SUBRULE(this.specifiers);
      },
    });
    const body = () => {
      const list: Enumerator[] = [];
      this.take(T.OpenBrace);
      this.SUBRULE(this.enumerators, { ARGS: [list] });
      this.take(T.CloseBrace);
      this.attributesInto(0, attributes);
      return list;
    };
    const enumerators = tag ? this.OPTION1(body) : body();
    return { kind: 'enum', tag, underlying, enumerators, attributes, start, end: this.end };
  });

  private readonly enumerators = this.RULE('enumerators', (list: Enumerator[] = []): void => {
    this.listWithTrailingComma(() => {
      const name = nameOf(this.take(T.AnyName));
      const attributes: Attribute[] = [];
      this.attributesInto(0, attributes);
      const value = this.OPTION1(() => {
        this.take(T.Equals);
        return this.constantExpression(0);
      });
      this.ACTION(() => this.declare(name, false));
      list.push({ name, value, attributes });
    });
  });

  protected readonly staticAssertion = this.RULE('staticAssertion', (): StaticAssertion => {
    const { start } = this.take(T.StaticAssert);
    this.take(T.OpenParen);
    const condition = this.constantExpression(0);
    const message = this.OPTION(() => {
      this.take(T.Comma);
      return this.SUBRULE(this.string);
    });
    this.take(T.CloseParen);
    this.SUBRULE(this.semicolon);
    return { kind: 'staticAssert', condition, message, start, end: this.end };
  });

  protected readonly pragma = this.RULE('pragma', (): Pragma | undefined => {
    const token = this.take(T.Pragma);
    const setting = this.session.pragmas.get(token);
    return setting && { kind: 'pragma', setting, start: token.start, end: token.end };
  });

  /** All of a declaration inside a function. */
  protected readonly declaration = this.RULE('declaration', (leading?: readonly Attribute[]) => {
    const specifiers = this.SUBRULE(this.specifiers, { ARGS: [leading] });
    const first = this.firstDeclarator();
    if (this.at(T.OpenBrace) && first?.derivations[0]?.kind === 'function') {
      this.refuse(messages.nestedFunction());
    }
    return this.SUBRULE(this.declarationRest, { ARGS: [specifiers, first] });
  });

  /** At file scope the specifiers may be absent, as in `main() {}`. */
  protected readonly declarationOrDefinition = this.RULE(
    'declarationOrDefinition',
    (): Declaration | FunctionDefinition => {
      const specifiers =
        this.OPTION(() => this.SUBRULE(this.specifiers)) ?? noSpecifiers(this.start);
      const first = this.firstDeclarator();
      const outer = this.ACTION(() => first?.derivations[0]);
      const defines =
        outer?.kind === 'function' &&
        (this.at(T.OpenBrace) || (outer.names.length > 0 && this.startsSpecifiers(1)));
      return defines && first
        ? this.definition(specifiers, first)
        : this.SUBRULE(this.declarationRest, { ARGS: [specifiers, first] });
    },
  );

  private firstDeclarator(): Declarator | undefined {
    return this.at(T.Semicolon) ? undefined : this.SUBRULE(this.declarator, { ARGS: ['named'] });
  }

  private definition(specifiers: Specifiers, declarator: Declarator): FunctionDefinition {
    const { scopes } = this.session;
    this.declare(declarator.name, false);
    const mark = scopes.enter();
    const [outer] = declarator.derivations;
    if (outer.kind === 'function') {
      for (const { declarator: each } of outer.parameters) this.declare(each.name, false);
      for (const name of outer.names) this.declare(name, false);
    }
    const oldStyle: Declaration[] = [];
    while (this.startsSpecifiers(1)) oldStyle.push(this.SUBRULE(this.oldStyleDeclaration));
    const body = this.SUBRULE(this.compound);
    scopes.leave(mark);
    const { start } = specifiers;
    return { kind: 'function', specifiers, declarator, oldStyle, body, start, end: body.end };
  }

  private readonly oldStyleDeclaration = this.RULE('oldStyleDeclaration', (): Declaration => {
    const specifiers = this.SUBRULE(this.specifiers);
    return this.SUBRULE(this.declarationRest, { ARGS: [specifiers, this.firstDeclarator()] });
  });

  private readonly declarationRest = this.RULE(
    'declarationRest',
    (specifiers: Specifiers, first: Declarator | undefined): Declaration => {
      const declarators: InitDeclarator[] = [];
      const complete = (index: number, declarator: Declarator) => {
        declarators.push(
          this.subrule(index, this.initDeclarator, { ARGS: [specifiers, declarator] }),
        );
      };
      if (first) complete(0, first);
      this.MANY(() => {
        this.take(T.Comma);
        complete(1, this.SUBRULE(this.declarator, { ARGS: ['named'] }));
      });
      this.SUBRULE(this.semicolon);
      const start = specifiers?.start;
      return { kind: 'declaration', specifiers, declarators, start, end: this.end };
    },
  );

  private readonly initDeclarator = this.RULE(
    'initDeclarator',
    (specifiers: Specifiers, declarator: Declarator): InitDeclarator => {
      const isTypedef = specifiers?.storage.some(({ word }) => word === 'typedef');
      this.declare(declarator?.name, isTypedef);
      const asmLabel = this.OPTION(() => this.SUBRULE(this.asmString));
      const attributes: Attribute[] = [];
      this.attributesInto(0, attributes);
      const initializer = this.OPTION1(() => {
        this.take(T.Equals);
        return this.SUBRULE(this.initializer);
      });
      return { declarator: withAttributes(declarator, attributes), asmLabel, initializer };
    },
  );

  protected readonly asmString = this.RULE('asmString', () => {
    this.take(T.Asm);
    this.take(T.OpenParen);
    const text = this.SUBRULE(this.string);
    this.take(T.CloseParen);
    return text;
  });
}

function withAttributes(declarator: Declarator, attributes: readonly Attribute[]): Declarator {
  if (attributes.length === 0) return declarator;
  return { ...declarator, attributes: [...declarator.attributes, ...attributes] };
}
