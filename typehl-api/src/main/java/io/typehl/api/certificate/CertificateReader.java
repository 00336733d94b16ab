package io.typehl.api.certificate;

import static io.typehl.api.certificate.BadCertificateException.expect;

import io.typehl.api.json.JsonReader;
import io.typehl.api.link.Bundled;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.certificate.Validation;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Host;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import java.text.ParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Validates a stored certificate. The proofs decide the verdicts. The resolved program, verdicts
 * and assumptions are there for other tools, so they are compared with the real ones, lest they
 * mislead.
 */
public final class CertificateReader {
  private static final String NO_ENTRY = "the file has no entry for it";
  private static final String EXPORT_AGAIN = "`typehl export` writes one that holds the proofs";

  private final List<Diagnostic> general = new ArrayList<>();

  /** The entry of each declaration of the program, or an empty one. */
  private final List<Map<?, ?>> entries = new ArrayList<>();

  /** Pairs entries with declarations by kind and name, and in order where those repeat. */
  private CertificateReader(Program program, List<Map<?, ?>> stored) {
    Map<String, Deque<Map<?, ?>>> unclaimed = new LinkedHashMap<>();
    for (Map<?, ?> entry : stored) {
      String kind = expect(String.class, entry.get("kind"), "a declaration's kind");
      String name = expect(String.class, entry.get("name"), "a declaration's name");
      unclaimed.computeIfAbsent(kind + " " + name, unused -> new ArrayDeque<>()).add(entry);
    }
    for (Declaration declaration : program.declarations()) {
      Deque<Map<?, ?>> found =
          unclaimed.get(declaration.kind().keyword() + " " + declaration.name().text());
      entries.add(found == null || found.isEmpty() ? Map.of() : found.remove());
    }
    unclaimed.values().removeIf(Deque::isEmpty);
    if (!unclaimed.isEmpty()) {
      String first = unclaimed.keySet().iterator().next();
      general.add(refusal("it is of another program, which declares `" + first + "`"));
    }
  }

  /** Replays a certificate against a program whose imports are loaded. */
  public static CheckResult validate(
      Program program, PredicateRegistry registry, String certificate, Host host) {
    try {
      Map<?, ?> document = document(certificate);
      long version = expect(Long.class, document.get("version"), "the version");
      if (version < 1 || version > CertificateWriter.VERSION) {
        throw new BadCertificateException(
            "it has version "
                + version
                + ", and this TypeHL reads 1 to "
                + CertificateWriter.VERSION);
      }
      CertificateReader reader = new CertificateReader(program, objects(document, "declarations"));
      return version == 1
          ? reader.migrate(Driver.check(program, registry, host, null).result())
          : reader.compare(
              new Validation(program, registry, host, reader.entries, objects(document, "facts")),
              document.get("program"));
    } catch (BadCertificateException e) {
      return CheckResult.of(List.of(), List.of(refusal(String.valueOf(e.getMessage()))));
    }
  }

  private static Map<?, ?> document(String text) {
    Map<?, ?> document;
    try {
      document = expect(Map.class, JsonReader.read(text), "the document");
    } catch (ParseException e) {
      throw new BadCertificateException("it is not JSON: " + e.getMessage(), e);
    }
    if (!CertificateWriter.FORMAT.equals(document.get("format"))) {
      throw new BadCertificateException("it is not a TypeHL certificate");
    }
    return document;
  }

  private static List<Map<?, ?>> objects(Map<?, ?> document, String member) {
    List<Map<?, ?>> objects = new ArrayList<>();
    for (Object item : expect(List.class, document.get(member), "the list of " + member)) {
      objects.add(expect(Map.class, item, "one of the " + member));
    }
    return objects;
  }

  private static Diagnostic refusal(String reason) {
    return Diagnostic.error(
        DiagnosticCode.NOT_PROVED, Span.NONE, "the certificate is refused: " + reason);
  }

  /** The steps of version 1 are those of another kernel, so they are not read. */
  private CheckResult migrate(CheckResult afresh) {
    general.add(
        Diagnostic.warning(
                DiagnosticCode.NOT_PROVED,
                Span.NONE,
                "the certificate has version 1, so its declarations were proved afresh")
            .withHelp(EXPORT_AGAIN));
    // A bundled library may have grown since.
    return amend(
        afresh,
        index ->
            entries.get(index).isEmpty()
                    && !Bundled.holds(afresh.declarations().get(index).declaration())
                ? NO_ENTRY
                : null);
  }

  private CheckResult compare(Validation validation, @Nullable Object program) {
    String reason = validation.objectionToProgram(program);
    if (reason != null) {
      general.add(refusal(reason));
    }
    return amend(
        validation.result(),
        index -> {
          DeclarationResult result = validation.result().declarations().get(index);
          Map<?, ?> entry = entries.get(index);
          if (entry.isEmpty()) {
            return NO_ENTRY;
          } else if (!result.verdict().text().equals(entry.get("verdict"))) {
            return "its verdict is not the one that its proof gives";
          }
          List<String> assumptions = CertificateWriter.assumptions(result);
          return entry.get("assumptions") instanceof List<?> stored
                  && stored.containsAll(assumptions)
                  && assumptions.containsAll(stored)
              ? validation.objectionToEntry(index)
              : "its assumptions are not those that its proof rests on";
        });
  }

  /** Rejects each accepted declaration whose entry is missing, or meets with an objection. */
  private CheckResult amend(CheckResult replayed, Function<Integer, @Nullable String> objection) {
    List<DeclarationResult> results = new ArrayList<>();
    for (DeclarationResult result : replayed.declarations()) {
      int index = results.size();
      String reason = result.verdict().isAccepted() ? objection.apply(index) : null;
      results.add(
          reason == null
              ? result
              : DeclarationResult.of(
                  result.declaration(),
                  Verdict.REJECTED,
                  List.of(
                      Driver.refusal(result.declaration(), DiagnosticCode.NOT_PROVED, reason))));
    }
    general.addAll(replayed.programDiagnostics());
    return CheckResult.of(results, general);
  }
}
