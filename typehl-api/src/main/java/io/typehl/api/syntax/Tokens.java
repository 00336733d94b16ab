package io.typehl.api.syntax;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.text.Word;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of one declaration, and a cursor in them. Each opening bracket knows its partner, so
 * the parser decides between forms by looking past a group, and never backtracks.
 */
final class Tokens {
  /** Stops the parsing of one declaration. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final transient SyntaxError error;

    Failure(SyntaxError error) {
      super(null, null, false, false);
      this.error = error;
    }
  }

  /** Says that the text nests too deep for the caller's stack. */
  static final class NeedsStack extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NeedsStack() {
      super(null, null, false, false);
    }
  }

  /** One token. The objects are used again for the next declaration. */
  private static final class Entry {
    Token token = Token.END;
    Object value = "";
    @Nullable Word word;
    int start;
    int end;
    int line;
    int column;
    int endColumn;
    int partner;

    /** How many tokens before this one cannot occur in a term. */
    int foreignBefore;
  }

  private static final int DEPTH_ON_ANY_STACK = 40;

  /** A level of the tree takes at most four of the parser, with its parentheses. */
  private static final int DEPTH_ON_A_LARGE_STACK = 4 * Program.MAX_DEPTH;

  /** A short text is thus read whatever the clock or the interrupt flag says. */
  private static final int STEPS_BETWEEN_WATCHES = 1 << 13;

  final Vocabulary vocabulary;
  private final Supplier<Budget> budgets;

  /** Lends its watch to the declaration that is being read, from the first look at the clock on. */
  private @Nullable Budget budget;

  private @Nullable String overdue;
  private int steps;
  private Span latest = Span.NONE;
  private int latestStart = -1;
  private int latestEnd;
  private final Source source;
  private final Lexer lexer;
  private final Map<Span, Span> replacements;
  private Entry[] entries = new Entry[256];
  private int count;
  private int position;
  private Token current = Token.END;
  private int depth;
  private boolean largeStack;
  private boolean last;

  /** The replacements give, for a stretch of the text, the span to use in its place. */
  Tokens(
      Source source,
      Lexer lexer,
      Map<Span, Span> replacements,
      Vocabulary vocabulary,
      Supplier<Budget> budgets) {
    this.budgets = budgets;
    this.vocabulary = vocabulary;
    this.source = source;
    this.replacements = replacements;
    this.lexer = lexer;
  }

  /** Reads up to the next word that starts a declaration. Returns false if nothing is left. */
  boolean readDeclaration() {
    count = 0;
    budget = null;
    overdue = null;
    int open = -1;
    int foreign = 0;
    for (lexer.next(); ; lexer.next()) {
      if (count > 1 && startsNext(count - 1)) {
        Entry next = entries[--count];
        lexer.rewind(next.start, next.line, next.column);
        last = false;
        break;
      }
      if (lexer.token == Token.END) {
        last = true;
        break;
      }
      step();
      if (count > Program.MAX_NODES) {
        dropMiddle();
      }
      Entry entry = add(lexer.token, foreign);
      foreign += lexer.token.occursInTerms() ? 0 : 1;
      // Until it is closed, a bracket's partner is -2 minus the index of the one around it.
      if (lexer.token.opens()) {
        entry.partner = -2 - open;
        open = count - 1;
      } else if (lexer.token.closes() && open >= 0 && count <= Program.MAX_NODES) {
        Entry opening = entries[open];
        open = -2 - opening.partner;
        opening.partner = count - 1;
      }
    }
    add(Token.END, foreign);
    count--;
    restart();
    return count > 0;
  }

  private void step() {
    if (++steps % STEPS_BETWEEN_WATCHES == 0) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the parsing was interrupted");
      }
      budget = budget == null ? budgets.get() : budget;
      try {
        budget.watch();
      } catch (LimitException limit) {
        overdue = limit.getMessage();
      }
    }
  }

  /** Past the limit only the latest token matters, to find where the declaration ends. */
  private void dropMiddle() {
    Entry dropped = entries[count - 2];
    entries[count - 2] = entries[count - 1];
    entries[--count] = dropped;
  }

  /** Tells a word that starts a declaration from the same word wrongly used as a name. */
  private boolean startsNext(int index) {
    Token word = entries[index].token;
    Token next = lexer.token;
    if (entries[index].word == Word.MEASURE) {
      // Only these words can follow a name.
      boolean mayFollow =
          lexer.spelt == Word.INVARIANT
              || lexer.spelt == Word.FINALLY
              || lexer.spelt == Word.PRIVATE
              || lexer.spelt == Word.MEASURE;
      return (next == Token.LOWER || next == Token.UPPER) && (!mayFollow || leadsLine(index));
    }
    if (entries[index].word == Word.PRIVATE) {
      return next == Token.DEF
          && (mayEndDeclaration(index - 1)
              || (leadsLine(index) && vocabulary.takesAsKeyword(Word.PRIVATE)));
    }
    if (index == 1 && word == Token.DEF && entries[0].word == Word.PRIVATE) {
      return false;
    }
    return word.startsDeclaration()
        && !entries[index - 1].token.modifies(word)
        && (entries[index].column == 1
            || next == Token.LOWER
            || next == Token.UPPER
            || next == Token.STRING
            || word.modifies(next));
  }

  /** Tells whether a token is at the margin, with the next one on its line. */
  private boolean leadsLine(int index) {
    return entries[index].column == 1 && entries[index].line == lexer.line;
  }

  private boolean mayEndDeclaration(int index) {
    Token token = entries[index].token;
    return (token.endsOperand()
            || token.closes()
            || token == Token.WILDCARD
            || token == Token.ABRT
            || token == Token.EMP)
        && (entries[index].word != Word.RETURN || vocabulary.names().contains(Word.RETURN));
  }

  private Entry add(Token token, int foreignBefore) {
    if (count == entries.length) {
      entries = Arrays.copyOf(entries, count * 2);
    }
    Entry entry = entries[count];
    if (entry == null) {
      entry = new Entry();
      entries[count] = entry;
    }
    count++;
    entry.token = token;
    entry.value = lexer.value;
    entry.word = lexer.spelt;
    entry.start = lexer.start;
    entry.end = lexer.end();
    entry.line = lexer.line;
    entry.column = lexer.column;
    entry.endColumn = lexer.endColumn;
    entry.partner = -1;
    entry.foreignBefore = foreignBefore;
    return entry;
  }

  private void restart() {
    position = 0;
    depth = 0;
    current = entries[0].token;
  }

  /** Starts this declaration again, now on a thread whose stack holds the deepest nesting. */
  void restartOnLargeStack() {
    largeStack = true;
    restart();
  }

  /** Counts one level of recursion, until {@link #leave}. */
  void enter() {
    step();
    if (overdue != null) {
      throw limit("this was not read: " + overdue, position);
    }
    if (++depth > DEPTH_ON_ANY_STACK && !largeStack) {
      throw new NeedsStack();
    }
    if (depth > DEPTH_ON_A_LARGE_STACK) {
      throw limit("this is nested more than " + Program.MAX_DEPTH + " levels deep", position);
    }
  }

  <T> T leave(T result) {
    depth--;
    return result;
  }

  Token peek() {
    return current;
  }

  Token peek(int ahead) {
    return at(position + ahead);
  }

  Token at(int index) {
    return index >= 0 && index < count ? entries[index].token : Token.END;
  }

  int position() {
    return position;
  }

  int count() {
    return count;
  }

  /** Returns the offset of the declaration in the text that is read. */
  int start() {
    return entries[0].start;
  }

  boolean isLastDeclaration() {
    return last;
  }

  /** Returns the index of the bracket that closes this one, or a negative number. */
  int partner(int index) {
    return entries[index].partner;
  }

  /** Tells whether a bracket is closed, and holds only what a term may hold. */
  boolean holdsOnlyTerms(int open) {
    int close = partner(open);
    return close > 0 && entries[close].foreignBefore == entries[open].foreignBefore;
  }

  /** Tells whether a bracket has a comma directly inside it. */
  boolean holdsComma(int open) {
    for (int i = open + 1; i < count && !at(i).closes(); i++) {
      if (at(i) == Token.COMMA) {
        return true;
      }
      if (at(i).opens()) {
        i = partner(i) < 0 ? count : partner(i);
      }
    }
    return false;
  }

  /** Returns the unreserved word that a token spells, if it spells one. */
  @Nullable Word word(int index) {
    return index >= 0 && index < count ? entries[index].word : null;
  }

  /** Returns the word that starts a statement here, unless the file uses it as a name. */
  @Nullable Word keyword() {
    Word word = word(position);
    boolean starts =
        word != null
            && switch (word) {
              case VAR, WHILE, FOR, BREAK, CONTINUE, RETURN, ASSERT -> true;
              case REC, INVARIANT, FINALLY, PRIVATE, MEASURE -> false;
            };
    return word != null && starts && vocabulary.takesAsKeyword(word) ? word : null;
  }

  /** Takes a word in a place where no name could stand. */
  boolean acceptWord(Word word) {
    return word(position) == word && accept(Token.LOWER);
  }

  Object value(int index) {
    return entries[index].value;
  }

  String text(int first, int last) {
    return lexer.text.substring(entries[first].start, entries[last].end);
  }

  void advance() {
    current = entries[++position].token;
  }

  boolean accept(Token token) {
    if (current != token) {
      return false;
    }
    advance();
    return true;
  }

  /** Takes a token. The context ends the sentence "expected TOKEN ...". */
  void expect(Token token, String context) {
    if (!accept(token)) {
      throw expected(token.description + " " + context, token);
    }
  }

  /** After an item of a list, takes a comma and says that more follow, or takes the bracket. */
  boolean more(Token close) {
    if (accept(Token.COMMA)) {
      return close != Token.CLOSE_BRACE || !accept(close);
    }
    if (!accept(close)) {
      throw expected("`,` or " + close.description, close);
    }
    return false;
  }

  /** Takes a name of one case, which a message calls by its role. */
  Name name(Token kind, String role) {
    if (current != kind) {
      throw expected(role, kind);
    }
    advance();
    return nameAt(position - 1);
  }

  /** Takes a name that code can mention. */
  Name binding(String role) {
    Word word = word(position);
    if (word != null) {
      vocabulary.bind(word);
    }
    return name(Token.LOWER, role);
  }

  /** Tells whether a name and a colon come next. */
  boolean atNamedField() {
    return current == Token.LOWER && peek(1) == Token.COLON;
  }

  /** Takes {@code name:}, in a list whose first item had a name. */
  Name fieldName() {
    if (!atNamedField() && current != Token.END && current != Token.ERROR && !current.closes()) {
      throw fail("this field has no name, and the first has one", "name all the fields, or none");
    }
    Name name = name(Token.LOWER, "a field's name");
    advance();
    return name;
  }

  /** Refuses {@code name:}, in a list whose first item had no name. */
  void refuseFieldName() {
    if (atNamedField()) {
      throw fail("this field has a name, and the first has none", "name all the fields, or none");
    }
  }

  Name nameAt(int index) {
    if (word(index) == Word.PRIVATE) {
      // It can end a type or an assertion before a `def`, so any binder of it counts.
      vocabulary.bind(Word.PRIVATE);
    }
    String text = (String) value(index);
    Span span = span(index, index);
    return at(index) == Token.UPPER ? Name.upper(text, span) : Name.lower(text, span);
  }

  /** Returns the span from a token to the last one taken. */
  Span spanFrom(int first) {
    return span(first, position - 1);
  }

  Span span(int first, int last) {
    Entry from = entries[first];
    Entry to = entries[last];
    // A node of one token, such as a type without arguments, shares the span of its name.
    if (from.start != latestStart || to.end != latestEnd) {
      Span span = Span.of(source, from.line, from.column, to.line, to.endColumn);
      latest = replacements.isEmpty() ? span : replacements.getOrDefault(span, span);
      latestStart = from.start;
      latestEnd = to.end;
    }
    return latest;
  }

  /** Says that the current token is not what the grammar needs. */
  Failure expected(String what, @Nullable Token wanted) {
    return new Failure(Hints.expected(this, what, wanted));
  }

  Failure fail(String message, String help) {
    return new Failure(Hints.error(message, help, span(position, position)));
  }

  Failure limit(String message, int index) {
    return new Failure(
        SyntaxError.of(SyntaxError.Code.LIMIT, message, Optional.empty(), span(index, index)));
  }

  Optional<SyntaxError> commentError() {
    return Optional.ofNullable(lexer.commentError);
  }
}
