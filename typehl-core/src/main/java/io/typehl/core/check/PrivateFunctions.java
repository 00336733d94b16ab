package io.typehl.core.check;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.explanation.Refusals;
import io.typehl.core.logic.Global;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Elaborated;
import io.typehl.core.review.Review;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives a verdict to each {@code private def} that does not meet its signature as it is written. It
 * is verified if a verified function holds a {@linkplain Inlining copy} of it, and nothing rests on
 * the written signature. A use that is wrong then rejects the function in which it stands.
 */
final class PrivateFunctions {
  private PrivateFunctions() {}

  static void settle(Assembly assembly, Review review, Checked[] checked) {
    Set<Integer> open = new HashSet<>();
    for (int position = 0; position < checked.length; position++) {
      if (checked[position].verdict() == Verdict.REJECTED && Inlining.isOpen(review, position)) {
        open.add(position);
      }
    }
    Set<Integer> proved = new HashSet<>();
    Map<Integer, Integer> rejectedUsers = new HashMap<>();
    for (int position = 0; position < checked.length && !open.isEmpty(); position++) {
      Elaborated user = review.elaborate(position);
      Inlining inlining = new Inlining(assembly, review);
      user.obligations().forEach(inlining::expand);
      for (Global global :
          checked[position].verdict() == Verdict.VERIFIED ? inlining.copied : Set.<Global>of()) {
        proved.add(review.functionPosition(global.name()));
      }
      if (checked[position].verdict() == Verdict.REJECTED && !Inlining.isOpen(review, position)) {
        for (Global global : inlining.copied) {
          rejectedUsers.putIfAbsent(review.functionPosition(global.name()), position);
        }
        for (int used : user.uses()) {
          rejectedUsers.putIfAbsent(used, position);
        }
      }
      for (Global global : inlining.left) {
        open.remove(review.functionPosition(global.name()));
      }
      for (int used : user.uses()) {
        if (open.contains(used)
            && speaksOf(assembly.get(position), assembly.get(used).name().text(), false)) {
          open.remove(used);
        }
      }
    }
    for (int position : open) {
      Integer user = rejectedUsers.get(position);
      if (user != null && !proved.contains(position) && checked[position].ranToTheEnd()) {
        // Its own errors rest on `Any` for what it leaves out, and so would mislead.
        checked[position] =
            checked[position].withDiagnostics(
                List.of(
                    Refusals.awaitsUser(
                        assembly.get(position),
                        assembly.get(user),
                        checked[position].diagnostics().get(0).code())));
      }
    }
    open.retainAll(proved);
    for (int position : open) {
      Checked own = checked[position];
      checked[position] =
          new Checked(
              Verdict.VERIFIED,
              List.of(),
              own.casts(),
              List.of(),
              own.evidence(),
              own.functions(),
              null,
              null);
    }
  }

  /** Whether a name occurs in a term or a type, where it has the signature that is written. */
  private static boolean speaksOf(io.typehl.core.ast.Node node, String name, boolean inLogic) {
    boolean logic =
        inLogic
            || node instanceof TermExpression
            || node instanceof TypeExpression
            || node instanceof Assertion;
    return node instanceof Name word
        ? logic && word.text().equals(name)
        : node.children().stream().anyMatch(child -> speaksOf(child, name, logic));
  }
}
