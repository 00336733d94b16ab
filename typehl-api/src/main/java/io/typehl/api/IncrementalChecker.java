package io.typehl.api;

import io.typehl.api.syntax.Locator;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Checks one version of a program after another, and proves again only the declarations that a
 * change can affect. Its results equal those of a fresh check. It holds on to its last check, and
 * is safe to share between threads. For a text that is being edited, a {@link Document} is quicker.
 */
public final class IncrementalChecker {
  private final Settings settings;
  private volatile @Nullable Version last;

  private record Version(Program program, Session session) {}

  IncrementalChecker(Settings settings) {
    this.settings = settings;
  }

  /**
   * Loads a program's imports afresh, and gives a verdict on every declaration.
   *
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public CheckResult check(Program program) {
    Version earlier = last;
    Session session = Session.of(settings, program, earlier == null ? null : earlier.session());
    last = new Version(program, session);
    return session.result();
  }

  /**
   * Checks the last program with a declaration in the place of its first one of that name and kind.
   * If only the body of a plain function differs, nothing else is looked at, and the imports are
   * taken to be as they were. The other declarations keep their places.
   *
   * @throws IllegalStateException if no program has been checked
   * @throws NoSuchElementException if the program has no such declaration of its own
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public synchronized CheckResult replace(Declaration declaration) {
    Version earlier = last;
    if (earlier == null) {
      throw new IllegalStateException("no program has been checked");
    }
    List<Declaration> declarations = new ArrayList<>(earlier.program().declarations());
    int own = 0;
    while (own < declarations.size() && !isNamedLike(declaration, declarations.get(own))) {
      own++;
    }
    if (own == declarations.size()) {
      throw new NoSuchElementException(
          "the program does not declare `" + declaration.name().text() + "`");
    }
    declarations.set(own, declaration);
    Program program = Program.of(declarations, earlier.program().errors());
    Declaration bounded = program.declarations().get(own);
    int index = earlier.session().indexOfOwn(own);
    // A built declaration gets its places from the printed form of the whole program.
    Session session =
        index >= 0 && Locator.isParsed(bounded)
            ? earlier.session().revise(Map.of(index, bounded))
            : null;
    if (session == null || !session.holds(index, bounded)) {
      return check(program);
    }
    last = new Version(program, session);
    return session.result();
  }

  private static boolean isNamedLike(Declaration first, Declaration second) {
    return first.name().text().equals(second.name().text()) && first.kind() == second.kind();
  }
}
