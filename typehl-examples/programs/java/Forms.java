import java.io.Reader;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;

/** Every form of statement and class. */
public final class Forms {
  enum Colour {
    RED,
    GREEN {
      @Override
      int weight() {
        return WEIGHTS[ordinal()]; // safe
      }
    };

    private static final int[] WEIGHTS = {3, 4};

    int weight() {
      return 0;
    }

    abstract static class Shade {
      abstract int ordinal();

      int weight() {
        return WEIGHTS[ordinal()]; // index
      }
    }
  }

  record Span(int[] items, int end) {
    Span {
      if (end < 1 || end > items.length) {
        throw new IllegalArgumentException();
      }
    }

    int last() {
      return items[end - 1]; // safe
    }

    static int next(Span span) {
      int last = span.items()[span.end() - 1]; // safe
      return last + span.items()[span.end()]; // index
    }
  }

  private static final int[] SQUARES = new int[4];

  static {
    for (int i = 0; i < SQUARES.length; i++) {
      SQUARES[i] = i * i; // safe
    }
  }

  private final int third = SQUARES[2]; // safe

  int switches(int x, Colour colour, String name) {
    int i =
        switch (x) {
          case 0, 1 -> x;
          case 9 -> {
            yield 3;
          }
          default -> 2;
        };
    int sum = SQUARES[i] + SQUARES[colour.ordinal()] + Colour.values().length; // safe
    switch (name) {
      case "a":
        i = 4;
      case "b":
        sum += SQUARES[i]; // index
        break;
      default:
        sum += SQUARES[i]; // safe
    }
    return sum;
  }

  int negative(int x) {
    switch (x) {
      case 0:
        return 0;
      default:
        return x < 4 ? SQUARES[x] : 0; // index: `x` may be negative
    }
  }

  int loops(int[] a, List<Integer> list) {
    int i = 0;
    do {
      i += a[i]; // index
    } while (i >= 0 && i < a.length);
    found:
    {
      for (int each : list) {
        i = each;
        if (i >= 0 && i < a.length) {
          break found;
        }
      }
      return 0;
    }
    return a[i]; // safe
  }

  int cleanup(Reader reader) throws Exception {
    int i = 0;
    try (reader) {
      i = 9;
      reader.read();
      i = 1;
    } catch (RuntimeException e) {
      return SQUARES[i]; // index
    }
    int sum = SQUARES[i]; // safe
    while (true) {
      try {
        break;
      } finally {
        i = 4;
      }
    }
    return sum + SQUARES[i]; // index
  }

  int asserts(int i) {
    assert i >= 0 && i < 4;
    return SQUARES[i]; // conditional: safe if `0 <= i && i <= 3`
  }

  int calls() {
    return asserts(3)
        + gathered(1, 2)
        + asserts(4); // index: this call may break `0 <= i && i <= 3`
  }

  private static int gathered(int... values) {
    return values[1]; // safe
  }

  IntSupplier anonymous(int[] a, int i) {
    if (a.length < 2) {
      throw new IllegalArgumentException();
    }
    return new IntSupplier() {
      @Override
      public int getAsInt() {
        int second = a[1]; // safe
        return second + a[2]; // index
      }
    };
  }

  IntFunction<Character> reference(String s) {
    return s::charAt; // index
  }

  <T extends CharSequence> char patterns(Object o, T text) {
    if (o instanceof String s && s.length() > 2) {
      return s.charAt(2); // safe
    }
    return o instanceof char[] letters ? letters[0] : text.charAt(0); // index
  }

  void sort(int[] a) {
    sort(a, 0, a.length - 1); // index: this call may break
  }

  private static void sort(int[] a, int low, int high) {
    if (low < high) {
      int middle = (low + high) >>> 1;
      a[low] = a[middle] + a[high]; // safe
      sort(a, low, middle);
      sort(a, middle + 1, high); // index: this call may break
      a[high + 1] = 0; // index
    }
  }

  private static int referenced(int i) {
    return SQUARES[i]; // index
  }

  java.util.function.IntUnaryOperator escapes() {
    referenced(0);
    return Forms::referenced;
  }

  String ranges(char[] a, int n) {
    char[] copy = java.util.Arrays.copyOf(a, a.length / 2); // safe
    System.arraycopy(a, 0, copy, 0, copy.length); // safe
    System.arraycopy(a, 0, copy, 0, a.length); // range
    return new String(a, 1, n); // range
  }
}
