package io.typehl.api.check;

import static io.typehl.api.dsl.Dsl.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.Questions;
import io.typehl.api.TypeHL;
import io.typehl.api.dsl.Lower;
import io.typehl.core.report.Answer;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Rule;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class QuestionsTest {
  private static final Questions PLAIN = TypeHL.checker().questions();

  private static Answer ask(Questions questions, String text) {
    return questions.ask(TypeHL.parse(text).declarations().get(0));
  }

  @Test
  void decidesSubtypingDisjointnessAndEmptiness() {
    assertTrue(PLAIN.subtype(INT, INT.or(STR)).holds());
    assertFalse(PLAIN.subtype(INT.or(STR), INT).holds());
    assertTrue(PLAIN.disjoint(INT, STR).holds());
    assertFalse(PLAIN.disjoint(INT, INT.or(STR)).holds());
    assertTrue(PLAIN.empty(INT.and(STR)).holds());
    assertFalse(PLAIN.empty(INT).holds());
  }

  @Test
  void givesADerivationOrAReason() {
    assertEquals(Rule.SUBTYPE, PLAIN.subtype(INT, INT.or(STR)).derivation().orElseThrow().kind());
    assertEquals(DiagnosticCode.NOT_PROVED, PLAIN.subtype(STR, INT).diagnostics().get(0).code());
    assertEquals(
        DiagnosticCode.UNKNOWN_NAME,
        ask(PLAIN, "subtype q: Missing <: Int").diagnostics().get(0).code());
  }

  @Test
  void anEntailmentGivesItsFrame() {
    Lower x = lower("x");
    Lower y = lower("y");
    Answer answer =
        PLAIN.entails(
            x.pointsTo(REF.of(INT)).and(y.pointsTo(REF.of(STR))), x.pointsTo(REF.of(INT)));
    assertEquals(Optional.of(y.pointsTo(REF.of(STR)).toAssertion()), answer.frame());
    assertEquals(
        "true",
        PLAIN
            .entails(x.pointsTo(REF.of(INT)), x.pointsTo(REF.of(INT)))
            .frame()
            .orElseThrow()
            .toString());
    assertEquals(
        Optional.empty(), PLAIN.entails(x.pointsTo(REF.of(INT)), y.pointsTo(REF.of(INT))).frame());
  }

  @Test
  void usesTheTypesAndLawsOfAProgramAndListsWhatItAssumes() {
    Questions questions =
        TypeHL.checker()
            .questions(
                TypeHL.parse(
                    """
        data List(T) = Nil | Cons(T, List(T))
        type Small = {v : Int where v < 10}
        axiom few[x]: x : Small |- x > 0
        lemma wrong[x]: x : Str |- x : Int
        """));
    assertTrue(ask(questions, "subtype q[T]: List(T) <: List(T | Str)").holds());
    assertEquals(
        "[axiom few]", ask(questions, "entails q[x]: x : Small |- x > 0").assumptions().toString());
    assertFalse(questions.subtype(STR, INT).holds());
  }

  @Test
  void aDeepQuestionNeedsNoStackOfTheCaller() {
    String deep = "Box(".repeat(3000) + "%s" + ")".repeat(3000);
    Questions questions = TypeHL.checker().questions(TypeHL.parse("data B(T) = Box(T)"));
    assertTrue(
        ask(questions, "subtype q: " + deep.replace("%s", "1") + " <: " + deep.replace("%s", "Int"))
            .holds());
  }

  @Test
  void refusesADeclarationThatIsNoQuestion() {
    assertThrows(IllegalArgumentException.class, () -> ask(PLAIN, "axiom q: true |- false"));
  }
}
