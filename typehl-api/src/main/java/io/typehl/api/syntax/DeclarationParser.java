package io.typehl.api.syntax;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parses one declaration, and keeps what it can of one that is broken. */
final class DeclarationParser {
  private final Tokens in;
  private final Declaration.Kind kind;
  private @Nullable Name name;
  private @Nullable Signature signature;

  private DeclarationParser(Tokens in, Declaration.Kind kind) {
    this.in = in;
    this.kind = kind;
  }

  /** Parses the tokens that were read last, and adds the outcome to the lists. */
  static void parse(Tokens in, List<Declaration> declarations, List<SyntaxError> errors) {
    Declaration.Kind kind = kind(in);
    if (kind == null) {
      errors.add(Hints.stray(in));
      return;
    }
    DeclarationParser parser = new DeclarationParser(in, kind);
    try {
      Declaration declaration = parser.declaration();
      if (in.peek() != Token.END) {
        // Text at the margin was meant as a new declaration, and does not spoil this one.
        if (in.span(in.position(), in.position()).column() > 1) {
          throw in.expected("the end of the declaration", null);
        }
        errors.add(Hints.stray(in));
      }
      declarations.add(declaration);
    } catch (Tokens.Failure failure) {
      declarations.add(parser.broken(failure.error));
    }
  }

  private static Declaration.@Nullable Kind kind(Tokens in) {
    if (in.word(0) == Word.PRIVATE && in.peek(1) == Token.DEF) {
      return Declaration.Kind.DEF;
    }
    if (in.word(0) == Word.MEASURE) {
      return Declaration.Kind.MEASURE;
    }
    return switch (in.peek()) {
      case IMPORT -> Declaration.Kind.IMPORT;
      case DATA -> Declaration.Kind.DATA;
      case TYPE -> Declaration.Kind.TYPE;
      case PRED -> Declaration.Kind.PRED;
      case UNCHECKED, EXCEPTION -> Declaration.Kind.EXCEPTION;
      case CLASS -> Declaration.Kind.CLASS;
      case DEF -> Declaration.Kind.DEF;
      case EXTERN -> Declaration.Kind.EXTERN;
      case LEMMA -> Declaration.Kind.LEMMA;
      case AXIOM -> Declaration.Kind.AXIOM;
      case EXACT, ENTAILS -> Declaration.Kind.ENTAILS;
      case SUBTYPE -> Declaration.Kind.SUBTYPE;
      default -> null;
    };
  }

  private Declaration declaration() {
    Token first = in.peek();
    in.advance();
    return switch (kind) {
      case IMPORT -> {
        in.expect(Token.STRING, "that names the file");
        name = Name.of(((Literal.Str) in.value(1)).value(), in.spanFrom(1));
        yield Declaration.Import.of(name, in.spanFrom(0));
      }
      case DATA -> data();
      case TYPE -> {
        Name declared = declared(Token.UPPER, "a type's name");
        yield Declaration.Alias.of(declared, parameters(), TypeParser.type(in), in.spanFrom(0));
      }
      case PRED -> predicate();
      case EXCEPTION -> exception(first == Token.UNCHECKED);
      case CLASS -> typeClass();
      case DEF -> {
        if (first == Token.DEF) {
          yield function(Declaration.Role.DEF);
        }
        in.advance();
        yield function(Declaration.Role.PRIVATE_DEF);
      }
      case MEASURE -> function(Declaration.Role.MEASURE);
      case EXTERN -> {
        in.expect(Token.DEF, "after `extern`");
        Name declared = declared(Token.LOWER, "a function's name");
        Signature assumed = SignatureParser.signature(in);
        if (in.peek() == Token.DEFINE) {
          signature = assumed;
          throw in.fail("an `extern def` has no body", "remove the body, or the word `extern`");
        }
        yield Declaration.Extern.of(declared, assumed, in.spanFrom(0));
      }
      case LEMMA -> claim(Declaration.Form.LEMMA);
      case AXIOM -> claim(Declaration.Form.AXIOM);
      case ENTAILS ->
          claim(first == Token.EXACT ? Declaration.Form.EXACT_ENTAILS : Declaration.Form.ENTAILS);
      case SUBTYPE -> subtype();
    };
  }

  /** Takes the name being declared. One of the wrong case still names the broken declaration. */
  private Name declared(Token token, String role) {
    if (in.peek() != token
        && (in.peek() == Token.LOWER || in.peek() == Token.UPPER || !in.peek().word.isEmpty())) {
      name = in.nameAt(in.position());
    }
    boolean runs =
        kind == Declaration.Kind.DEF
            || kind == Declaration.Kind.EXTERN
            || kind == Declaration.Kind.MEASURE;
    name = runs ? in.binding(role) : in.name(token, role);
    if (in.count() > Program.MAX_NODES) {
      throw in.limit(
          "`" + name + "` has more than " + Program.MAX_NODES + " parts", in.position() - 1);
    }
    return name;
  }

  /** Takes the parameters of a declared type, and the equals sign after them. */
  private List<Name> parameters() {
    if (in.peek() == Token.OPEN_BRACKET || in.peek() == Token.LESS) {
      throw in.fail("the parameters of a type stand in parentheses", "write `" + name + "(T)`");
    }
    List<Name> parameters = new ArrayList<>();
    for (boolean more = in.accept(Token.OPEN); more; more = in.more(Token.CLOSE)) {
      if (kind == Declaration.Kind.DATA && in.peek() == Token.LOWER) {
        throw in.fail(
            "the parameters of a `data` type are types",
            "start the name with an upper-case letter, or declare a `pred` to index by a value");
      }
      parameters.add(
          in.name(in.peek() == Token.LOWER ? Token.LOWER : Token.UPPER, "a parameter's name"));
    }
    in.expect(Token.DEFINE, "and the definition");
    return parameters;
  }

