package io.typehl.core.ast;

/** How declarations, signatures and specifications are written. None needs parentheses. */
final class DeclarationForms
    implements Declaration.Visitor<Printer>,
        Specification.Visitor<Printer>,
        Binder.Visitor<Printer> {
  private final Printer out;

  DeclarationForms(Printer out) {
    this.out = out;
  }

  /** Expands a program, or a part of a declaration that has only one form. */
  void expandPart(Node node) {
    if (node instanceof Signature signature) {
      out.bracketed("[", signature.binders(), "]");
      out.text("(").joined(signature.parameters(), ", ", 0).text(")");
      out.optional(": ", signature.result()).optional(" ", signature.specification());
    } else if (node instanceof Parameter parameter) {
      out.node(parameter.name()).optional(": ", parameter.type());
    } else if (node instanceof Specification.Case guarded) {
      out.orWildcard(guarded.guard()).text(" => ").node(guarded.body());
    } else if (node instanceof Constructor constructor) {
      out.node(constructor.name()).bracketed("(", constructor.fields(), ")");
    } else if (node instanceof Field field) {
      out.text(field.mutable() ? "mut " : "").optional("", field.name());
      out.text(field.name().isPresent() ? ": " : "").node(field.type());
    } else if (node instanceof NamedField<?> field) {
      out.node(field.name()).text(": ").node(Printer.argument(field.value()));
    } else if (node instanceof Program program) {
      out.joined(program.declarations(), "\n\n", 0).text("\n");
    } else {
      SyntaxError error = (SyntaxError) node;
      out.text(error.code().text() + ": " + error.message());
    }
  }

  private Printer head(Declaration node) {
    return out.text(node.kind().keyword() + " ").node(node.name());
  }

  @Override
  public Printer visitImport(Declaration.Import node) {
    return out.text("import " + Literal.of(node.name().text()));
  }

  @Override
  public Printer visitData(Declaration.Data node) {
    return head(node)
        .bracketed("(", node.parameters(), ")")
        .text(" = ")
        .joined(node.constructors(), " | ", 0);
  }

  @Override
  public Printer visitAlias(Declaration.Alias node) {
    return head(node).bracketed("(", node.parameters(), ")").text(" = ").node(node.body());
  }

  @Override
  public Printer visitPredicate(Declaration.Predicate node) {
    out.text("pred ").node(node.subject()).text(node.owning() ? " |-> " : " : ").node(node.name());
    return out.bracketed("(", node.parameters(), ")").text(" = ").node(node.body());
  }

  @Override
  public Printer visitExceptionType(Declaration.ExceptionType node) {
    out.text(node.unchecked() ? "unchecked " : "");
    return head(node).bracketed("(", node.payload(), ")");
  }

  @Override
  public Printer visitTypeClass(Declaration.TypeClass node) {
    return head(node)
        .bracketed(" extends ", node.parents(), "")
        .bracketed(" = { ", node.instances(), " }");
  }

  @Override
  public Printer visitFunction(Declaration.Function node) {
    out.text(node.role().keywords() + " ").node(node.name());
    return out.node(node.signature()).text(" =").body(node.body(), 0);
  }

  @Override
  public Printer visitExtern(Declaration.Extern node) {
    return out.text("extern def ").node(node.name()).node(node.signature());
  }

  @Override
  public Printer visitClaim(Declaration.Claim node) {
    out.text(node.form().keywords() + " ").node(node.name()).bracketed("[", node.binders(), "]");
    return out.text(": ").node(node.premise()).text(" |- ").node(node.conclusion());
  }

  @Override
  public Printer visitSubtype(Declaration.Subtype node) {
    return head(node)
        .bracketed("[", node.binders(), "]")
        .text(": ")
        .node(node.left())
        .text(" <: ")
        .node(node.right());
  }

  @Override
  public Printer visitBroken(Declaration.Broken node) {
    return out.text(node.text());
  }

  @Override
  public Printer visitForall(Specification.Forall node) {
    return out.bracketed("forall ", node.binders(), ". ").node(node.body());
  }

  @Override
  public Printer visitRequires(Specification.Requires node) {
    return out.text("req ").node(node.guard()).optional(" ", node.body());
  }

  @Override
  public Printer visitCases(Specification.Cases node) {
    return out.text("case ").braced(node.cases());
  }

  @Override
  public Printer visitEnsures(Specification.Ensures node) {
    out.text("ens").optional("[", node.result()).text(node.result().isPresent() ? "] " : " ");
    return out.node(node.postcondition());
  }

  @Override
  public Printer visitOfValue(Binder.OfValue node) {
    return out.node(node.name());
  }

  @Override
  public Printer visitOfType(Binder.OfType node) {
    return out.node(node.name()).optional(" <: ", node.bound());
  }

  @Override
  public Printer visitOfClass(Binder.OfClass node) {
    return out.node(node.name()).text(" in ").node(node.typeClass());
  }
}
