/** Its one site is safe, until the packaging script loosens the loop's guard. */
final class Sum {
  int of(int[] buf) {
    int sum = 0;
    for (int i = 0; i < buf.length; i++) {
      sum += buf[i];
    }
    return sum;
  }
}
