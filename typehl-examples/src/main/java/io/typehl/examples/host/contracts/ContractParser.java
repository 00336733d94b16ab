package io.typehl.examples.host.contracts;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one entry of a contracts file: {@code owner.name|name(type name, ...): clause; clause}. */
final class ContractParser {
  private static final Pattern ENTRY =
      Pattern.compile("([\\w.$]+)\\.([\\w$|*]+)\\(([^)]*)\\)\\s*:(.*)");
  private static final Pattern TOKEN =
      Pattern.compile("[\\w$]+(\\.length(\\(\\))?)?|[<>=!]=|&&|\\|\\||\\S");

  private static final Set<Contract.Word> ABOUT_RESULTS =
      Set.of(Contract.Word.ENSURES, Contract.Word.YIELDS, Contract.Word.FEEDS);

  private final Map<String, Variable> variables = new HashMap<>();
  private final Deque<String> tokens = new ArrayDeque<>();

  private ContractParser() {
    declare("this", Contract.RECEIVER);
    declare("result", Contract.RESULT);
  }

  /** Returns a contract for each name in the entry. */
  static List<Contract> parse(String entry) {
    Matcher parts = ENTRY.matcher(entry);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "expected `package.Class.method(type name, ...): clauses`");
    }
    ContractParser parser = new ContractParser();
    List<String> types = parts.group(3).equals("...") ? null : parser.parameters(parts.group(3));
    List<Contract.Clause> clauses = new ArrayList<>();
    for (String clause : Splitter.on(';').trimResults().omitEmptyStrings().split(parts.group(4))) {
      clauses.add(parser.clause(clause));
    }
    if (types != null
        && Iterables.any(types, Contract::isConstant)
        && !Iterables.all(
            clauses,
            clause ->
                clause.word() == Contract.Word.ENSURES || clause.word() == Contract.Word.RETURNS)) {
      throw new IllegalArgumentException(
          "an entry for a constant string has only `ensures` and `returns`");
    }
    List<Contract> contracts = new ArrayList<>();
    for (String name : Splitter.on('|').split(parts.group(2))) {
      String head = parts.group(1) + "." + name + "(" + parts.group(3) + ")";
      contracts.add(new Contract(head, parts.group(1), name, types, clauses));
    }
    return contracts;
  }

  private void declare(String name, int position) {
    variables.put(name, new Variable(name, Range.LONG, position));
  }

  private List<String> parameters(String text) {
    List<String> types = new ArrayList<>();
    for (String parameter : Splitter.on(',').trimResults().omitEmptyStrings().split(text)) {
      List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(parameter);
      if (words.size() > 1) {
        declare(words.get(1), types.size());
      }
      types.add(words.get(0));
    }
    return types;
  }

  private Contract.Clause clause(String text) {
    TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
    String word = next();
    Kind kind = Kind.named(word).filter(named -> named != Kind.NULL).orElse(null);
    Contract.Word meaning =
        switch (word) {
          case "ensures" -> Contract.Word.ENSURES;
          case "returns" -> Contract.Word.RETURNS;
          case "reads" -> Contract.Word.READS;
          case "yields" -> Contract.Word.YIELDS;
          case "feeds" -> Contract.Word.FEEDS;
          case "pure" -> Contract.Word.PURE;
          case "repeatable" -> Contract.Word.REPEATABLE;
          case "full" -> Contract.Word.FULL;
          case "nullable" -> Contract.Word.NULLABLE;
          case "lenient" -> Contract.Word.LENIENT;
          default -> Contract.Word.SITE;
        };
    if (meaning == Contract.Word.SITE && kind == null) {
      throw new IllegalArgumentException("no clause starts with `" + word + "`");
    }
    Test test =
        switch (meaning) {
          case SITE, ENSURES -> junction(false);
          case YIELDS, FEEDS -> tokens.isEmpty() ? Test.always() : junction(false);
          case RETURNS, READS -> sum().equalTo(Sum.ZERO);
          case PURE, REPEATABLE, FULL, NULLABLE, LENIENT -> Test.always();
        };
    if (!tokens.isEmpty()) {
      throw new IllegalArgumentException("unexpected `" + next() + "`");
    }
    if (!ABOUT_RESULTS.contains(meaning) && test.variables().contains(variables.get("result"))) {
      throw new IllegalArgumentException(
          "only `ensures`, `yields` and `feeds` may speak of `result`");
    }
    return new Contract.Clause(meaning, kind, test);
  }

  private Test junction(boolean all) {
    List<Test> parts = new ArrayList<>();
    do {
      parts.add(all ? comparison() : junction(true));
    } while (accept(all ? "&&" : "||"));
    return Test.join(all, parts);
  }

  private Test comparison() {
    if (accept("(")) {
      Test inner = junction(false);
      if (!accept(")")) {
        throw new IllegalArgumentException("expected `)`");
      }
      return inner;
    }
    if (accept("!")) {
      return comparison().negate();
    }
    Sum left = sum();
    if (accept("==")) {
      return accept("null") ? left.below(Sum.ZERO) : left.equalTo(sum());
    } else if (accept("!=")) {
      return accept("null") ? left.natural() : left.equalTo(sum()).negate();
    } else if (accept("<")) {
      return left.below(sum());
    } else if (accept("<=")) {
      return left.atMost(sum());
    } else if (accept(">")) {
      return sum().below(left);
    }
    return accept(">=") ? sum().atMost(left) : left.equalTo(Sum.ONE);
  }

  private Sum sum() {
    Sum total = product();
    while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
      total = next().equals("+") ? total.plus(product()) : total.minus(product());
    }
    return total;
  }

  private Sum product() {
    if (accept("-")) {
      return product().negate();
    }
    String token = next();
    if (token.matches("[0-9]+")) {
      BigInteger number = new BigInteger(token);
      return accept("*") ? product().times(number) : Sum.of(number);
    }
    Variable variable = variables.get(token.split("\\.", 2)[0]);
    if (variable == null) {
      throw new IllegalArgumentException("`" + token + "` is not a parameter, `this` or `result`");
    }
    if (!accept("*")) {
      return Sum.of(variable);
    }
    Variable other = variables.get(next().split("\\.", 2)[0]);
    if (other == null
        || other.equals(variables.get("result"))
        || variable.equals(variables.get("result"))) {
      throw new IllegalArgumentException(
          "only parameters and `this` may be multiplied by each other");
    }
    return Sum.of(
        new Variable(variable + " * " + other, Range.LONG, new Contract.Product(variable, other)));
  }

  private boolean accept(String token) {
    boolean there = token.equals(tokens.peek());
    if (there) {
      tokens.remove();
    }
    return there;
  }

  private String next() {
    if (tokens.isEmpty()) {
      throw new IllegalArgumentException("a clause ends too early");
    }
    return tokens.remove();
  }
}
