package io.typehl.api.certificate;

import static io.typehl.api.certificate.BadCertificateException.expect;

import io.typehl.api.json.JsonReader;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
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
import org.jspecify.annotations.Nullable;

/**
 * Validates a stored certificate. The proofs decide the verdicts. The derivations and states are
 * there for readers, so they are compared with those of the replay, lest they mislead.
 */
public final class CertificateReader {
  private final List<Diagnostic> general = new ArrayList<>();

  /** The entry of each declaration of the program, or an empty one. */
  private final List<Map<?, ?>> entries = new ArrayList<>();

  /** Pairs entries with declarations by kind and name, and in order where those repeat. */
  private CertificateReader(Program program, List<?> stored) {
    Map<String, Deque<Map<?, ?>>> unclaimed = new LinkedHashMap<>();
    for (Object item : stored) {
      Map<?, ?> entry = expect(Map.class, item, "a declaration");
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
    CertificateReader reader;
    try {
      reader = new CertificateReader(program, declarations(certificate));
    } catch (BadCertificateException e) {
      return CheckResult.of(List.of(), List.of(refusal(String.valueOf(e.getMessage()))));
    }
    return reader.compare(Driver.check(program, registry, host, null).result());
  }

  private static List<?> declarations(String text) {
    Map<?, ?> document;
    try {
      document = expect(Map.class, JsonReader.read(text), "the document");
    } catch (ParseException e) {
      throw new BadCertificateException("it is not JSON: " + e.getMessage(), e);
    }
    if (!CertificateWriter.FORMAT.equals(document.get("format"))) {
      throw new BadCertificateException("it is not a TypeHL certificate");
    }
    long version = expect(Long.class, document.get("version"), "the version");
    if (version != CertificateWriter.VERSION) {
      throw new BadCertificateException(
          "it has version " + version + ", and this TypeHL reads " + CertificateWriter.VERSION);
    }
    return expect(List.class, document.get("declarations"), "the list of declarations");
  }

  private static Diagnostic refusal(String reason) {
    return Diagnostic.error(
        DiagnosticCode.NOT_PROVED, Span.NONE, "the certificate is refused: " + reason);
  }

  private CheckResult compare(CheckResult replayed) {
    List<DeclarationResult> results = new ArrayList<>();
    for (DeclarationResult result : replayed.declarations()) {
      String reason = objection(results.size(), result);
      results.add(reason == null ? result : refuse(result, reason));
    }
    general.addAll(replayed.programDiagnostics());
    return CheckResult.of(results, general);
  }

  /** Returns what is wrong with a declaration's entry, unless its own diagnostics say enough. */
  private @Nullable String objection(int index, DeclarationResult result) {
    return result.verdict().isAccepted() && entries.get(index).isEmpty()
        ? "the file has no entry for it"
        : null;
  }

  private static DeclarationResult refuse(DeclarationResult result, String reason) {
    Diagnostic error =
        Diagnostic.error(
                DiagnosticCode.NOT_PROVED,
                result.declaration().name().span(),
                "the certificate of `" + result.name() + "` is refused: " + reason)
            .withHelp("if the program has changed, export its certificate again");
    return DeclarationResult.of(result.declaration(), Verdict.REJECTED, List.of(error));
  }
}
