package io.typehl.examples.host;

import com.google.common.collect.Iterables;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import io.typehl.api.TypeHL;
import io.typehl.examples.host.contracts.Contracts;
import io.typehl.examples.host.report.Baseline;
import io.typehl.examples.host.report.Finding;
import io.typehl.examples.host.survey.Site;
import io.typehl.examples.host.survey.Syntax;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * {@code javac -Xplugin:TypeHL}: reports the host's findings as the compiler's warnings or errors.
 */
public final class JavacPlugin implements Plugin {
  @Override
  public String getName() {
    return "TypeHL";
  }

  @Override
  public void init(JavacTask task, String... arguments) {
    task.addTaskListener(new Listener(task, List.of(arguments)));
  }

  private static final class Listener implements TaskListener {
    private static final List<String> OPTIONS =
        List.of("errors", "single-threaded", "disable=", "baseline=", "contracts=");

    private final JavacTask task;
    private final List<String> arguments;

    /**
     * Annotation processing enters a file once in each round. The last tree is the one compiled.
     */
    private final Map<URI, CompilationUnitTree> units = new LinkedHashMap<>();

    private @Nullable JavaHost host;

    Listener(JavacTask task, List<String> arguments) {
      this.task = task;
      this.arguments = arguments;
    }

    /**
     * javac rewrites a class soon after analysing it, so all are checked when the first is ready.
     */
    @Override
    public void finished(TaskEvent event) {
      CompilationUnitTree unit = event.getCompilationUnit();
      if (event.getKind() == TaskEvent.Kind.ENTER) {
        units.put(unit.getSourceFile().toUri(), unit);
      } else if (event.getKind() == TaskEvent.Kind.ANALYZE && !units.isEmpty()) {
        try {
          check(unit);
        } catch (IOException
            | RuntimeException
            | StackOverflowError
            | OutOfMemoryError
            | AssertionError
            | LinkageError e) {
          say(
              Diagnostic.Kind.MANDATORY_WARNING,
              "[typehl] nothing was checked, because of a fault in TypeHL: " + e,
              unit,
              unit);
        }
      }
    }

    private void check(CompilationUnitTree current) throws IOException {
      List<TreePath> classes = new ArrayList<>();
      units.values().forEach(unit -> classes.addAll(Compilation.classesOf(unit)));
      units.clear();
      JavaHost configured = configure(current);
      Trees trees = Trees.instance(task);
      // Asking for the element of a tree that has none makes javac attribute the class around it.
      classes.forEach(
          type ->
              trees.getElement(new TreePath(type, ((ClassTree) type.getLeaf()).getModifiers())));
      if (configured == null || classes.stream().anyMatch(type -> isErroneous(trees, type))) {
        return;
      }
      Diagnostic.Kind severity =
          arguments.contains("errors") ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING;
      for (Finding finding :
          configured.check(task, classes, null, (done, total) -> {}).findings()) {
        Site site = finding.outcome().site();
        if (finding.counts()) {
          say(
              severity,
              "[typehl:" + site.kind().text() + "] " + finding.outcome().message(),
              site.tree(),
              site.routine().unit());
        }
      }
    }

    /** Tells whether a name in a class is unknown, which javac has reported. */
    private static boolean isErroneous(Trees trees, TreePath type) {
      List<Tree> unknown = new ArrayList<>();
      Syntax.walk(
          type.getLeaf(),
          tree -> {
            TypeMirror mirror =
                tree instanceof ExpressionTree
                    ? trees.getTypeMirror(new TreePath(type, tree))
                    : null;
            return mirror == null || mirror.getKind() != TypeKind.ERROR || !unknown.add(tree);
          });
      return !unknown.isEmpty();
    }

    private @Nullable JavaHost configure(CompilationUnitTree unit) {
      try {
        for (String argument : arguments) {
          if (!OPTIONS.contains(
              argument.substring(
                  0, argument.contains("=") ? argument.indexOf('=') + 1 : argument.length()))) {
            throw new IllegalArgumentException(
                "there is no option `"
                    + argument
                    + "`; the options are "
                    + String.join(", ", OPTIONS));
          }
        }
        List<String> baselines = values("baseline=");
        if (host == null) {
          host =
              new JavaHost(
                  TypeHL.checker().withStepLimit(JavaHost.STEPS),
                  JavaHost.kindsWithout(values("disable=")),
                  Contracts.read(values("contracts=").stream().map(Path::of).toList()),
                  baselines.isEmpty()
                      ? new Baseline()
                      : new Baseline(Path.of(Iterables.getLast(baselines))),
                  arguments.contains("single-threaded"));
        }
      } catch (IOException e) {
        say(Diagnostic.Kind.ERROR, "[typehl] cannot read " + e.getMessage(), unit, unit);
      } catch (IllegalArgumentException e) {
        say(Diagnostic.Kind.ERROR, "[typehl] " + e.getMessage(), unit, unit);
      }
      return host;
    }

    private List<String> values(String option) {
      return arguments.stream()
          .filter(each -> each.startsWith(option))
          .map(each -> each.substring(option.length()))
          .toList();
    }

    private void say(
        Diagnostic.Kind severity, String message, Tree tree, CompilationUnitTree unit) {
      Trees.instance(task).printMessage(severity, message, tree, unit);
    }
  }
}
