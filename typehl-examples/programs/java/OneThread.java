/** Checked as single-threaded. */
public final class OneThread {
  private final int[] items = new int[8];
  private int size;

  void push(int x) {
    if (size < items.length) {
      items[size++] = x; // safe
    }
  }

  void clear() {
    size = 0;
  }

  int top(Runnable callback) {
    if (size == 0) {
      return 0;
    }
    int top = items[size - 1]; // safe
    callback.run();
    return top + items[size - 1]; // index
  }
}
