package io.typehl.core.ast;

import io.typehl.core.text.Spellings;
import io.typehl.core.text.Word;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Turns a node into text without recursion. A node is expanded one level at a time into pieces,
 * which wait on a stack. Declarations and programs take several lines, and all else takes one.
 */
final class Printer {
  /** The level of a form that never needs parentheses. Looser forms have lower levels. */
  static final int TIGHTEST = Integer.MAX_VALUE;

  private static final int DEEPEST_INDENT = 24;

  /** A node still to expand, which gets parentheses if its form is looser than the level. */
  private record Slot(Node node, int level) {}

  private enum Space {
    LINE,
    INDENT,
    DEDENT
  }

  private final List<Object> pieces = new ArrayList<>();
  private final ExpressionForms expressions = new ExpressionForms(this);
  private final LogicForms logic = new LogicForms(this);
  private final DeclarationForms declarations = new DeclarationForms(this);

  /** Whether the root is a declaration or a program. */
  private final boolean whole;

  private Printer(Node root) {
    whole = root instanceof Declaration || root instanceof Program;
  }

  static String print(Node root) {
    return root instanceof Name name ? name.text() : new Printer(root).run(root);
  }

  private String run(Node root) {

    long nodesLeft = root instanceof Program ? Long.MAX_VALUE : Program.MAX_NODES;
    StringBuilder text = new StringBuilder();
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(new Slot(root, 0));
    int indent = 0;
    while (!pending.isEmpty()) {
      Object piece = pending.pop();
      if (piece instanceof Slot slot) {
        if (nodesLeft-- == 0) {
          return text + " /* limit: more than " + Program.MAX_NODES + " parts */";
        }
        if (expand(slot.node()) < slot.level()) {
          text.append('(');
          pending.push(")");
        }
        while (!pieces.isEmpty()) {
          pending.push(pieces.remove(pieces.size() - 1));
        }
      } else if (piece == Space.LINE) {
        text.append(whole ? "\n" + "  ".repeat(Math.min(indent, DEEPEST_INDENT)) : " ");
      } else if (piece instanceof Space space) {
        indent += space == Space.INDENT ? 1 : -1;
      } else {
        text.append(piece);
      }
    }
    return text.toString();
  }

  /** Adds the pieces of one node, and returns the level of its form. */
  private int expand(Node node) {
    if (node instanceof Name name) {
      // Text that will be parsed must not bind a word of the grammar, which would switch it off.
      boolean word = whole && Word.of(name.text()) != null;
      text(
          word
              ? Spellings.quote(name.text(), name.isUpper())
              : Spellings.write(name.text(), name.isUpper()));
    } else if (node instanceof Expression expression) {
      return expression.accept(expressions);
    } else if (node instanceof TypeExpression type) {
      return type.accept(logic);
    } else if (node instanceof TermExpression term) {
      return term.accept(logic);
    } else if (node instanceof Assertion assertion) {
      return assertion.accept(logic);
    } else if (node instanceof Pattern pattern) {
      return pattern.accept(expressions);
    } else if (node instanceof Specification specification) {
      specification.accept(declarations);
    } else if (node instanceof Binder binder) {
      binder.accept(declarations);
    } else if (node instanceof Declaration declaration) {
      declaration.accept(declarations);
    } else if (!expressions.expandPart(node)) {
      declarations.expandPart(node);
    }
    return TIGHTEST;
  }

  Printer text(String text) {
    pieces.add(text);
    return this;
  }

  Printer node(Node node) {
    return node(node, 0);
  }

  Printer node(Node node, int level) {
    pieces.add(new Slot(node, level));
    return this;
  }

  /** Adds a prefix and a node, if there is the node. */
  Printer optional(String prefix, Optional<? extends Node> node) {
    return node.isPresent() ? text(prefix).node(node.get()) : this;
  }

  /** Adds a node, or {@code _} in its place. */
  Printer orWildcard(Optional<? extends Node> node) {
    return node.isPresent() ? node(node.get()) : text("_");
  }

  Printer joined(List<? extends Node> nodes, String separator, int level) {
    for (int i = 0; i < nodes.size(); i++) {
      text(i == 0 ? "" : separator).node(nodes.get(i), level);
    }
    return this;
  }

  /** Adds a list with commas between brackets, or nothing if it is empty. */
  Printer bracketed(String open, List<? extends Node> nodes, String close) {
    return nodes.isEmpty() ? this : text(open).joined(nodes, ", ", 0).text(close);
  }

  /** Adds type arguments between brackets, where arithmetic needs no braces. */
  Printer arguments(String open, List<TypeExpression> types, String close) {
    List<Node> nodes = new ArrayList<>();
    for (TypeExpression type : types) {
      nodes.add(argument(type));
    }
    return bracketed(open, nodes, close);
  }

  /**
   * Returns what to print for a type that is an argument: its term, unless that reads as a type.
   */
  static Node argument(Node type) {
    return type instanceof TypeExpression.Singleton singleton
            && !(singleton.term() instanceof TermExpression.Construct)
            && !(singleton.term() instanceof TermExpression.Tuple)
        ? singleton.term()
        : type;
  }

  /** Adds an expression between braces, on lines of its own. */
  Printer block(Expression body) {
    return text("{").indent().line().node(body).dedent().line().text("}");
  }

  /** Adds a list between braces, an item a line. */
  Printer braced(List<? extends Node> nodes) {
    text("{").indent();
    for (int i = 0; i < nodes.size(); i++) {
      text(i == 0 ? "" : ",").line().node(nodes.get(i));
    }
    return dedent().line().text("}");
  }

  /** Adds an expression after a space, or on lines of its own if it is a block. */
  Printer body(Expression body, int level) {
    return body instanceof Expression.Block
        ? indent().line().node(body, level).dedent()
        : text(" ").node(body, level);
  }

  Printer line() {
    pieces.add(Space.LINE);
    return this;
  }

  Printer indent() {
    pieces.add(Space.INDENT);
    return this;
  }

  Printer dedent() {
    pieces.add(Space.DEDENT);
    return this;
  }

  /** Ends the expansion of a form by giving its level. */
  int at(int level) {
    return level;
  }
}
