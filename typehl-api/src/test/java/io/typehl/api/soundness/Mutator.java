package io.typehl.api.soundness;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** Makes one small change to the text of some declarations. */
final class Mutator {
  private static final List<List<String>> ALTERNATIVES =
      List.of(
          List.of(" + ", " - ", " * ", " / ", " % ", " ++ "),
          List.of(" < ", " <= ", " > ", " >= ", " == ", " != "),
          List.of(" && ", " || "),
          List.of(" | ", " & "),
          List.of(" |-> ", " : "),
          List.of("Int", "Str", "Any", "Never", "Bool", "Err", "Unit", "Null"),
          List.of("0", "1", "2", "-1"),
          List.of("true", "false"),
          List.of("break", "continue", "return ()"),
          List.of("forall ", "exists "),
          List.of("err", "null", "undef"),
          List.of("entails", "lemma", "exact entails"),
          List.of("mut ", "unique ", "unchecked ", "~", "not ", "!", ""));

  private static final List<Class<? extends Node>> SORTS =
      List.of(
          Expression.class,
          TypeExpression.class,
          Assertion.class,
          TermExpression.class,
          Pattern.class,
          Name.class);

  private final Dice dice;
  private final String text;
  private final List<Node> nodes;
  private final Text parsed;

  private Mutator(Dice dice, String text) {
    this.dice = dice;
    this.text = text;
    this.parsed = new Text(text);
    this.nodes = Library.nodesIn(parsed.program);
    nodes.removeIf(node -> !node.span().isKnown());
  }

  static Program parse(String text) {
    return new Text(text).program;
  }

  /** Returns a text that parses to a different program, or the same text if none was found. */
  static String mutate(Dice dice, String text) {
    Mutator mutator = new Mutator(dice, text);
    for (int i = 0; i < 50; i++) {
      String changed = dice.oneIn(3) ? mutator.changeWord() : mutator.changeNode();
      Text mutant = new Text(changed);
      if (mutant.parses() && !changed.isBlank() && !mutant.program.equals(mutator.parsed.program)) {
        return changed;
      }
    }
    return text;
  }

  /** Cuts a program down for as long as it parses and keeps a property. */
  static String shrink(String text, Predicate<String> keeps) {
    for (String candidate : reductions(text)) {
      if (new Text(candidate).parses() && keeps.test(candidate)) {
        return shrink(candidate, keeps);
      }
    }
    return text;
  }

  /** Returns the texts in which one node is left out, or gives way to one of its own parts. */
  private static List<String> reductions(String text) {
    Mutator mutator = new Mutator(new Dice(new Random(0)), text);
    List<String> smaller = new ArrayList<>();
    for (Node node : mutator.nodes) {
      smaller.add(mutator.without(node));
      for (Node part : mutator.alike(node, Library.nodesIn(node))) {
        smaller.add(mutator.replace(node, mutator.textOf(part)));
      }
    }
    smaller.removeIf(candidate -> candidate.length() >= text.length());
    return smaller;
  }

  private String changeWord() {
    List<String> words = dice.of(ALTERNATIVES);
    String word = dice.of(words);
    int at = text.indexOf(word, dice.below(text.length()));
    at = at < 0 ? text.indexOf(word) : at;
    return at < 0 || word.isEmpty()
        ? text
        : text.substring(0, at) + dice.of(words) + text.substring(at + word.length());
  }

  private String changeNode() {
    Node node = dice.of(nodes);
    String stock = dice.oneIn(4) ? stock(node) : "";
    if (!stock.isEmpty()) {
      return replace(node, stock.replace("@", textOf(node)));
    }
    List<Node> others = alike(node, dice.oneIn(3) ? Library.nodesIn(node) : nodes);
    if (others.isEmpty()) {
      return without(node);
    }
    String other = textOf(dice.of(others));
    if (node instanceof Name || !dice.oneIn(3)) {
      return replace(node, other);
    }
    String joint =
        node instanceof Expression
            ? "; "
            : node instanceof Assertion
                ? dice.of(" && ", " || ")
                : node instanceof TermExpression
                    ? dice.of(" + ", " - ")
                    : dice.of(" | ", " & ", " & ~");
    return replace(
        node,
        dice.oneIn(2)
            ? "(" + textOf(node) + joint + other + ")"
            : "(" + other + joint + textOf(node) + ")");
  }

  /** Returns a stock replacement, around {@code @}. Some verify only in a contradictory state. */
  private String stock(Node node) {
    if (node instanceof Expression && dice.oneIn(3)) {
      return dice.of(
          "(return @)",
          "(@; break)",
          "(@; continue)",
          "(@ + 1)",
          "(@ - 1)",
          "(@, 0).1",
          "array(1, @).[0]",
          "(var y = @ in y = @; y)",
          "(try @ finally { @ })",
          "(for y in 0..2 { @ })",
          "(while true { @ })",
          "(@ as? Int)",
          "(assert false; @)");
    }
    if (node instanceof TermExpression) {
      return dice.of("(@ + 1)", "(@ - 1)", "(@ * @)", "(@ / @)", "(@, 0).1", "len(@)");
    }
    if (node instanceof Expression) {
      return dice.of(
          "abrt",
          "(@; abrt)",
          "(@; @)",
          "(!Ref(@))",
          "Ref(@)",
          "(let y = @ in y)",
          "(fun() => @)()",
          "(try @ catch { _ => abrt })",
          "(try @ catch { _ => @ })",
          "par { @, @ }",
          "par { @, () }",
          "(if @ == @ then @ else abrt)");
    }
    if (node instanceof TypeExpression) {
      return dice.of(
          "Never",
          "Any",
          "_",
          "Ref(@)",
          "Array(@)",
          "(@, @)",
          "(() -> @)",
          "(@ -> Any)",
          "(~@)",
          "(@ | Null)",
          "(@ | Abrt)",
          "(@ | Exc)",
          "(@ & AnyS)",
          "(?@)");
    }
    return node instanceof Assertion ? dice.of("true", "false", "(@ && @)", "(not @)") : "";
  }

  private List<Node> alike(Node node, List<Node> candidates) {
    List<Node> found = new ArrayList<>();
    for (Node other : candidates) {
      boolean sameSort =
          SORTS.stream().anyMatch(sort -> sort.isInstance(node) && sort.isInstance(other));
      if (sameSort
          && other.span().isKnown()
          && !other.equals(node)
          && !(node instanceof Name name && name.isUpper() != ((Name) other).isUpper())) {
        found.add(other);
      }
    }
    return found;
  }

  /**
   * Leaves out an arm, a statement, a parameter or the like, with what separates it from the next.
   */
  private String without(Node node) {
    String before = text.substring(0, parsed.start(node));
    String after = text.substring(parsed.end(node));
    String rest = after.replaceFirst("^\\s*(,|;|in\\b)", "");
    return rest.equals(after) ? before.replaceFirst(",\\s*$", "") + after : before + rest;
  }

  private String replace(Node node, String replacement) {
    return parsed.replace(node, replacement);
  }

  private String textOf(Node node) {
    String own = parsed.of(node);
    return own.matches("[\\w\"]+(\\([^()]*\\))?") ? own : "(" + own + ")";
  }
}
