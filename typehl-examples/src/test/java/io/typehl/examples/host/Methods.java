package io.typehl.examples.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * Writes a class of random methods. Each line has at most one site of each kind, so a stack trace
 * names the site that threw. Every loop burns fuel, and every handler records what it catches.
 */
final class Methods {
  private static final String[] NUMBERS = {
    "0",
    "0",
    "1",
    "1",
    "2",
    "3",
    "4",
    "7",
    "8",
    "-1",
    "-2",
    "31",
    "32",
    "255",
    "256",
    "0x7fffffff",
    "0x80000000",
    "0x40000000"
  };
  private static final String[] OPERATORS = {
    "+", "+", "-", "-", "*", "&", "&", "|", "^", "<<", ">>", ">>>"
  };
  private static final String[] RELATIONS = {"<", "<", "<=", ">", ">=", "==", "!="};

  private static final Pattern HOLE = Pattern.compile("\\$[nva]|@");

  private final Random random;
  private final StringBuilder text = new StringBuilder();
  private final List<String> uses = new ArrayList<>();
  private int names;
  private int callable;

  private Methods(long seed) {
    random = new Random(seed);
  }

  /**
   * Returns the class {@code Sample}, whose public methods all take {@code (int, int, long, int[],
   * int[], String)}.
   */
  static String of(long seed, int count) {
    Methods methods = new Methods(seed);
    methods.write(count);
    return methods.text.toString();
  }

  private void write(int count) {
    line("public final class Sample {");
    line("public static int fuel;");
    line(
        "public static final java.util.List<RuntimeException> caught = new java.util.ArrayList<>();");
    line("private static final int[] TABLE = {0, 1, 3, 2};");
    line("private final int[] items;");
    line("private int size;");
    line("private int shared;");
    line("public Sample(int n) {");
    line("if (n < " + random.nextInt(3) + " || n > 9) throw new IllegalStateException();");
    line("items = new int[n];");
    line("}");
    line(
        "public synchronized void grow() { if (size "
            + pick("<", "<", "<=")
            + " items.length) size++; }");
    line(
        "public void share(int n) { if (n >= 0 && n "
            + pick("<", "<", "<=")
            + " items.length) shared = n; }");
    for (Members.Family family : Members.of(random)) {
      text.append(family.declarations());
      uses.addAll(family.uses().lines().toList());
    }
    for (callable = 0; callable < count; callable++) {
      line(
          (callable == 0
                  ? "public"
                  : pick("public", "public synchronized", "public synchronized", "private"))
              + " int m"
              + callable
              + "(int x, int y, long w, int[] a, int[] b, String s) {");
      line(
          "int i = 0, j = "
              + pick("0", "1", "x")
              + "; byte c = (byte) y; char d = 'a'; boolean f = x < y;");
      block(2, 3, "");
      line("return " + number(1) + ";");
      line("}");
    }
    line("}");
  }

  private void block(int depth, int most, String loop) {
    for (int left = 1 + random.nextInt(most); left > 0; left--) {
      if (depth > 0 && random.nextInt(5) < 2) {
        compound(depth - 1, loop);
      } else if (random.nextInt(3) == 0) {
        use();
      } else if (random.nextBoolean()) {
        guardedSite();
      } else {
        simple(loop);
      }
    }
  }

  private void use() {
    line(
        HOLE.matcher(uses.get(random.nextInt(uses.size())))
            .replaceAll(
                hole ->
                    switch (hole.group()) {
                      case "$n" -> number(1);
                      case "$v" -> variable();
                      case "$a" -> array();
                      default -> "\n";
                    }));
  }

