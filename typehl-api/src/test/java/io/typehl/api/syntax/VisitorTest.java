package io.typehl.api.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.typehl.api.dsl.Dsl;
import io.typehl.core.ast.Exhaustive;
import io.typehl.core.ast.Pattern;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

/** A host's visitor need not know every form, and an exhaustive one must. */
class VisitorTest {
  private static class FirstForms implements Pattern.Visitor<String> {
    @Override
    public String visitWildcard(Pattern.Wildcard node) {
      return "Wildcard";
    }

    @Override
    public String visitVariable(Pattern.Variable node) {
      return "Variable";
    }

    @Override
    public String visitConstant(Pattern.Constant node) {
      return "Constant";
    }

    @Override
    public String visitNamed(Pattern.Named node) {
      return "Named";
    }

    @Override
    public String visitNot(Pattern.Not node) {
      return "Not";
    }

    @Override
    public String visitAnd(Pattern.And node) {
      return "And";
    }

    @Override
    public String visitOr(Pattern.Or node) {
      return "Or";
    }
  }

  @Test
  void aFormWithNoMethodGoesToVisitOther() {
    Pattern tuple = Dsl.tuple(Dsl.__, Dsl.__).toPattern();
    assertEquals("Wildcard", Dsl.__.toPattern().accept(new FirstForms()));
    assertThrows(UnsupportedOperationException.class, () -> tuple.accept(new FirstForms()));
    FirstForms lenient =
        new FirstForms() {
          @Override
          public String visitOther(Pattern node) {
            return node.toString();
          }
        };
    assertEquals("(_, _)", tuple.accept(lenient));
  }

  @Test
  void anExhaustiveVisitorLeavesNoFormToADefault() {
    assertEquals(5, Exhaustive.class.getClasses().length);
    for (Class<?> visitor : Exhaustive.class.getClasses()) {
      for (Method method : visitor.getMethods()) {
        assertFalse(
            method.isDefault() && !method.getName().equals("visitOther"), method.toString());
      }
    }
  }
}
