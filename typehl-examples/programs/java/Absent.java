import java.util.Map;

/** Where null comes from, and where it may not go. */
public final class Absent {
  @interface Nullable {}

  private String name = "";
  private String lazy;
  private @Nullable String note;

  int sources(Map<String, Integer> counts, String[] words) {
    int sum = counts.get("a"); // null: `counts.get("a")` may be null
    sum += words.length > 0 ? words[0].length() : 0; // null
    sum += lazy.length(); // null
    String copy = note;
    sum += copy == null ? 0 : copy.length(); // safe
    return sum + (note == null ? 0 : note.length()); // null
  }

  String sinks(@Nullable String text, int[] a) {
    note = text;
    lazy = "";
    name = text; // null: no `@Nullable` allows that
    a = java.util.Arrays.copyOf(a, String.join(null, "").length()); // null
    int after = a.length > 0 ? a[-1] : 0; // index
    return text; // null
  }

  int stray(String text, int[] a) {
    return text == null ? a[-1] : text.length(); // index
  }

  int checked(@Nullable String text) {
    java.util.Objects.requireNonNull(text);
    return text.length(); // safe
  }
}
