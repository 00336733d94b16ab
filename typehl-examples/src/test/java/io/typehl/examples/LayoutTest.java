package io.typehl.examples;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.typehl.api.dsl.Dsl;
import io.typehl.core.ast.Program;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The rules that keep the modules and packages apart. */
class LayoutTest {
  private static final String CORE = "io.typehl.core..";
  private static final String API = "io.typehl.api..";

  /** The exported values, and the internal data and budget that all rings share. */
  private static final String VALUES = "ast|value|report|registry|limit|text|problem";

  private static final String TRUSTED = "elaboration|logic|subtyping|arithmetic|state|kernel";
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.typehl");

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.typehl.(**)").should().beFreeOfCycles().check(ALL);
  }

  @Test
  void everyPackageHasAnInfoThatMarksItNonNull() {
    Set<String> unmarked = new TreeSet<>();
    for (JavaClass each : ALL) {
      if (!each.getPackage().isAnnotatedWith(NullMarked.class)
          && !each.getPackageName().endsWith("jmh_generated")) {
        unmarked.add(each.getPackageName());
      }
    }
    assertEquals(Set.of(), unmarked);
  }

  @Test
  void theLibraryNeedsOnlyGuavaAndJavaBase() throws URISyntaxException {
    for (ModuleDescriptor module : library()) {
      for (ModuleDescriptor.Requires requires : module.requires()) {
        assertTrue(
            requires.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC)
                || Set.of("java.base", "com.google.common", "io.typehl.core")
                    .contains(requires.name()),
            module.name() + " requires " + requires);
      }
    }
  }

  @Test
  void theCoreHasNoInputOutputClockOrThreads() {
    noClasses()
        .that()
        .resideInAPackage(CORE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(io\\.(?!Serializable).*|nio\\..*|net\\..*|time\\..*|util\\.(Date|Timer)|lang\\.(Thread.*|Runtime|Process.*)|util\\.concurrent\\..*(Executor|ForkJoin|Future|Thread).*)|com\\.google\\.common\\.(io\\..*|util\\.concurrent\\..*|base\\.Stopwatch)")
        .check(ALL);
    noClasses()
        .that()
        .resideInAPackage(CORE)
        .should()
        .accessTargetWhere(
            describe(
                "the environment is read or a stream runs in parallel",
                access ->
                    access.getTargetOwner().isEquivalentTo(System.class)
                        ? !Set.of("arraycopy", "identityHashCode").contains(access.getName())
                        : access.getName().startsWith("parallel")
                            && access.getTargetOwner().getPackageName().startsWith("java.")))
        .check(ALL);
  }

  @Test
  void theLibraryHasNoMutableStatics() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(CORE, API)
        .should()
        .beFinal()
        .check(ALL);
    noClasses()
        .that()
        .resideInAPackage(CORE)
        .should()
        .callConstructorWhere(
            describe(
                "a static initializer makes a counter or a concurrent table",
                call ->
                    call.getOrigin().getName().equals("<clinit>")
                        && call.getTargetOwner()
                            .getPackageName()
                            .startsWith("java.util.concurrent")))
        .check(ALL);
  }

  @Test
  void theExportedValuesImportNoProver() {
    assertImportsOnly(VALUES, VALUES);
  }

  @Test
  void theTrustedRingImportsOnlyValues() {
    assertImportsOnly(TRUSTED, VALUES + "|proof|" + TRUSTED);
    assertImportsOnly("proof", VALUES + "|proof|logic");
  }

  @Test
  void whatProposesDoesNotImportTheDriver() {
    String proposing = "search|solver|inference";
    assertImportsOnly(proposing, VALUES + "|proof|" + TRUSTED + "|" + proposing);
  }

  @Test
  void onlyTheKernelMakesACheckedProof() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("io.typehl.core.kernel.program.Kernel")
        .should()
        .callConstructorWhere(
            describe(
                "a proof is made",
                call -> call.getTargetOwner().getSimpleName().equals("CheckedProof")))
        .check(ALL);
  }

  private static void assertImportsOnly(String packages, String allowed) {
    noClasses()
        .that()
        .haveNameMatching("io\\.typehl\\.core\\.(" + packages + ")\\..*")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.typehl\\.(?!core\\.(" + allowed + ")\\.).*")
        .check(ALL);
  }

  @Test
  void whatRunsProgramsUsesNothingThatProves() {
    noClasses()
        .that()
        .resideInAnyPackage("io.typehl.core.interpreter", "io.typehl.core.monitor")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "io\\.typehl\\.(?!core\\.(ast|value|logic|notation|limit|elaboration|interpreter|monitor)\\.).*")
        .check(ALL);
  }

  @Test
  void whatIsExportedMentionsOnlyWhatIsExported() throws URISyntaxException {
    Set<String> exported = new HashSet<>();
    for (ModuleDescriptor module : library()) {
      module.exports().stream()
          .filter(each -> !each.isQualified())
          .forEach(each -> exported.add(each.source()));
    }
    Set<String> leaks = new TreeSet<>();
    for (JavaClass owner : ALL) {
      if (exported.contains(owner.getPackageName()) && isVisible(owner)) {
        for (JavaMember member : owner.getMembers()) {
          if (member.getModifiers().contains(JavaModifier.PUBLIC)) {
            member.getAllInvolvedRawTypes().stream()
                .filter(type -> !type.isPrimitive() && !type.getName().startsWith("java."))
                .filter(type -> !exported.contains(type.getPackageName()) || !isVisible(type))
                .forEach(type -> leaks.add(member.getFullName() + " mentions " + type.getName()));
          }
        }
      }
    }
    assertEquals(Set.of(), leaks);
  }

  private static boolean isVisible(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(LayoutTest::isVisible).orElse(true);
  }

  private static List<ModuleDescriptor> library() throws URISyntaxException {
    List<ModuleDescriptor> modules = new ArrayList<>();
    for (Class<?> member : List.of(Program.class, Dsl.class)) {
      Path home = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      modules.add(ModuleFinder.of(home).findAll().iterator().next().descriptor());
    }
    return modules;
  }
}
