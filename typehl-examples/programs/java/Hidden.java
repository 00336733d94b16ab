import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.function.IntUnaryOperator;

/** What only this file can name or extend, and what flows from one class or method to another. */
public final class Hidden {
  private static class Window {
    final int[] data;
    int start;
    int end;

    Window(int[] data) {
      this(data, 0, data.length);
    }

    Window(int[] data, int start, int end) {
      this.data = data;
      this.start = start;
      this.end = end;
    }

    int size() {
      return end - start;
    }

    int get(int i) {
      return i < 0 || i >= size() ? 0 : data[start + i]; // safe
    }

    int first() {
      return data[start]; // safe
    }

    Window rest() {
      return size() > 1 ? new Window(data, start + 1, end) : this;
    }
  }

  public static int window(int[] data, int i) {
    return data.length == 0 ? 0 : new Window(data).get(i) + new Window(data).rest().first();
  }

  private static class Inherited {
    int position;
    final int[] data = new int[2];

    int current() {
      return data[position]; // index
    }

    int at(int i) {
      return data[i]; // index
    }
  }

  public static final class Heir extends Inherited {
    int first() {
      return at(0);
    }
  }

  private static class Lent {
    public int applyAsInt(int i) {
      return 6 / i; // divisor
    }
  }

  private static final class Borrower extends Lent implements IntUnaryOperator {}

  public static IntUnaryOperator lend() {
    new Lent().applyAsInt(1);
    return new Borrower();
  }

  private static class Shape {
    private static final int[] SIDES = {3, 4};

    int kind() {
      return 1;
    }

    int family() {
      return 1;
    }

    public int hashCode() {
      int sides = SIDES[family()]; // safe
      return sides + SIDES[kind()]; // index
    }
  }

  public static Object shape() {
    return new Shape() {
      int kind() {
        return 2;
      }
    };
  }

  public static class Sole {
    private Sole() {}

    public int width() {
      return 2;
    }

    public int half() {
      return 8 / width(); // safe
    }
  }

  public static class Extensible {
    public int width() {
      return 2;
    }

    public int half() {
      return 8 / width(); // divisor
    }
  }

  public static int captured(int[] data, int i) {
    if (i < 0 || i >= data.length) {
      return 0;
    }
    return new IntUnaryOperator() {
      public int applyAsInt(int other) {
        return right(i) + wrong(other);
      }

      int right(int at) {
        return data[at]; // safe
      }

      int wrong(int at) {
        return data[at]; // index
      }
    }.applyAsInt(i);
  }

  private static final class Key {
    final int[] words;

    Key(int count) {
      words = new int[count]; // safe
    }
  }

  public static final class Cipher {
    private final int[] state;

    public Cipher(boolean wide) {
      state = new Key(wide ? 8 : 4).words;
    }

    public int mix(int n) {
      return narrow(state, n) + wide(state, n);
    }

    private static int narrow(int[] words, int n) {
      return words[n & 3]; // safe
    }

    private static int wide(int[] words, int n) {
      return words[n & 7]; // index
    }
  }

  private static int one() {
    return two();
  }

  private static int two() {
    return three();
  }

  private static int three() {
    return four();
  }

  private static int four() {
    return 4;
  }

  public static int distant(int n) {
    int quarter = n / one(); // safe
    return quarter / (one() - 4); // divisor
  }

  private static MessageDigest digest(String name) throws NoSuchAlgorithmException {
    return MessageDigest.getInstance(name);
  }

  public static int digests(String name, MessageDigest other) throws NoSuchAlgorithmException {
    if (name.isEmpty()) {
      return digest("SHA-224").digest()[31]; // index
    }
    int sum = digest("SHA-256").digest()[31]; // safe
    sum += digest(name).digest()[0]; // index
    return sum + other.digest()[0]; // index
  }
}
