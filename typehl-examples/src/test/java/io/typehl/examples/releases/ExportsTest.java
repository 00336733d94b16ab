package io.typehl.examples.releases;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** japicmp compares classes, and would not see a module stop exporting them. */
class ExportsTest {
  @Test
  void everyReleasedPackageIsStillExportedToEveryone() throws IOException {
    String modules =
        Files.readString(Path.of("../typehl-core/src/main/java/module-info.java"))
            + Files.readString(Path.of("../typehl-api/src/main/java/module-info.java"));
    try (ZipFile baseline = new ZipFile("../.ci/baseline/api.jar")) {
      List<String> classes = baseline.stream().map(ZipEntry::getName).toList();
      assertFalse(classes.isEmpty());
      for (String name : classes) {
        String released = name.substring(0, name.lastIndexOf('/')).replace('/', '.');
        assertTrue(modules.contains("\n  exports " + released + ";"), released);
      }
    }
  }
}
