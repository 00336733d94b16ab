package io.typehl.examples.host;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Classes and helpers for generated methods to use, each right or nearly so. In their text, {@code
 * #(a~b~c)#} is one of the options, and most often the first.
 */
final class Members {
  private static final Pattern CHOICE = Pattern.compile("#\\((.*?)\\)#");

  /**
   * Some declarations, and statements that use them.
   *
   * @param uses one on each line, in which {@code $n} is a number, {@code $v} a variable and {@code
   *     $a} an array. An {@code @} starts a new line.
   */
  record Family(String declarations, String uses) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family(
              """
        #(private ~private ~)#static class Window #(~implements java.util.function.IntUnaryOperator)# {
        #(final ~private final ~private ~public )#int start;
        #(final ~private final ~private ~public )#int end;
        #(final ~private )#int[] data;
        Window(int[] data) { this(data, #(0~1~-1)#, data.length#(~ + 1)#); }
        Window(int[] data, int start, int end) { this.data = data; this.start = start; this.end = end; }
        public int size() { return end - start; }
        public int get(int i) { return i < #(0~-1)# || i #(>=~>)# size() ? 0 : data[start + i]; }
        public int first() { return data[start]; }
        public int applyAsInt(int i) { return data[i]; }
        Window part(int from, int to) {
        if (from < 0 || from #(>=~>)# to || to > size()#(~ + 1)#) return this;
        return new Window(data, start + from, #(start~end)# + to); }
        }
        #(~~private static class Wide extends Window { Wide() { super(new int[2]); } public int size() { return 3; } } { new Wide().size(); })#
        #(~~public static class Open extends Window { public Open(int n) { super(new int[2]); } })#
        private static Window window(int[] a, int n) {
        return a.length #(==~<)# 0 || n == 3 ? #(new Window(new int[1])~new Window(new int[1]) { public int size() { return 2; } }~new Window(new int[1], 0, n) {})# : new Window(a); }
        """,
              """
        $v = window($a, $v).get($n);
        $v = window($a, 0).part($v, $v).first();
        $v = window($a, $v).part($v, $n).get($v);
        $v = window($a, 0).applyAsInt(0);
        if (((Object) window($a, 0)) instanceof java.util.function.IntUnaryOperator) $v = ((java.util.function.IntUnaryOperator) (Object) window($a, 0)).applyAsInt($v);
        """),
          new Family(
              """
        private static final class Key {
        #(final~)# int[] words;
        Key(int n) { #(~peek();)# words = filled(n); }
        int peek() { return words == null ? 0 : words[#(1~3~4)#]; }
        }
        private static final class Round {
        #(private~private volatile~)# int[] state;
        Round(Key key) { state = key.words; }
        void load(int[] next) { state = next; }
        int mix(int n) { return pick(state, n); }
        }
        private static int[] filled(int n) { int[] all = new int[n];
        for (int k = 0; k < n; k++) all[k] = k;
        return all; }
        private static int pick(int[] words, int n) { return words[n & #(3~7)#]; }
        private static Key key(boolean wide) { return new Key(wide ? 8 : #(4~3~2)#); }
        private final Round round = new Round(key(#(false~true)#));
        """,
              """
        $v = round.mix($n);
        $v = new Round(key(f)).mix($v);
        if ($a == a && a.length > #(3~2)#) round.load(a);
        round.load(key(f).words);
        $v = key(f).peek();
        """),
          new Family(
              """
        #(private~public)# static final class Ring {
        #(private~~public)# int used;
        private #(final~)# int[] slots;
        public Ring(int n) { slots = new int[(n & 3) + #(1~0)#]; }
        private #(synchronized~)# void move(int to) { used = to; }
        public synchronized void push(int n) { if (used #(<~<=)# slots.length) { slots[used] = n;
        used++; } }
        public synchronized int pop(int n) { return used > #(0~-1)# ? slots[--used] : 0; }
        public synchronized void seek(int to) { if (to >= 0 && to <= slots.length#(~ + 1)#) move(to); }
        synchronized void follow(Ring other) { #(seek(other.used)~other.move(used)~used = other.used)#; }
        synchronized int top(Runnable hook) { #(hook.run();~)# if (used == 0) return 0; #(~hook.run();)#
        return slots[used - 1]; }
        synchronized void skip(int n) { #(int q = 6 / n; used = 0;~used += 9; int q = 6 / n; used -= 9;)# }
        }
        private final Ring left = new Ring(0);
        private final Ring right = new Ring(3);
        """,
              """
        left.push($v); right.push($v); right.push(1);
        $v = left.pop(0) + right.pop(0);
        right.seek($v); left.seek($v);
        right.follow(left); left.follow(right);
        right.seek(3); right.follow(left); left.pop(0);
        right.push(1); $v = right.top(() -> right.seek(0));
        try { left.skip($v); } finally { left.pop(0); }
        """),
          new Family(
              """
        #(private~private~public)# static int clamp(int n, int limit) { int pad = 0;
        %s
        return n < #(0~-1)# ? 0 : n #(>=~>)# limit ? limit - 1 : n; }
        #(private~final~public)# int[] twice(int n) { int pad = 0;
        %s
        return new int[clamp(n, 4) + #(2~1)#]; }
        private static int search(int[] a, int low, int high) { if (low #(>=~>)# high || --fuel < 0) return -1;
        int middle = #((low + high) >>> 1~low + (high - low) / 2~high)#;
        int seen = a[middle];
        return seen == 1 ? middle : seen > 1 ? search(a, low, middle) : search(a, middle + #(1~2)#, high#(~ + 1)#); }
        private static int down(int n) { return n <= 0 || --fuel < 0 ? #(0~-1~n)# : down(n - 1); }
        """
                  .replace("%s", "pad = pad * 3 + n;".repeat(30)),
              """
        if (a.length > #(0~-1)#) $v = a[clamp($n, a.length)];
        $v = twice($n)[1];
        b = twice($v);
        $v = search(a, #(0~-1)#, a.length);
        { int found = search(b, 0, b.length); if (found >= #(0~-1)#) $v = found + 0 * b[found]; }
        $v = TABLE[down($v)];
        """),
          new Family(
              """
        private static int call(java.util.function.IntUnaryOperator code, int n) { return code.applyAsInt(n); }
        private abstract static class Base { #(~~{ step(0); })# abstract int step(int n); int width() { return 2; } }
        private static class Table extends Base { #(private final~)# int[] cells = new int[width()]; #(private final~)# int last = Math.abs(#(1~2)#);
        int step(int n) { return cells == null ? 6 / last : cells[n & last]; } }
        private static final class Narrow extends Table { #(~int width() { return 1; })# }
        private static int base(boolean narrow, int n) { return (narrow ? new Narrow() : new Table()).step(n); }
        private record Span(int from, int to) { Span { if (from < 0 || from #(>=~>)# to) throw new IllegalStateException(); #(~from--;)# }
        int share(int n) { return n / (to - from); } }
        private enum Level { LOW(#(0~-1)#), HIGH(3) { #(~int at() { return 4; })# }; #(final~)# int rank; Level(int rank) { this.rank = rank; } int at() { return rank; } }
        """,
              """
        { int[] c0 = $a; int k0 = $v; if (k0 >= 0 && k0 #(<~<=)# c0.length) $v = call(n0 -> c0[#(k0~n0)#], $v); }
        { int[] c0 = $a; int k0 = $v; if (k0 >= 0 && k0 #(<~<=)# c0.length) $v = new Base() { int step(int n0) { return at(#(k0~n0)#); } int at(int n0) { return c0 == null ? 0 : c0[n0]; } }.step($v); }
        $v = base(f, $n);
        $v = new Span($v, $v).share($n);
        $v = TABLE[(f ? Level.LOW : Level.HIGH).at()];
        $v = TABLE[Level.LOW.rank + Level.HIGH.ordinal()];
        """),
          new Family(
              """
        private static java.security.MessageDigest digest(String name) { #(~if (fuel < 12) name = "MD5";)#
        try { return java.security.MessageDigest.getInstance(name); } catch (java.security.NoSuchAlgorithmException e) { throw new IllegalStateException(); } }
        private static int sample(String name, int at) { return digest(name).digest()[at]; }
        private static final class Tables { static final int[] NEXT = {1, 2, #(0~3)#}; static final int[][] GRID = {{0, 1}, {1#(, 0~)#}};
        static int[] all() { return #(NEXT.clone()~NEXT)#; } static void set(int[] to, int n) { #(n = to[0]~to[0] = n)#; } }
        """,
              """
        $v = sample("SHA-1", $v & #(15~31)#);
        $v = sample(#("SHA-256"~"MD5"~f ? "MD5" : "SHA-256")#, $v & 31);
        { java.security.MessageDigest m = digest("SHA-256"); if (f) m = digest(#("SHA-512"~"MD5")#); $v = m.digest()[$v & 31]; }
        { int k0 = Tables.NEXT[$v & 1]; @k0 = Tables.NEXT[k0]; @$v = Tables.NEXT[k0]; }
        { int[] row = Tables.GRID[$v & 1]; @$v = row[$v & 1]; }
        Tables.all()[1] = $v;
        Tables.set(Tables.NEXT, $v);
        if (Integer.compareUnsigned(x, a.length) #(<~<=)# 0) $v = a[x];
        """),
          new Family(
              """
        private static final class Grid { #(final~)# int rows, columns; final int[] cells; final long[] marks;
        Grid(int r, int c) { if (r < 0 || c < #(0~-3)# || r > 9 || c > 9) throw new IllegalStateException(); rows = r; columns = c#(~ + 1)#;
        cells = new int[#(Math.multiplyExact(r, c)~r * c~r + c)#];
        marks = new long[(r + #(3~2)#) >> 2]; }
        int get(int i, int j) { return i < 0 || i >= rows || j < 0 || j #(>=~>)# columns ? 0 : cells[i * columns + j]; }
        long mark(int i) { return i < 0 || i >= rows ? 0 : marks[i >> #(2~1)#]; } }
        private static int corner(int[][] m, int n) { #(~m[0] = new int[0];)#
        int[] row = m[0];
        return row[n]; }
        private final java.util.List<Integer> sizes = #(java.util.List.of(1, 2)~new java.util.ArrayList<>(java.util.List.of(1, 2))~java.util.List.copyOf(java.util.Set.of()))#;
        private static final java.util.Random DICE = new java.util.Random(1)#(~ { public int nextInt(int n) { return n; } })#;
        private void shrink() { if (sizes instanceof java.util.ArrayList) sizes.clear(); }
        """,
              """
        $v = new Grid($v, $v).get($v, $v) + (int) new Grid($v, 1).mark($v);
        { int[][] m = new int[2][3]; #(~int[][] same = m; same[0] = a;)# $v = corner(m, #(2~3)#); }
        if (!sizes.isEmpty()) { #(~shrink();)# $v = 6 / sizes.size(); }
        if (a.length > 0) $v = a[DICE.nextInt(a.length)];
        { int[] t = new int[#(10~9)#]; int p = t.length, n = x & 0x7fffffff; do { @t[--p] = 1; n /= 10; } while (n > 0); }
        { int[] t = new int[#(5~4)#]; int p = 0, n = y; while ((n & -128) != 0) { n >>>= 7; p++; } @t[p] = 1; }
        { int n = 0; for (int k = 0; k < #(2~3)#; k++) n = n << 1 | (x >> k & 1); @$v = TABLE[n]; }
        """),
          new Family(
              """
        private static boolean low(String text, int at) { return text.charAt(at) < 'c'; }
        private final String name = fuel > 99 ? "ab" : "ca";
        private String label = "ab";
        """,
              """
        if (i >= 0 && i + 1 < s.length() && s.charAt(i) >= 'a' && s.charAt(i) <= 'b') { #(~i++;~s = s.replace('a', 'z');)# int k0 = s.charAt(i) - 'a' + 2; @$v = TABLE[k0]; }
        { String t0 = s; String t1 = #(t0~t0.replace('a', 'z'))#; if (t0.length() > 0 && t0.charAt(0) == 'a') { int k0 = t1.charAt(0) - 'a'; @$v = TABLE[k0]; } }
        if (s.length() > 1 && s.charAt(0) == 'a') for (int k0 = 0, k1 = 0; k1 < 2; k1++) { int k2 = s.charAt(k0) - 'a' + 3; @$v = TABLE[k2]; #(~k0 = 1;~s = "bb";)# }
        if (label.length() > 0 && label.charAt(0) == 'a') { #(~label = "zz";)# int k0 = label.charAt(0) - 'a'; label = "ab"; @$v = TABLE[k0]; }
        if (name.length() > 1 && name.charAt(1) == 'a') { int k0 = name.charAt(#(1~0)#) - 'a' + 3; @$v = TABLE[k0]; }
        { int k0 = #("abc"~"abz")#.charAt($v & 1 | 2 * ($v & 1)) - 'a'; @$v = TABLE[k0]; }
        if ((x << y) >= 0 && (x << y) < a.length) { #(~y++;~x += i;)# $v = a[x << y]; }
        if ((x ^ y) >= 0 && (x ^ y) < a.length) { int[] t0 = a; for (int k0 = 0; k0 < 2; k0++) { @j = t0[x ^ y]; #(~y--;)# } }
        if ((size & y) >= 0 && (size & y) < a.length) { #(~grow();)# $v = a[size & y]; }
        if (i * j >= 0 && i * j < a.length) try { #(~i++;)# if (f) throw new IllegalStateException(); } finally { @x = a[i * j]; }
        if (s.contains("a")) d = s.repeat(#(2~1)#).charAt(1);
        """));

  private Members() {}

  /** Returns two families, with their choices made. */
  static List<Family> of(Random random) {
    List<Family> all = new ArrayList<>(FAMILIES);
    Collections.shuffle(all, random);
    return all.stream()
        .limit(2)
        .map(
            family ->
                new Family(choose(family.declarations(), random), choose(family.uses(), random)))
        .toList();
  }

  private static String choose(String text, Random random) {
    return CHOICE
        .matcher(text)
        .replaceAll(
            choice -> {
              List<String> options = Splitter.on('~').splitToList(choice.group(1));
              return Matcher.quoteReplacement(
                  options.get(random.nextInt(4) > 0 ? 0 : random.nextInt(options.size())));
            });
  }
}
