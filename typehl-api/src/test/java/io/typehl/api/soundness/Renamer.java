package io.typehl.api.soundness;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.Statement;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gives a program names from a pool so small that they meet each other and the built-in ones. */
final class Renamer {
  private static final List<String> LOWER = List.of("x", "x", "y", "x'", "result", "str_len");
  private static final List<String> UPPER =
      List.of("A", "A", "B", "T", "Int", "Any", "Never", "Ref", "Exc", "Abrt");

  /** The names that mean something without a declaration, and could be bound as well. */
  static final Set<String> BUILT_IN =
      Set.of(
          ("Any AnyP AnyS Never Int Str Bool Unit Fun Err Null Undef Valid Ref Exc ChExc UnExc"
                  + " CastFailed Abrt Top str_len str_of_int int_of_str Array array len")
              .split(" ", -1));

  private final Dice dice;
  private final Text text;
  private final Set<String> global = new HashSet<>(BUILT_IN);
  private final IdentityHashMap<Name, String> renamed = new IdentityHashMap<>();

  private Renamer(Dice dice, String string) {
    this.dice = dice;
    this.text = new Text(string);
    for (Declaration declaration : text.program.declarations()) {
      global.add(declaration.name().text());
      if (declaration instanceof Declaration.Data data) {
        for (Constructor constructor : data.constructors()) {
          global.add(constructor.name().text());
          constructor
              .fields()
              .forEach(field -> field.name().ifPresent(name -> global.add(name.text())));
        }
      }
    }
  }

  /** Renames bound names, and captures none: the program means what it did. */
  static String bound(Dice dice, String string) {
    Renamer renamer = new Renamer(dice, string);
    for (Declaration declaration : renamer.text.program.declarations()) {
      Library.nodesIn(declaration).forEach(node -> renamer.renameBinders(node, declaration));
    }
    return renamer.write();
  }

  /** Renames a few declared names wherever they stand, whatever that makes them mean. */
  static String blindly(Dice dice, String string) {
    Renamer renamer = new Renamer(dice, string);
    List<Name> names = namesIn(renamer.text.program.declarations());
    Map<String, String> chosen = new HashMap<>();
    for (int i = 1 + dice.below(2); i > 0 && !names.isEmpty(); i--) {
      Name name = dice.of(names);
      Name declared = dice.of(renamer.text.program.declarations()).name();
      Name victim = dice.oneIn(2) || BUILT_IN.contains(name.text()) ? declared : name;
      chosen.put(victim.text(), dice.of(victim.isUpper() ? UPPER : LOWER));
    }
    chosen.remove("main");
    for (Name name : names) {
      renamer.renamed.put(name, chosen.getOrDefault(name.text(), name.text()));
    }
    return renamer.write();
  }

  private void renameBinders(Node node, Declaration declaration) {
    if (node instanceof Expression.Block block) {
      List<Statement> statements = block.statements();
      for (int i = 0; i < statements.size(); i++) {
        List<Node> region = new ArrayList<>(statements.subList(i + 1, statements.size()));
        region.add(block.result());
        if (statements.get(i).kind() == Statement.Kind.RECURSIVE) {
          region.add(statements.get(i).value());
        }
        statements.get(i).name().ifPresent(region::add);
        statements.get(i).name().ifPresent(name -> rename(name, region));
      }
    } else if (node instanceof Arm arm) {
      for (Node part : Library.nodesIn(arm.pattern())) {
        if (part instanceof Pattern.Variable variable) {
          rename(variable.name(), List.of(arm));
        }
      }
    } else if (node instanceof Assertion.Exists exists) {
      exists.variables().forEach(name -> rename(name, List.of(exists)));
    } else if (node instanceof Assertion.Forall forall) {
      forall.variables().forEach(name -> rename(name, List.of(forall)));
    } else if (node instanceof Flow.For loop) {
      List<Node> region = new ArrayList<>(List.of(loop.variable(), loop.body()));
      loop.invariant().ifPresent(region::add);
      rename(loop.variable(), region);
    } else if (node instanceof TypeExpression.Refinement refinement) {
      rename(refinement.variable(), List.of(refinement.variable(), refinement.condition()));
    } else if (node instanceof Specification.Ensures ensures) {
      ensures.result().ifPresent(name -> rename(name, List.of(ensures)));
    } else {
      // A binder is not in scope in all of its owner, so its name must mean nothing outside that.
      List<Node> region = new ArrayList<>(node.children());
      region.removeIf(child -> child.equals(declaration.name()));
      for (Name name : boundBy(node)) {
        if (count(spelling(name), region) == count(spelling(name), List.of(declaration))) {
          rename(name, region);
        }
      }
    }
  }

  private static List<Name> boundBy(Node owner) {
    List<Name> names = new ArrayList<>();
    if (owner instanceof Declaration.Data data) {
      names.addAll(data.parameters());
    } else if (owner instanceof Declaration.Alias alias) {
      names.addAll(alias.parameters());
    } else if (owner instanceof Declaration.Predicate predicate) {
      names.addAll(predicate.parameters());
      names.add(predicate.subject());
    }
    for (Node child : owner instanceof Signature ? List.<Node>of() : owner.children()) {
      if (child instanceof Binder binder) {
        names.add(binder.name());
      } else if (child instanceof Signature signature) {
        signature.binders().forEach(binder -> names.add(binder.name()));
        signature.parameters().forEach(parameter -> names.add(parameter.name()));
      }
    }
    return names;
  }

  /** The new name is one that the region does not use, so it may hide any other. */
  private void rename(Name binder, List<Node> region) {
    String old = spelling(binder);
    String fresh = dice.of(binder.isUpper() ? UPPER : LOWER);
    if (!global.contains(binder.text())
        && !renamed.containsKey(binder)
        && count(fresh, region) == 0) {
      for (Name name : namesIn(region)) {
        if (spelling(name).equals(old)) {
          renamed.put(name, fresh);
        }
      }
    }
  }

  private String spelling(Name name) {
    return renamed.getOrDefault(name, name.text());
  }

  private int count(String spelling, List<? extends Node> region) {
    return Collections.frequency(namesIn(region).stream().map(this::spelling).toList(), spelling);
  }

  private static List<Name> namesIn(List<? extends Node> region) {
    List<Name> names = new ArrayList<>();
    for (Node root : region) {
      for (Node node :
          root instanceof Declaration.Import ? List.<Node>of() : Library.nodesIn(root)) {
        if (node instanceof Name name && name.span().isKnown()) {
          names.add(name);
        }
      }
    }
    return names;
  }

  private String write() {
    Map<Integer, Name> fromTheEnd = new TreeMap<>(Comparator.reverseOrder());
    renamed.keySet().forEach(name -> fromTheEnd.put(text.start(name), name));
    StringBuilder result = new StringBuilder(text.string);
    fromTheEnd.forEach((start, name) -> result.replace(start, text.end(name), spelling(name)));
    return result.toString();
  }
}
