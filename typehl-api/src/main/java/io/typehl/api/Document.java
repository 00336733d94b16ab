package io.typehl.api;

import static com.google.common.base.Preconditions.checkPositionIndexes;
import static java.util.Objects.requireNonNull;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Source;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A text that is being edited, with its verdicts. It is immutable and safe to share between
 * threads. Its result equals that of a fresh check of its text, with the same places.
 *
 * <pre>{@code
 * Document document = TypeHL.checker().open("main.thl", text);
 * document = document.edit(start, end, "n + 1");
 * document.result().diagnostics();
 * }</pre>
 *
 * <p>An edit within the body of a plain function parses and checks only that function and those
 * with errors. The other declarations are read again when their nodes, spans or derivations are
 * first asked for. Any other edit parses the whole text, and proves what it can affect.
 */
public final class Document {
  /** Each edited function holds on to the text of its day. Past so much, all is read afresh. */
  private static final long MOST_CHARACTERS_HELD = 64L << 20;

  private final Source source;
  private final Session session;
  private final RecordedImports imports;
  private final @Nullable Layout layout;
  private final Set<Integer> edited;
  private final CheckResult result;

  private Document(
      Source source,
      Session session,
      RecordedImports imports,
      @Nullable Layout layout,
      Set<Integer> edited) {
    this.source = source;
    this.session = session;
    this.imports = imports;
    this.layout = layout;
    this.edited = edited;
    this.result =
        layout == null || edited.isEmpty()
            ? session.result()
            : session.result().movedTo(source, layout::move, this::exact);
  }

  static Document open(Settings settings, Source source, @Nullable Session earlier) {
    Parser.Reading reading = new Job(settings).parse(source);
    RecordedImports imports = new RecordedImports(settings.resolver);
    Settings recording = new Settings(settings);
    recording.resolver = imports;
    Session made = Session.of(recording, reading.program(), earlier);
    Session session = new Session(settings, made.result(), made.run(), made.files());
    // If an import declares a word of the grammar as a name, the text has been read another way.
    List<Declaration> own = reading.program().declarations();
    boolean asRead = made.run() != null;
    for (int index = own.size() - 1; asRead && index >= 0; index--) {
      if (own.get(index).kind() != Declaration.Kind.IMPORT) {
        asRead = session.holds(session.indexOfOwn(index), own.get(index));
        break;
      }
    }
    return new Document(
        source, session, imports, asRead ? Layout.of(source, reading) : null, Set.of());
  }

  /** Returns the text, without a byte-order mark. */
  public String text() {
    return source.text();
  }

  /** Returns the verdicts on the text. */
  public CheckResult result() {
    return result;
  }

  /**
   * Replaces the characters of {@link #text} from one index up to another, loads the imports
   * afresh, and checks the new text.
   *
   * @throws IndexOutOfBoundsException if the indices are no stretch of the text
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public Document edit(int start, int end, String replacement) {
    String text = source.text();
    checkPositionIndexes(start, end, text.length());
    Source next =
        Source.of(
            source.name(),
            String.join(
                "", text.substring(0, start), requireNonNull(replacement), text.substring(end)));
    int own = layout == null ? -1 : layout.holderOf(start, end);
    int length = next.text().length();
    boolean fits =
        length <= Parser.MAX_LENGTH && (long) edited.size() * length < MOST_CHARACTERS_HELD;
    Document revised =
        layout != null && own >= 0 && fits && imports.areCurrent()
            ? revise(layout, next, own)
            : null;
    return revised != null ? revised : open(session.settings(), next, session);
  }

  private @Nullable Document revise(Layout before, Source next, int changed) {
    Job budgets = new Job(session.settings());
    Layout.Reread first = before.moved(next, changed, 0).read(changed, budgets);
    if (first == null) {
      return null;
    }
    Layout after = before.moved(next, changed, first.lineShift());
    Map<Integer, Declaration> replacements = new HashMap<>();
    List<DeclarationResult> results = session.result().declarations();
    for (int index = 0, own = -1; index < results.size(); index++) {
      DeclarationResult each = results.get(index);
      if (!each.isImported() && (++own == changed || isUnsettled(each, index))) {
        Layout.Reread again = own == changed ? first : after.read(own, budgets);
        if (again == null) {
          return null;
        }
        replacements.put(index, again.declaration());
      }
    }
    Session revised = session.revise(replacements);
    if (revised == null || revised.run() == null) {
      return null;
    }
    Set<Integer> all = new HashSet<>(edited);
    all.addAll(replacements.keySet());
    return new Document(next, revised, imports, after, all);
  }

  /** An error may speak of lines, and only a place in the first text can be moved. */
  private boolean isUnsettled(DeclarationResult earlier, int index) {
    return !earlier.diagnostics().isEmpty()
        && earlier.kind() == Declaration.Kind.DEF
        && (!earlier.verdict().isAccepted() || edited.contains(index));
  }

  /** Checks the whole text as it was when it was edited, only to learn where its nodes are. */
  private CheckResult exact() {
    Settings quiet = new Settings(session.settings());
    quiet.resolver = imports;
    quiet.listener = null;
    CheckResult exact = Session.of(quiet, Parser.parse(source), session).result();
    if (exact.declarations().size() != session.result().declarations().size()) {
      throw new OutOfMemoryError(exact.toString());
    }
    return exact;
  }
}
