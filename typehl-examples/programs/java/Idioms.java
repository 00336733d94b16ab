import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** Values that are computed twice, short loops, recursion, products and objects of the JDK. */
public final class Idioms {
  private static final String DIGITS = "0123456789";
  private static final Random DICE = new Random();

  public static void letters(String s, int i) {
    int[] counts = new int[26];
    if (i >= 0 && i < s.length() - 1 && s.charAt(i) >= 'a' && s.charAt(i) <= 'z') {
      counts[s.charAt(i) - 'a']++; // safe
      counts[s.replace('a', '~').charAt(i) - 'a']++; // index
      i++;
      counts[s.charAt(i) - 'a']++; // index
    }
    counts[DIGITS.charAt(i & 7) - '0']++; // safe
    counts[DIGITS.charAt(i & 7) - '1']++; // index
  }

  public static void subsets(int k) {
    if (k >= 0 && k <= 10) {
      int[] table = new int[1 << k];
      for (int set = 0; set < 1 << k; set++) {
        table[set] = 1; // safe
      }
    }
  }

  public static void growing(int k) {
    if (k >= 0 && k <= 10) {
      int[] table = new int[1 << k];
      for (int set = 0; set < 1 << k; set++) {
        table[set] = 1; // index
        k++;
      }
    }
  }

  public static void decimal(int n) {
    char[] text = new char[10];
    int at = text.length;
    for (int rest = n & 0x7fffffff; rest > 0; rest /= 10) {
      text[--at] = '0'; // safe
    }
  }

  public static void tooShort(int n) {
    char[] text = new char[9];
    int at = text.length;
    for (int rest = n & 0x7fffffff; rest > 0; rest /= 10) {
      text[--at] = '0'; // index
    }
  }

  private static int search(int[] a, int low, int high) {
    if (low >= high) {
      return -1;
    }
    int middle = (low + high) >>> 1;
    return a[middle] == 0 ? middle : search(a, middle + 1, high); // safe
  }

  public static int found(int[] a, boolean checks) {
    int at = search(a, 0, a.length);
    if (checks) {
      return at < 0 ? 0 : a[at]; // safe
    }
    return a[at]; // index
  }

  public static final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] cells;
    private final long[] marks;

    public Matrix(int rows, int columns) {
      if (rows < 0 || columns < 0 || rows > 1000) {
        throw new IllegalArgumentException();
      }
      this.rows = rows;
      this.columns = columns;
      cells = new double[Math.multiplyExact(rows, columns)]; // safe
      marks = new long[(rows + 63) >> 6];
    }

    public double get(int row, int column) {
      Objects.checkIndex(row, rows);
      return cells[row * columns + Objects.checkIndex(column, columns)]; // safe
    }

    public double swapped(int row, int column) {
      Objects.checkIndex(row, rows);
      return cells[row * rows + Objects.checkIndex(column, columns)]; // index
    }

    public long mark(int row) {
      long word = marks[Objects.checkIndex(row, rows) >> 6]; // safe
      return word + marks[row >> 5]; // index
    }
  }

  private static int corner(int[][] grid) {
    int[] row = grid[1];
    return row == null ? 0 : row[2]; // safe
  }

  private static int replaced(int[][] grid) {
    grid[1] = new int[0];
    int[] row = grid[1];
    return row == null ? 0 : row[2]; // index
  }

  public static int grids() {
    int[][] grid = new int[2][3];
    return corner(grid) + replaced(new int[2][3]);
  }

  public static int draw(int[] a, Random any) {
    if (a.length == 0) {
      return 0;
    }
    int drawn = a[DICE.nextInt(a.length)]; // safe
    return drawn + a[any.nextInt(a.length)]; // index
  }

  public static int sizes(List<String> any) {
    List<String> fixed = List.copyOf(any);
    List<String> open = new ArrayList<>(any);
    int share = fixed.isEmpty() ? 0 : 6 / fixed.size(); // safe
    return share + (open.isEmpty() ? 0 : 6 / open.size()); // divisor
  }

  public static int words(String text) {
    int total = 0;
    for (String word : text.split(" ")) {
      total += word.length();
    }
    String[] changed = text.split(" ", 2);
    changed[0] = null; // safe
    return total + changed[0].length(); // null
  }

  public static int streams(int[] a, IntStream any) {
    int sum = IntStream.range(0, a.length).filter(i -> a[i] > 0).map(i -> a[i]).sum(); // safe
    sum += IntStream.range(1, a.length).parallel().map(i -> a[i] - a[i - 1]).sum(); // safe
    sum += IntStream.rangeClosed(0, a.length).map(i -> a[i]).sum(); // index
    sum += IntStream.range(0, a.length).map(i -> i + 1).map(i -> a[i]).sum(); // index
    return sum + any.filter(i -> i > 9).map(i -> a[i]).sum(); // index
  }

  public static int shrinks(int[] a) {
    int end = a.length + 1;
    return IntStream.range(0, end).skip(end = 0).map(i -> a[i]).sum(); // index
  }

  public static void fills(int[] a, int[] b) {
    long[] wide = new long[a.length];
    Arrays.setAll(wide, i -> a[i]); // safe
    Arrays.setAll(b, i -> a[i]); // index
  }

  private static int size(CharSequence text) {
    return text == null ? 0 : text.length();
  }

  public static int lasts(String s, CharSequence any) {
    int last = size(s) == 0 ? 0 : s.charAt(size(s) - 1); // safe
    return last + new int[size(any)].length; // size
  }

  public static <E extends Enum<E>> int[] slots(E constant) {
    return new int[constant.ordinal()]; // safe
  }

  public static int[][] identity(int n) {
    int[][] rows = new int[Math.max(0, n)][Math.max(0, n)];
    for (int i = 0; i < n; i++) {
      rows[i][i] = 1; // safe
    }
    return rows;
  }

  public static int[][] watched(List<Runnable> later) {
    int[][] rows = new int[2][2];
    later.add(() -> rows[1][1]++); // index
    return rows;
  }

  private static final int[] PLACES = {0, 1};

  public static int[] lends() {
    int[] places = PLACES;
    return places;
  }

  public static int afterLending() {
    return DIGITS.charAt(PLACES[0]); // index
  }

  public static char lowSurrogate(int point) {
    if (Character.isSupplementaryCodePoint(point)) {
      return Character.toChars(point)[1]; // safe
    }
    return Character.toChars(point)[1]; // index
  }

  public static char ofDate(java.time.LocalDate date) {
    char month = "JFMAMJJASOND".charAt(date.getMonthValue() - 1); // safe
    return month == 'J' ? "JFMAMJJASOND".charAt(date.getMonthValue()) : month; // index
  }
}
