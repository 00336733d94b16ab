import java.util.Arrays;

/** What fields keep, and the ways in which they fail to. */
public final class Fields {
  static final class Growing {
    private int[] items = new int[4];
    private int size;

    synchronized void add(int x) {
      if (size == items.length) {
        items = Arrays.copyOf(items, Math.addExact(size, size)); // safe
      }
      items[size++] = x; // safe
    }

    synchronized int last(Runnable callback) {
      if (size == 0) {
        return 0;
      }
      int last = items[size - 1]; // safe
      callback.run();
      return last + items[size - 1]; // index
    }

    synchronized void clear() {
      size = 0;
    }

    int unlocked() {
      return size > 0 ? items[size - 1] : 0; // index
    }
  }

  static final class Block {
    private final byte[] buffer = new byte[16];
    private final Object lock = new Object();
    private int filled;

    void put(byte b) {
      synchronized (lock) {
        buffer[filled++] = b; // safe
        if (filled == buffer.length) {
          filled = 0;
        }
      }
    }
  }

  static final class Interrupted {
    private final byte[] buffer = new byte[16];
    private int filled;

    synchronized void put(byte b, Runnable flush) {
      buffer[filled++] = b; // index
      if (filled == buffer.length) {
        flush.run();
        filled = 0;
      }
    }
  }

  static final class Racy {
    private final int[] slots = new int[8];
    private int cursor;
    private int count;
    private volatile int flag;
    int open;

    int next() {
      cursor = (cursor + 1) & 7;
      if (count < 7) {
        count++;
      }
      int sum = slots[cursor]; // safe
      sum += slots[count]; // index
      sum += slots[flag]; // index
      return open >= 0 && open < 8 ? slots[open] : sum; // index
    }
  }

  static final class Aliased {
    private final int[] slots = new int[2];
    private int at;

    synchronized int read(Aliased other) {
      at = 0;
      other.spoil();
      return slots[at]; // index
    }

    synchronized void spoil() {
      at = 5;
    }
  }

  static class Base {
    Base() {
      describe();
    }

    void describe() {}
  }

  static final class Early extends Base {
    private final int divisor;

    Early() {
      divisor = 2;
    }

    @Override
    void describe() {
      System.out.println(1 / divisor); // divisor
    }
  }

  static final class Unchecked {
    private final int divisor;

    Unchecked(int divisor) {
      this.divisor = divisor;
      half();
      if (divisor < 1) {
        throw new IllegalArgumentException();
      }
    }

    int half() {
      return 1 / divisor; // divisor
    }
  }

  static final class Cycle {
    static final int FIRST = ratio();
    static final int SECOND = Math.max(1, FIRST);

    static int ratio() {
      return 1 / SECOND; // divisor
    }
  }

  enum Width {
    NARROW(2),
    WIDE(8);

    private final int bytes;

    Width(int bytes) {
      this.bytes = bytes;
    }

    int count(int total) {
      int whole = total / bytes; // safe
      return whole / (bytes - 2); // divisor
    }
  }

  static final class Grid {
    private final int[][] cells;
    private final int width;

    Grid(int width) {
      this.width = width;
      cells = new int[3][width]; // conditional: safe if `0 <= width`
    }

    int at(int column) {
      return column >= 0 && column < width ? cells[2][column] : 0; // safe
    }
  }

  private static final int[] CLOSED = {0, 2, 1};
  private static final int[] WRITTEN = {0, 2, 1};
  private static final int[] LENT = {0, 2, 1};
  private static final int[] ALIASED = {0, 2, 1};
  private static final int[][] ROWS = {{1, 2}, {0, 1, 2}};
  static final int[] VISIBLE = {0, 2, 1};

  static int[] tables(int i) {
    int[] alias = ALIASED;
    alias[0] = WRITTEN[0] = i;
    int sum = CLOSED[CLOSED[1]] + CLOSED[ROWS[i & 1][1]]; // safe
    sum += CLOSED[WRITTEN[0]]; // index
    sum += CLOSED[LENT[0]]; // index
    sum += CLOSED[ALIASED[0]]; // index
    sum += CLOSED[VISIBLE[0]]; // index
    sum += ROWS[i & 1][2]; // index
    return LENT;
  }

  static int rows(int[] other) {
    return fromTable(ROWS[0]) + fromTable(CLOSED) + fromAny(CLOSED) + fromAny(other.clone());
  }

  private static int fromTable(int[] row) {
    return CLOSED[row[1]]; // safe
  }

  private static int fromAny(int[] row) {
    return row.length > 1 ? CLOSED[row[1]] : 0; // index
  }
}