  private void simple(String loop) {
    line(
        switch (random.nextInt(13)) {
          case 0, 1 -> variable() + " = " + number(2) + ";";
          case 2 -> variable() + " " + pick(OPERATORS) + "= " + pick(number(1), wide(1)) + ";";
          case 3 -> pick(variable(), "c", "d", "w") + pick("++;", "--;", " += 100;");
          case 4 ->
              pick(
                  "a = b;",
                  "b = a;",
                  "a = items;",
                  "b = a.clone();",
                  "f = " + test(1) + ";",
                  "s = s + d;",
                  "s = s.trim();");
          case 5 ->
              "if (" + test(1) + ") " + pick("return 0;", "throw new IllegalStateException();");
          case 6 ->
              loop.isEmpty()
                  ? "w = " + wide(2) + ";"
                  : "if ("
                      + test(1)
                      + ") "
                      + pick("break", "continue")
                      + pick(";", " " + loop + ";");
          case 7 ->
              callable == 0
                  ? "grow();"
                  : "j = m"
                      + random.nextInt(callable)
                      + "("
                      + number(1)
                      + ", "
                      + variable()
                      + ", w, "
                      + array()
                      + ", "
                      + array()
                      + ", s);";
          case 8 -> pick("grow();", "share(" + variable() + ");", "assert " + test(1) + ";");
          case 9 ->
              pick(
                  "i = s.indexOf('a');",
                  "i = s.indexOf(\"b\", j);",
                  "i = s.lastIndexOf('a', x);",
                  "w = " + wide(2) + ";");
          case 10 ->
              random.nextInt(8) == 0
                  ? pick("a = TABLE;", "size = " + number(0) + ";")
                  : "i = " + variable() + " + j++ + j;";
          default -> site(number(2), array());
        });
  }

  /** Writes a site behind a guard that is right, or nearly so. */
  private void guardedSite() {
    String index = random.nextBoolean() ? variable() : number(1);
    String array = array();
    String lower =
        pick(
            index + " >= 0",
            index + " >= 0",
            index + " > 0",
            index + " >= -1",
            variable() + " >= 0");
    String upper =
        pick(index, index, index, variable())
            + pick(" < ", " < ", " < ", " <= ")
            + pick(array + ".length", array + ".length", "s.length()");
    line("if (" + lower + pick(" && ", " && ", " & ") + upper + ") {");
    if (random.nextInt(4) == 0) {
      simple("");
    }
    line(
        site(
            random.nextInt(5) == 0
                ? "(" + index + " " + pick(OPERATORS) + " " + number(0) + ")"
                : index,
            array));
    line("}");
  }

  private String site(String index, String array) {
    return switch (random.nextInt(12)) {
      case 0, 1, 2, 3 ->
          variable() + " = " + pick(array, array, array, "TABLE") + "[" + index + "];";
      case 4 ->
          array
              + "["
              + pick(index, variable() + "++", "--" + variable())
              + "] "
              + pick("=", "+=")
              + " "
              + pick(number(1), "j = 1")
              + ";";
      case 5 -> "d = s.charAt(" + index + ");";
      case 6 -> "s = s.substring(" + index + pick("", ", " + number(1)) + ");";
      case 7 ->
          variable()
              + " = "
              + number(1)
              + pick(" / ", " % ")
              + "("
              + pick(index, array + ".length", "(" + index + " + 1)")
              + " + 0 * i);";
      case 8 -> "j = Math.floorMod(" + number(1) + ", " + index + ");";
      case 9 -> "if (" + index + " < 99) b = new int[" + index + "];";
      case 10 ->
          "System.arraycopy("
              + array
              + ", "
              + index
              + ", "
              + array()
              + ", "
              + pick("0", variable())
              + ", "
              + pick("0", "1", variable())
              + ");";
      default ->
          "i = "
              + array
              + "["
              + pick(variable() + " & 3", "c >>> 30", "size - 1", "shared", "size / 2")
              + "];";
    };
  }

