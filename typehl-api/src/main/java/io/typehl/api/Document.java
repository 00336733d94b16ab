package io.typehl.api;

import static com.google.common.base.Preconditions.checkPositionIndexes;
import static java.util.Objects.requireNonNull;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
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
 * first asked for. An edit elsewhere in one declaration also parses only that one, and proves what
 * it can affect.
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
        layout == null || !holdsEarlierNodes()
            ? session.result()
            : session.result().movedTo(source, layout::move, this::exact);
  }

  static Document open(Settings settings, Source source, @Nullable Session earlier) {
    Parser.Reading reading = new Job(settings).parse(source);
    RecordedImports imports = new RecordedImports(settings.resolver);
    Settings recording = new Settings(settings);
    recording.resolver = imports;
    Session made = Session.of(recording, reading.program(), earlier);
    Session session = made.withSettings(settings);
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

  /** Whether some declaration has not been read again since an edit. */
  boolean holdsEarlierNodes() {
    return !edited.isEmpty();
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
            ? revise(layout, next, own, start >= layout.headerEnd(own))
            : null;
    return revised != null ? revised : open(session.settings(), next, session);
  }

  private @Nullable Document revise(Layout before, Source next, int changed, boolean sameHeader) {
    Layout after = before.edit(next, changed, new Job(session.settings()));
    if (after == null) {
      return null;
    }
    Set<Integer> reread = new HashSet<>(edited);
    Session revised = sameHeader ? reviseBodies(session, after, changed, reread) : null;
    Declaration declaration = after.declarations.get(changed);
    if (revised != null
        && declaration.kind() == Declaration.Kind.DEF
        && !revised.holds(session.indexOfOwn(changed), declaration)) {
      // An equal function was passed over, but the edit may have moved parts of it.
      revised = null;
    }
    if (revised == null && canMixVersions(before, after, changed)) {
      reread.add(session.indexOfOwn(changed));
      Session whole = Session.of(recorded(), Program.of(after.declarations), session);
      revised = reviseBodies(whole.withSettings(session.settings()), after, -1, reread);
    }
    return revised == null || revised.run() == null
        ? null
        : new Document(next, revised, imports, after, reread);
  }

  /** The places in a copy of a private function are compared with those in its user. */
  private static boolean canMixVersions(Layout before, Layout after, int changed) {
    for (Declaration declaration : after.declarations) {
      if (declaration instanceof Declaration.Function function
          && function.role() == Declaration.Role.PRIVATE_DEF) {
        return false;
      }
    }
    return before.declarations.get(changed).kind() != Declaration.Kind.IMPORT
        && after.declarations.get(changed).kind() != Declaration.Kind.IMPORT;
  }

  /**
   * Reads and checks again a function that has changed, and those whose errors may speak of lines.
   */
  private static @Nullable Session reviseBodies(
      Session earlier, Layout layout, int changed, Set<Integer> reread) {
    Map<Integer, Declaration> replacements = new HashMap<>();
    List<DeclarationResult> results = earlier.result().declarations();
    for (int index = 0, own = -1; index < results.size(); index++) {
      DeclarationResult each = results.get(index);
      if (each.isImported()) {
        continue;
      }
      own++;
      if (own == changed) {
        replacements.put(index, layout.declarations.get(own));
      } else if (!each.verdict().isAccepted()
          && each.declaration() instanceof Declaration.Function) {
        Layout.Reread again = layout.read(own, new Job(earlier.settings()));
        if (again == null) {
          return null;
        }
        replacements.put(index, again.declaration());
      }
    }
    reread.addAll(replacements.keySet());
    return replacements.isEmpty() ? earlier : earlier.revise(replacements);
  }

  private Settings recorded() {
    Settings settings = new Settings(session.settings());
    settings.resolver = imports;
    return settings;
  }

  /** Checks the whole text as it was when it was edited, only to learn where its nodes are. */
  private CheckResult exact() {
    Settings quiet = recorded();
    quiet.listener = null;
    CheckResult exact = Session.of(quiet, Parser.parse(source), session).result();
    if (exact.declarations().size() != session.result().declarations().size()) {
      throw new OutOfMemoryError(exact.toString());
    }
    return exact;
  }
}
