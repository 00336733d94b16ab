package io.typehl.api.syntax;

import java.util.Locale;

/** The kinds of token. */
enum Token {
  LOWER("a name"),
  UPPER("a name that starts with an upper-case letter"),
  INTEGER("a number"),
  STRING("a string"),
  /** Text that is no token. Its value is the {@code SyntaxError} that says why. */
  ERROR("an error"),
  /** The end of a declaration's tokens. */
  END("the end of the declaration"),

  IMPORT,
  DATA,
  TYPE,
  PRED,
  UNCHECKED,
  EXCEPTION,
  CLASS,
  DEF,
  EXTERN,
  LEMMA,
  AXIOM,
  EXACT,
  ENTAILS,
  SUBTYPE,

  EXTENDS,
  MUT,
  IN,
  FORALL,
  REQ,
  CASE,
  ENS,
  NOT,
  EXISTS,
  TRUE,
  FALSE,
  EMP,
  UNIQUE,
  ERR,
  NULL,
  UNDEF,
  WHERE,
  FUN,
  LET,
  IF,
  THEN,
  ELSE,
  RAISE,
  IS,
  AS,
  ABRT,
  MATCH,
  TRY,
  CATCH,
  PAR,

  AS_DYNAMIC("`as?`"),
  WILDCARD("`_`"),
  OPEN("`(`"),
  CLOSE("`)`"),
  OPEN_BRACKET("`[`"),
  CLOSE_BRACKET("`]`"),
  OPEN_BRACE("`{`"),
  CLOSE_BRACE("`}`"),
  COMMA("`,`"),
  SEMICOLON("`;`"),
  COLON("`:`"),
  DOT("`.`"),
  RANGE("`..`"),
  AT("`@`"),
  ASSIGN("`:=`"),
  DEFINE("`=`"),
  FAT_ARROW("`=>`"),
  IMPLIES("`==>`"),
  ARROW("`->`"),
  OWNS("`|->`"),
  TURNSTILE("`|-`"),
  BELOW("`<:`"),
  BAR("`|`"),
  OR("`||`"),
  AMPERSAND("`&`"),
  AND("`&&`"),
  TILDE("`~`"),
  QUESTION("`?`"),
  BANG("`!`"),
  PLUS("`+`"),
  CONCATENATE("`++`"),
  MINUS("`-`"),
  STAR("`*`"),
  SLASH("`/`"),
  PERCENT("`%`"),
  EQUAL("`==`"),
  NOT_EQUAL("`!=`"),
  LESS("`<`"),
  LESS_OR_EQUAL("`<=`"),
  GREATER("`>`"),
  GREATER_OR_EQUAL("`>=`");

  /** What a message calls it. */
  final String description;

  /** Its spelling if it is a reserved word, and else empty. */
  final String word;

  Token() {
    word = name().toLowerCase(Locale.ROOT);
    description = "`" + word + "`";
  }

  Token(String description) {
    this.word = "";
    this.description = description;
  }

  boolean startsDeclaration() {
    return compareTo(IMPORT) >= 0 && compareTo(SUBTYPE) <= 0;
  }

  /** Tells whether it and the next token are the two words that start one declaration. */
  boolean modifies(Token next) {
    return (this == EXTERN && next == DEF)
        || (this == UNCHECKED && next == EXCEPTION)
        || (this == EXACT && next == ENTAILS);
  }

  boolean opens() {
    return this == OPEN || this == OPEN_BRACKET || this == OPEN_BRACE;
  }

  boolean closes() {
    return this == CLOSE || this == CLOSE_BRACKET || this == CLOSE_BRACE;
  }

  boolean isArithmetic() {
    return this == PLUS || this == MINUS || this == STAR || this == SLASH || this == PERCENT;
  }

  boolean endsOperand() {
    return switch (this) {
      case LOWER, UPPER, INTEGER, STRING, TRUE, FALSE, ERR, NULL, UNDEF, CLOSE -> true;
      default -> false;
    };
  }

  boolean occursInTerms() {
    return endsOperand() || isArithmetic() || this == OPEN || this == COMMA || this == DOT;
  }
}