  private void compound(int depth, String loop) {
    String label = "l" + names++;
    String counter = pick("i", "j");
    String burn = " { if (--fuel < 0) throw new IllegalStateException();";
    switch (random.nextInt(9)) {
      case 0, 1 -> {
        line("if (" + test(2) + ") {");
        block(depth, 2, loop);
        line("} else {");
        block(depth, 2, loop);
      }
      case 2, 3, 4 -> {
        String array = array();
        boolean up = random.nextInt(3) > 0;
        line(
            label
                + ": for ("
                + counter
                + (up
                    ? " = "
                        + pick("0", "0", "1", "x")
                        + "; "
                        + counter
                        + pick(" < ", " < ", " <= ", " != ")
                        + pick(array + ".length", array + ".length", number(1))
                        + "; "
                        + counter
                        + pick("++", "++", " += 2", " += y")
                    : " = "
                        + array
                        + ".length"
                        + pick(" - 1", " - 1", "")
                        + "; "
                        + counter
                        + pick(" >= 0; ", " > 0; ")
                        + counter
                        + "--")
                + ")"
                + burn);
        line(site(pick(counter, counter, counter + " + 1", counter + " - 1", variable()), array));
        block(depth, 2, label);
      }
      case 5 -> {
        line(
            label
                + ": "
                + pick("while (f | " + test(1) + ")", "for (int e" + label + " : " + array() + ")")
                + burn);
        block(depth, 3, label);
      }
      case 6 -> {
        line("switch (" + number(1) + ") {");
        for (String head : List.of("case 0:", "default:", "case 1, 3:")) {
          line(head);
          block(depth, 1, loop);
          line(pick("break;", ""));
        }
      }
      default -> {
        line("try {");
        block(depth, 3, loop);
        line("} catch (RuntimeException e" + label + ") { caught.add(e" + label + ");");
        if (random.nextBoolean()) {
          line("if (f) throw e" + label + "; } finally {");
        }
        block(depth, 2, loop);
      }
    }
    line("}");
  }

  private String test(int depth) {
    return switch (random.nextInt(depth > 0 ? 8 : 4)) {
      case 0 ->
          pick(
              "f",
              "s.isEmpty()",
              "s.startsWith(\"ab\")",
              "(a == b)",
              "(" + wide(1) + " < " + variable() + ")");
      case 1, 2, 3 -> "(" + variable() + " " + pick(RELATIONS) + " " + number(depth) + ")";
      case 4 -> "!" + test(depth - 1);
      default -> "(" + test(depth - 1) + pick(" && ", " || ", " ^ ") + test(depth - 1) + ")";
    };
  }

  private String number(int depth) {
    return switch (random.nextInt(depth > 0 ? 14 : 5)) {
      case 0, 1 -> variable();
      case 2 -> "(" + pick(NUMBERS) + ")";
      case 3 -> pick(array() + ".length", "s.length()");
      case 4 -> pick("c", "d", "size", "shared");
      case 5 -> "(" + pick("(byte) ", "(char) ", "(short) ", "- ", "~") + number(depth - 1) + ")";
      case 6 -> "((int) " + wide(depth) + ")";
      case 7 -> pick("Math.min(", "Math.max(") + number(depth - 1) + ", " + number(depth - 1) + ")";
      case 8 ->
          pick(
                  "Math.abs(",
                  "Integer.bitCount(",
                  "Integer.highestOneBit(",
                  "Integer.numberOfLeadingZeros(")
              + number(depth - 1)
              + ")";
      case 9 -> "(" + test(0) + " ? " + number(depth - 1) + " : " + number(depth - 1) + ")";
      case 10 -> "(" + number(depth - 1) + pick(" / ", " % ") + pick("2", "3", "-1", "-4") + ")";
      default -> "(" + number(depth - 1) + " " + pick(OPERATORS) + " " + number(depth - 1) + ")";
    };
  }

  private String wide(int depth) {
    return depth == 0
        ? pick("w", "((long) " + variable() + ")", "0xffffffffL")
        : "(" + wide(depth - 1) + " " + pick(OPERATORS) + " " + pick(wide(0), number(0)) + ")";
  }

  private String variable() {
    return pick("i", "i", "j", "x", "y");
  }

  private String array() {
    return pick("a", "a", "b", "items");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
