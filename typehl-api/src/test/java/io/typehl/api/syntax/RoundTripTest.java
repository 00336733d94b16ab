package io.typehl.api.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.graph.Traverser;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RoundTripTest {
  @Provide
  Arbitrary<Program> programs() {
    return Arbitraries.oneOf(
        Arbitraries.randomValue(random -> new RandomTrees(random).program()),
        Arbitraries.randomValue(random -> new RandomTrees(random).body()));
  }

  @Property(tries = 5000, seed = "1")
  void printThenParseGivesAnEqualProgram(@ForAll("programs") Program program) {
    Program parsed = Parser.parse(Source.of("a.thl", program.toString()));
    assertEquals(program, parsed);
    assertEquals(program.hashCode(), parsed.hashCode());
  }

  @Property(tries = 500, seed = "2")
  void programsAreEqualOnlyIfTheyPrintAlike(
      @ForAll("programs") Program first, @ForAll("programs") Program second) {
    assertEquals(first.toString().equals(second.toString()), first.equals(second));
  }

  @Property(tries = 500, seed = "3")
  void everyNodeOfALocatedProgramLiesInsideItsParent(@ForAll("programs") Program program) {
    Program located = Locator.locate(program);
    assertEquals(program, located);
    for (Node parent : Traverser.forTree(Node::children).breadthFirst(located.declarations())) {
      assertTrue(parent.span().isKnown());
      for (Node child : parent.children()) {
        assertTrue(
            start(parent.span()) <= start(child.span()) && end(child.span()) <= end(parent.span()));
      }
    }
  }

  private static long start(Span span) {
    return ((long) span.line() << 32) + span.column();
  }

  private static long end(Span span) {
    return ((long) span.endLine() << 32) + span.endColumn();
  }

  @Example
  void theGeneratorReachesEveryForm() {
    Set<Class<?>> missing = new HashSet<>();
    for (Class<?> sort :
        List.of(
            Declaration.class,
            Expression.class,
            Flow.class,
            Compound.class,
            TypeExpression.class,
            Assertion.class,
            TermExpression.class,
            Pattern.class,
            Specification.class,
            Binder.class)) {
      missing.addAll(List.of(sort.getPermittedSubclasses()));
    }
    missing.removeIf(Class::isInterface);
    RandomTrees trees = new RandomTrees(new Random(4));
    for (int i = 0; i < 2000; i++) {
      for (Node node : Traverser.forTree(Node::children).breadthFirst(trees.program())) {
        missing.remove(node.getClass().getSuperclass());
      }
    }
    assertEquals(Set.of(Declaration.Broken.class), missing);
  }
}