  private Declaration data() {
    Name declared = declared(Token.UPPER, "a type's name");
    List<Name> parameters = parameters();
    in.accept(Token.BAR);
    List<Constructor> constructors = new ArrayList<>();
    do {
      int start = in.position();
      Name constructor = in.name(Token.UPPER, "a constructor's name");
      List<Field> fields = new ArrayList<>();
      for (boolean more = in.accept(Token.OPEN); more; more = in.more(Token.CLOSE)) {
        int first = in.position();
        boolean mutable = in.accept(Token.MUT);
        if (fields.isEmpty() ? in.atNamedField() : fields.get(0).name().isPresent()) {
          Name field = in.fieldName();
          if (in.peek() == Token.MUT) {
            throw in.fail("`mut` stands before the field's name", "write `mut " + field + ": t`");
          }
          fields.add(Field.named(mutable, field, TypeParser.type(in), in.spanFrom(first)));
        } else {
          in.refuseFieldName();
          fields.add(Field.of(mutable, TypeParser.type(in), in.spanFrom(first)));
        }
      }
      constructors.add(Constructor.of(constructor, fields, in.spanFrom(start)));
    } while (in.accept(Token.BAR));
    return Declaration.Data.of(declared, parameters, constructors, in.spanFrom(0));
  }

  private Declaration predicate() {
    if (in.peek() == Token.UPPER && in.peek(1) != Token.COLON && in.peek(1) != Token.OWNS) {
      name = in.nameAt(1);
      throw in.fail("a predicate names its subject first", "write `pred x : " + name + "`");
    }
    Name subject = in.name(Token.LOWER, "a name for the predicate's subject");
    boolean owning = in.accept(Token.OWNS);
    if (!owning) {
      in.expect(Token.COLON, "or `|->` after the subject");
    }
    Name declared = declared(Token.UPPER, "a predicate's name");
    return Declaration.Predicate.of(
        subject, owning, declared, parameters(), AssertionParser.assertion(in), in.spanFrom(0));
  }

  private Declaration exception(boolean unchecked) {
    if (unchecked) {
      in.expect(Token.EXCEPTION, "after `unchecked`");
    }
    Name declared = declared(Token.UPPER, "an exception's name");
    List<TypeExpression> payload =
        in.accept(Token.OPEN) ? TypeParser.list(in, Token.CLOSE) : List.of();
    return Declaration.ExceptionType.of(unchecked, declared, payload, in.spanFrom(0));
  }

  private Declaration typeClass() {
    Name declared = declared(Token.UPPER, "a class's name");
    List<Name> parents = new ArrayList<>();
    for (boolean more = in.accept(Token.EXTENDS); more; more = in.accept(Token.COMMA)) {
      parents.add(in.name(Token.UPPER, "a class's name"));
    }
    in.expect(Token.DEFINE, "and the instances");
    in.expect(Token.OPEN_BRACE, "before the instances");
    return Declaration.TypeClass.of(
        declared, parents, TypeParser.list(in, Token.CLOSE_BRACE), in.spanFrom(0));
  }

  private Declaration function(Declaration.Role role) {
    Name declared = declared(Token.LOWER, "a function's name");
    Signature parsed = SignatureParser.signature(in);
    in.expect(Token.DEFINE, "and the body");
    signature = parsed;
    return Declaration.Function.of(
        role, declared, parsed, ExpressionParser.expression(in), in.spanFrom(0));
  }

  private Declaration claim(Declaration.Form form) {
    if (form == Declaration.Form.EXACT_ENTAILS) {
      in.expect(Token.ENTAILS, "after `exact`");
    }
    Name declared = declared(Token.LOWER, "a claim's name");
    List<Binder> binders = SignatureParser.binders(in);
    in.expect(Token.COLON, "before the claim");
    Assertion premise = AssertionParser.assertion(in);
    in.expect(Token.TURNSTILE, "between the two sides");
    return Declaration.Claim.of(
        form, declared, binders, premise, AssertionParser.assertion(in), in.spanFrom(0));
  }

  private Declaration subtype() {
    Name declared = declared(Token.LOWER, "a claim's name");
    List<Binder> binders = SignatureParser.binders(in);
    in.expect(Token.COLON, "before the claim");
    TypeExpression left = TypeParser.type(in);
    in.expect(Token.BELOW, "between the two types");
    return Declaration.Subtype.of(declared, binders, left, TypeParser.type(in), in.spanFrom(0));
  }

  private Declaration broken(SyntaxError error) {
    List<Name> constructors = new ArrayList<>();
    for (int i = 1; kind == Declaration.Kind.DATA && i < in.count(); i++) {
      if (in.at(i) == Token.UPPER && (in.at(i - 1) == Token.DEFINE || in.at(i - 1) == Token.BAR)) {
        constructors.add(in.nameAt(i));
      } else if (in.at(i).opens()) {
        i = Math.max(i, in.partner(i));
      }
    }
    int last = in.count() - 1;
    return Declaration.Broken.of(
        kind,
        name == null ? Name.of("?", in.span(0, 0)) : name,
        error,
        Optional.ofNullable(signature),
        constructors,
        in.text(0, last),
        in.span(0, last));
  }
}
