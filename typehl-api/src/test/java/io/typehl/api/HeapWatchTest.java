package io.typehl.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
  /** Tells whether a thousand naps, each as given, show a full heap. */
  private static boolean findsFull(long milliseconds, boolean collected, double used) {
    HeapWatch watch = new HeapWatch();
    boolean full = false;
    for (int nap = 0; nap < 1000; nap++) {
      full |= watch.isFullAfter(milliseconds * 1_000_000, collected, used);
    }
    return full;
  }

  @Test
  void theHeapIsFullOnlyIfItIsCrowdedAndCollectionsTakeNearlyAllTheTime() {
    assertTrue(findsFull(200, true, 0.9));
    assertFalse(findsFull(200, true, 0.3));
    assertFalse(findsFull(4, true, 0.9));
    assertFalse(findsFull(200, false, 0.9));
  }

  @Test
  void oneLongPauseIsNoSign() {
    assertFalse(new HeapWatch().isFullAfter(60_000_000_000L, true, 0.9));
  }

  @Test
  void aCheckInANearlyFullHeapEndsWithALimitAndLeavesTheHostUsable() throws Exception {
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                CrowdedHost.class.getName())
            .start();
    try {
      assertTrue(host.waitFor(5, TimeUnit.MINUTES), "the host hangs");
      assertEquals(
          List.of("limit", "verified"),
          new String(host.getInputStream().readAllBytes(), UTF_8).lines().toList(),
          new String(host.getErrorStream().readAllBytes(), UTF_8));
    } finally {
      host.destroyForcibly();
    }
  }

  /** Fills its heap but for a little, checks a large program, and then a small one. */
  static final class CrowdedHost {
    private static final int FUNCTIONS = 8_000;
    private static final int BLOCK_BYTES = 1 << 12;
    private static final int SPARE_BLOCKS = 400;

    public static void main(String[] arguments) {
      Program small = TypeHL.parse("def f(n : Int) ens[r] r > n = n + 1");
      TypeHL.check(small);
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < FUNCTIONS; i++) {
        text.append("def f").append(i).append("(n : Int) ens[r] r > n = n + 1\n");
      }
      Program large = TypeHL.parse(text.toString());
      List<byte[]> ballast = new ArrayList<>(1 << 16);
      try {
        while (true) {
          ballast.add(new byte[BLOCK_BYTES]);
        }
      } catch (OutOfMemoryError full) {
        for (int i = 0; i < SPARE_BLOCKS; i++) {
          ballast.remove(ballast.size() - 1);
        }
      }
      CheckResult crowded = TypeHL.check(large);
      System.out.println(crowded.diagnostics().get(0).code().text());
      System.out.println(TypeHL.check(small));
      ballast.clear();
    }
  }
}
