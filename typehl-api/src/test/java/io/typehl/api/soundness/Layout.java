package io.typehl.api.soundness;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.RegistryException;
import io.typehl.core.report.CheckResult;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The ways to hand one list of declarations to a checker. None of them changes what it means. */
enum Layout {
  ONE_FILE,
  /** Thirds: the first is imported by the second, and by the last as well. */
  IMPORTS,
  /** The types, and the laws that come before all code and claims, are the host's. */
  REGISTRY;

  static final Checker CHECKER =
      TypeHL.checker().withThreads(1).withStepLimit(Long.getLong("typehl.soundness.steps", 30_000));

  private static final Set<Declaration.Kind> TYPES =
      EnumSet.of(
          Declaration.Kind.DATA,
          Declaration.Kind.TYPE,
          Declaration.Kind.PRED,
          Declaration.Kind.EXCEPTION,
          Declaration.Kind.CLASS);

  static boolean isLaw(Declaration declaration) {
    return declaration.kind() == Declaration.Kind.LEMMA
        || declaration.kind() == Declaration.Kind.AXIOM;
  }

  CheckResult check(String text) {
    Program program = TypeHL.parse("generated.thl", text);
    return switch (this) {
      case ONE_FILE -> CHECKER.check(program);
      // A private function and its users must stay in one file.
      case IMPORTS ->
          text.contains("private def") ? CHECKER.check(program) : inThirds(program.declarations());
      case REGISTRY -> withRegistry(program);
    };
  }

  private static CheckResult inThirds(List<Declaration> all) {
    int first = (all.size() + 1) / 3;
    int second = 2 * all.size() / 3;
    Map<String, String> files =
        Map.of(
            "base.thl",
            print(all.subList(0, first)),
            "middle.thl",
            "import \"base.thl\"\n" + print(all.subList(first, second)));
    String rest = print(all.subList(second, all.size()));
    return CHECKER
        .withImports(ImportResolver.of(files))
        .check(
            TypeHL.parse("generated.thl", "import \"middle.thl\"\nimport \"base.thl\"\n" + rest));
  }

  /** A registry refuses what is ill formed or names a function; that program stays in one file. */
  private static CheckResult withRegistry(Program program) {
    List<Declaration> hosted = new ArrayList<>();
    List<Declaration> rest = new ArrayList<>();
    for (Declaration each : program.declarations()) {
      (TYPES.contains(each.kind()) || (isLaw(each) && rest.isEmpty()) ? hosted : rest).add(each);
    }
    try {
      return CHECKER.withRegistry(PredicateRegistry.of(Program.of(hosted))).check(Program.of(rest));
    } catch (RegistryException refused) {
      return CHECKER.check(program);
    }
  }

  static String print(List<Declaration> declarations) {
    return declarations.stream().map(each -> each + "\n").collect(Collectors.joining());
  }
}
