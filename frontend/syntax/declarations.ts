// The grammar of declarations and their specifiers (C23 6.7), and of function definitions (6.9.2).

import * as messages from '../../diagnostics/catalogue/syntax.ts';
import type { Forms, Rule } from './chevrotain-adapter.ts';
import { keywordOf, nameOf, nestingCost } from './cursor.ts';
import { DeclaratorGrammar } from './declarators.ts';
import { appended, none } from './lists.ts';
import { isPredeclaredType } from './scopes.ts';
import type {
  Attribute,
  Declaration,
  Declarator,
  Enumerator,
  FunctionDefinition,
  FunctionSpecifier,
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

type MemberItem = MemberDeclaration | StaticAssertion | Pragma;

/** Specifiers that are still being read. */
type Growing = { -readonly [Key in keyof Specifiers]: Specifiers[Key] };

function noSpecifiers(start: number, attributes: readonly Attribute[] = none): Growing {
  return {
    storage: none,
    qualifiers: none,
    functionSpecifiers: none,
    types: none,
    alignments: none,
    attributes,
    start,
    end: start,
  };
}

function addType(into: Growing, type: TypeSpecifier): void {
  into.types = appended(into.types, type);
}

export abstract class DeclarationGrammar extends DeclaratorGrammar {
  /** After a type specifier, a typedef name is the name being declared. */
  protected readonly specifiers: Rule<Specifiers, [leading?: readonly Attribute[]]> = this.RULE(
    'specifiers',
    (leading?: readonly Attribute[]) => {
      const result = noSpecifiers(this.token.start, leading);
      const depth = this.deepen(nestingCost.link);
      const specifier = () => {
        this.choose(this.specifierForms, result);
        if (result.types.length === 0) this.markType();
      };
      this.markType();
      this.AT_LEAST_ONE({ DEF: specifier, ERR_MSG: 'a type' });
      this.depth = depth;
      result.end = this.end;
      return result;
    },
  );

  private readonly specifierForms: Forms<void, Growing> = {
    DEF: [
      { ALT: (into) => addType(into, this.typeWord()) },
      { ALT: (into) => addType(into, this.typedefName()) },
      { ALT: (into) => addType(into, this.parse(this.record)) },
      { ALT: (into) => addType(into, this.parse(this.enumeration)) },
      { ALT: (into) => addType(into, this.bitInt()) },
      { ALT: (into) => addType(into, this.typeOfOperand()) },
      {
        ALT: (into) => {
          into.storage = appended(into.storage, keywordOf(this.take(T.Storage)));
        },
      },
      {
        ALT: (into) => {
          into.qualifiers = appended(into.qualifiers, keywordOf(this.take(T.Qualifier)));
        },
      },
      {
        ALT: (into) => {
          const keyword = keywordOf<FunctionSpecifier>(this.take(T.FunctionSpecifier));
          into.functionSpecifiers = appended(into.functionSpecifiers, keyword);
        },
      },
      {
        ALT: (into) => {
          this.take(T.Alignas);
          into.alignments = appended(into.alignments, this.parse(this.bracketedOperand));
        },
      },
      { ALT: (into) => this.parse(this.attribute, into) },
    ],
  };

  private readonly bracketedOperand = this.RULE('bracketedOperand', () => {
    this.take(T.OpenParen);
    const depth = this.deepen(nestingCost.bracket - nestingCost.link);
    this.markTypedefName();
    const operand = this.OR({
      DEF: [{ ALT: () => this.parse(this.typeName) }, { ALT: () => this.expression() }],
      ERR_MSG: 'a type or an expression',
    });
    this.depth = depth;
    this.take(T.CloseParen);
    return operand;
  });

  private typeWord(): TypeSpecifier {
    const { lexeme, start, end } = this.take(T.TypeWord);
    return { kind: 'keyword', word: usualSpelling(lexeme.image) as TypeWord, start, end };
  }

  private typedefName(): TypeSpecifier {
    const { image, start, end } = this.take(T.TypedefName);
    return isPredeclaredType(image) && !this.session.scopes.has(image)
      ? { kind: 'keyword', word: image, start, end }
      : { kind: 'typedefName', text: image, start, end };
  }

  private bitInt(): TypeSpecifier {
    const { start } = this.take(T.BitInt);
    this.take(T.OpenParen);
    const width = this.constantExpression();
    return { kind: 'keyword', word: '_BitInt', width, start, end: this.take(T.CloseParen).end };
  }

  private typeOfOperand(): TypeSpecifier {
    const { image, start } = this.take(T.Typeof);
    const unqualified = usualSpelling(image) === 'typeof_unqual';
    const operand = this.parse(this.bracketedOperand);
    const isAtomic = image === '_Atomic';
    return { kind: 'typeof', isAtomic, unqualified, operand, start, end: this.end };
  }

  /** A tag may be left out only before a brace, or before the colon of an enumeration. */
  private readonly tag = this.RULE('tag', (keyword: string) => {
    if (this.next === T.OpenBrace || this.next === T.Colon) return undefined;
    const name = nameOf(this.take(T.AnyName));
    this.session.tags.set(name.text, keyword);
    return name;
  });

  private readonly record = this.RULE('record', (): TypeSpecifier => {
    const { image, start } = this.take(T.Record);
    let attributes = this.attributesAfter(0, none);
    const tag = this.parse(this.tag, image);
    const body = () => {
      this.take(T.OpenBrace);
      const depth = this.deepen(nestingCost.bracket - nestingCost.link);
      const items = this.itemsInBraces(this.memberItem);
      this.depth = depth;
      this.take(T.CloseBrace);
      attributes = this.attributesAfter(1, attributes);
      return items;
    };
    const members = tag ? this.OPTION(body) : body();
    const kind = image === 'struct' ? 'struct' : 'union';
    return { kind, tag, members, attributes, start, end: this.end };
  });

  private readonly memberItem = this.RULE('memberItem', () => {
    this.markType();
    return this.choose(this.memberForms);
  });

  private readonly memberForms: Forms<MemberItem | undefined> = {
    DEF: [
      { ALT: () => this.parse(this.member) },
      { ALT: () => this.parse(this.staticAssertion) },
      { ALT: () => this.parse(this.pragma) },
      { ALT: () => void this.take(T.Semicolon) },
    ],
    ERR_MSG: "a member's type",
  };

  private readonly member = this.RULE('member', (): MemberDeclaration => {
    const specifiers = this.parse(this.specifiers);
    const declarators: MemberDeclarator[] = [];
    const one = () => {
      const naming = this.next === T.Colon ? 'abstract' : 'named';
      const declarator = this.declarator(naming);
      const width = this.OPTION(() => {
        this.take(T.Colon);
        return this.constantExpression();
      });
      declarators.push({ declarator: this.withAttributes(declarator), width });
    };
    if (this.next !== T.Semicolon) this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: one });
    // GNU C lets the last member go without its semicolon.
    if (this.next !== T.CloseBrace) this.finish();
    return { kind: 'member', specifiers, declarators, start: specifiers.start, end: this.end };
  });

  private readonly enumeration = this.RULE('enumeration', (): TypeSpecifier => {
    const { start } = this.take(T.Enum);
    let attributes = this.attributesAfter(0, none);
    const tag = this.parse(this.tag, 'enum');
    const underlying = this.OPTION({
      GATE: () => this.next === T.Colon && this.startsSpecifiers(2),
      DEF: () => {
        this.take(T.Colon);
        return this.parse(this.specifiers);
      },
    });
    const body = () => {
      const list: Enumerator[] = [];
      this.take(T.OpenBrace);
      this.parse(this.enumerators, list);
      this.take(T.CloseBrace);
      attributes = this.attributesAfter(1, attributes);
      return list;
    };
    const enumerators = tag ? this.OPTION1(body) : body();
    return { kind: 'enum', tag, underlying, enumerators, attributes, start, end: this.end };
  });

  private readonly enumerators = this.RULE('enumerators', (list: Enumerator[] = []): void => {
    this.listWithTrailingComma(() => {
      const name = nameOf(this.take(T.AnyName));
      const attributes = this.attributesAfter(0, none);
      const value = this.OPTION1(() => {
        this.take(T.Equals);
        return this.constantExpression();
      });
      this.declare(name, false);
      list.push({ name, value, attributes });
    });
  });

  protected readonly staticAssertion = this.RULE('staticAssertion', (): StaticAssertion => {
    const { start } = this.take(T.StaticAssert);
    this.take(T.OpenParen);
    const condition = this.constantExpression();
    const message = this.OPTION(() => {
      this.take(T.Comma);
      return this.parse(this.string);
    });
    this.take(T.CloseParen);
    return { kind: 'staticAssert', condition, message, start, end: this.finish() };
  });

  protected readonly pragma = this.RULE('pragma', (): Pragma | undefined => {
    const token = this.take(T.Pragma);
    const setting = this.session.pragmas.get(token);
    return setting && { kind: 'pragma', setting, start: token.start, end: token.end };
  });

  /** All of a declaration inside a function. */
  protected readonly declaration = this.RULE('declaration', (leading?: readonly Attribute[]) => {
    const specifiers = this.parse(this.specifiers, leading);
    const first = this.firstDeclarator();
    if (this.next === T.OpenBrace && first?.derivations.at(0)?.kind === 'function') {
      this.refuse(messages.nestedFunction());
    }
    return this.parse(this.declarationRest, specifiers, first);
  });

  /** At file scope the specifiers may be absent, as in `main() {}`. */
  protected readonly declarationOrDefinition = this.RULE(
    'declarationOrDefinition',
    (): Declaration | FunctionDefinition => {
      const specifiers = this.optional(0, this.specifiers) ?? noSpecifiers(this.token.start);
      const first = this.firstDeclarator();
      const outer = first?.derivations?.at(0);
      const defines =
        outer?.kind === 'function' &&
        (this.next === T.OpenBrace || (outer.names.length > 0 && this.startsSpecifiers(1)));
      return defines && first
        ? this.definition(specifiers, first)
        : this.parse(this.declarationRest, specifiers, first);
    },
  );

  private firstDeclarator(): Declarator | undefined {
    return this.next === T.Semicolon ? undefined : this.declarator('named');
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
    while (this.startsSpecifiers(1)) oldStyle.push(this.parse(this.oldStyleDeclaration));
    const body = this.parse(this.compound);
    scopes.leave(mark);
    const { start } = specifiers;
    return { kind: 'function', specifiers, declarator, oldStyle, body, start, end: body.end };
  }

  private readonly oldStyleDeclaration = this.RULE('oldStyleDeclaration', (): Declaration => {
    const specifiers = this.parse(this.specifiers);
    return this.parse(this.declarationRest, specifiers, this.firstDeclarator());
  });

  private readonly declarationRest = this.RULE(
    'declarationRest',
    (specifiers: Specifiers, first: Declarator | undefined): Declaration => {
      let declarators: readonly InitDeclarator[] = none;
      if (first) declarators = [this.parse(this.initDeclarator, specifiers, first)];
      this.MANY(() => {
        this.take(T.Comma);
        const declarator = this.declarator('named');
        const next = this.parse(this.initDeclarator, specifiers, declarator);
        declarators = appended(declarators, next);
      });
      this.finish();
      const start = specifiers?.start;
      return { kind: 'declaration', specifiers, declarators, start, end: this.end };
    },
  );

  private readonly initDeclarator = this.RULE(
    'initDeclarator',
    (specifiers: Specifiers, declarator: Declarator): InitDeclarator => {
      this.declare(declarator?.name, specifiers?.storage.some(isTypedef));
      const asmLabel = this.optional(0, this.asmString);
      const whole = this.withAttributes(declarator);
      return { declarator: whole, asmLabel, initializer: this.optional(1, this.initialValue) };
    },
  );

  private readonly initialValue = this.RULE('initialValue', () => {
    this.take(T.Equals);
    return this.parse(this.initializer);
  });

  /** The declarator, with any attributes that come next. */
  private withAttributes(declarator: Declarator): Declarator {
    const more = this.attributesAfter(0, none);
    if (more.length === 0) return declarator;
    const { name, derivations, attributes, start, end } = declarator;
    return { name, derivations, attributes: attributes.concat(more), start, end };
  }

  protected readonly asmString = this.RULE('asmString', () => {
    this.take(T.Asm);
    this.take(T.OpenParen);
    const text = this.parse(this.string);
    this.take(T.CloseParen);
    return text;
  });
}

function isTypedef({ word }: Specifiers['storage'][number]): boolean {
  return word === 'typedef';
}
