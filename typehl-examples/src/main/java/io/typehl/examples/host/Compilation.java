package io.typehl.examples.host;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Source files that javac has parsed and attributed, and for which it has written nothing. */
public final class Compilation implements AutoCloseable {
  private final StandardJavaFileManager files;
  private final JavacTask task;
  private final List<TreePath> classes = new ArrayList<>();
  private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();

  /** Runs javac. No annotation processor runs, since that would be code of the checked project. */
  public Compilation(List<Path> sources, Charset encoding, List<Path> classPath)
      throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IOException("this Java has no compiler; use a JDK");
    }
    files = compiler.getStandardFileManager(diagnostics, Locale.ROOT, encoding);
    files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
    List<String> options = List.of("-proc:none", "-nowarn", "-Xlint:none");
    task =
        (JavacTask)
            compiler.getTask(
                Writer.nullWriter(),
                files,
                diagnostics,
                options,
                null,
                files.getJavaFileObjectsFromPaths(sources));
    for (CompilationUnitTree unit : task.parse()) {
      classes.addAll(classesOf(unit));
    }
    task.analyze();
  }

  static List<TreePath> classesOf(CompilationUnitTree unit) {
    return unit.getTypeDecls().stream()
        .filter(ClassTree.class::isInstance)
        .map(type -> new TreePath(new TreePath(unit), type))
        .toList();
  }

  public JavacTask task() {
    return task;
  }

  /** Returns the top-level classes. */
  public List<TreePath> classes() {
    return classes;
  }

  public List<Diagnostic<? extends JavaFileObject>> errors() {
    return diagnostics.getDiagnostics().stream()
        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
        .toList();
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
