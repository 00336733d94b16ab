package io.typehl.examples.host.report;

import com.google.common.base.CharMatcher;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LineMap;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.proof.Outcome;
import io.typehl.examples.host.survey.Site;
import io.typehl.examples.host.survey.Syntax;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;

/** Finds the places of one file's sites, and the annotations that silence them. */
public final class Locator {
  private static final String NAME = "typehl";

  private final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final String text;
  private final Map<Tree, Set<Kind>> silenced = new HashMap<>();

  /** Reads a file. */
  public Locator(CompilationUnitTree unit, Trees trees, Syntax syntax) throws IOException {
    this.unit = unit;
    positions = trees.getSourcePositions();
    text = unit.getSourceFile().getCharContent(true).toString();
    if (text.contains(NAME)) {
      Syntax.walk(
          unit,
          tree -> {
            boolean declares =
                tree instanceof ClassTree
                    || tree instanceof MethodTree
                    || tree instanceof VariableTree;
            Element element = declares ? syntax.element(tree) : null;
            SuppressWarnings annotation =
                element == null ? null : element.getAnnotation(SuppressWarnings.class);
            if (annotation != null) {
              silence(tree, List.of(annotation.value()));
            }
            return true;
          });
    }
  }

  private void silence(Tree declaration, List<String> names) {
    for (Kind kind : Kind.values()) {
      if (names.contains(NAME) || names.contains(NAME + ":" + kind.text())) {
        Syntax.walk(
            declaration,
            tree -> {
              silenced.computeIfAbsent(tree, key -> EnumSet.noneOf(Kind.class)).add(kind);
              return true;
            });
      }
    }
  }

  /** Places an outcome. A site that spans lines is on the line of the part that throws. */
  public Finding locate(Outcome outcome) {
    Site site = outcome.site();
    LineMap lines = unit.getLineMap();
    int start = (int) Math.max(0, positions.getStartPosition(unit, site.tree()));
    int pivot = (int) Math.max(start, pivot(site));
    int line = (int) lines.getLineNumber(pivot);
    int lineStart = (int) lines.getStartPosition(line);
    int lineEnd = CharMatcher.anyOf("\r\n").indexIn(text, pivot);
    lineEnd = lineEnd < 0 ? text.length() : lineEnd;
    start = start < lineStart ? pivot : start;
    int end = (int) Math.max(start, Math.min(lineEnd, positions.getEndPosition(unit, site.tree())));
    boolean safe = outcome.verdict() == Outcome.Verdict.SAFE;
    String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
    return new Finding(
        outcome,
        unit.getSourceFile().getName(),
        line,
        text.codePointCount(lineStart, start) + 1,
        Math.max(1, text.codePointCount(start, end)),
        safe ? "" : text.substring(lineStart, lineEnd),
        safe
            ? ""
            : prefix
                + site.routine().name()
                + "\t"
                + site.kind().text()
                + "\t"
                + Syntax.text(site.tree()),
        !safe && silenced.getOrDefault(site.tree(), Set.of()).contains(site.kind())
            ? Finding.Silence.ANNOTATION
            : Finding.Silence.NONE);
  }

  private long pivot(Site site) {
    Tree tree = site.tree();
    if (tree instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree select) {
      return positions.getEndPosition(unit, select) - select.getIdentifier().length();
    } else if (tree instanceof ArrayAccessTree access) {
      return positions.getEndPosition(unit, access.getExpression());
    } else if (tree instanceof BinaryTree binary && site.kind() == Kind.DIVISOR) {
      return positions.getStartPosition(unit, binary.getRightOperand());
    }
    return 0;
  }
}
