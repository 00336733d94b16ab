/** Wrapping, masks, shifts, casts and the order of evaluation. */
public final class Numbers {
  private static final int[] EIGHT = new int[8];
  private static final int MASK = (1 << 3) - 1;

  int masks(int x, long w, byte b, char c) {
    int sum = EIGHT[x & MASK]; // safe
    sum += EIGHT[x >>> 29]; // safe
    sum += EIGHT[x >>> 61]; // safe
    sum += EIGHT[(int) (w >>> 61)]; // safe
    sum += EIGHT[c >> 13]; // safe
    sum += EIGHT[(b & 0xff) >> 5]; // safe
    sum += EIGHT[(x & 3) | (b & 4)]; // safe
    sum += EIGHT[(x & 3) << 1]; // safe
    sum += EIGHT[Math.floorMod(x, 8)]; // safe
    sum += EIGHT[b >>> 5]; // index
    sum += EIGHT[(int) (w >>> 29)]; // index
    return sum + EIGHT[x >> 29]; // index: `x >> 29` may be negative
  }

  int overflow(int[] a, int i, int n) {
    if (i >= 0 && n > 0 && (long) i + n <= a.length) {
      return a[i + n - 1]; // safe
    }
    if (i >= 0 && n > 0 && i + n <= a.length) {
      return a[i]; // index: `i` may
    }
    return 0;
  }

  int[] doubled(int[] a) {
    int[] half = new int[(a.length + 1) >>> 1]; // safe
    int[] same = new int[a.length / 4 * 4 + a.length % 4]; // safe
    return half.length > same.length ? half : new int[a.length * 2]; // size
  }

  int pairs(int[] a) {
    int sum = 0;
    for (int i = 0; i < a.length - 1; i += 2) {
      sum += a[i] + a[i + 1]; // safe
    }
    for (int i = 0; i < a.length; i += 2) {
      sum += a[i]; // index
    }
    return sum;
  }

  int compound(int x, double d) {
    byte b = 127;
    b += 1;
    int i = 1;
    i *= d;
    int sum = EIGHT[i]; // index
    sum += EIGHT[b + 128]; // safe
    sum /= x | 1; // safe
    sum %= x; // divisor: `x` may be zero
    return (int) (sum / d);
  }

  int order() {
    int[] a = new int[2];
    int[] b = new int[9];
    int i = 0;
    a[i++] = i; // safe
    a[i] = i = 7; // safe
    int sum = b[i + (i = 1)]; // safe
    sum += b[(i = 5) + i]; // index
    return sum;
  }

  int replaced(int[] a) {
    int[] b = new int[1];
    return b[(b = new int[5]).length - 1]; // index
  }

  int boxed(Integer n, Long w) {
    n++;
    return 1 / n; // divisor
  }
}
