package io.typehl.api.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Files;
import com.google.common.net.PercentEscaper;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Gives each file one URI, with no dot segments, however many paths lead to it. */
final class FileUris {
  private static final PercentEscaper RELATIVE = new PercentEscaper("-._~/", false);
  private static final PercentEscaper ABSOLUTE = new PercentEscaper("-._~/:", false);

  private final Map<String, String> byPath = new HashMap<>();
  private final Map<File, String> byFile = new HashMap<>();

  /** Returns a relative URI for a relative path that stays within the working directory. */
  String of(String path) {
    String uri = byPath.get(path);
    if (uri == null) {
      File file = new File(path);
      uri = byFile.computeIfAbsent(canonical(file), real -> uri(file, real));
      byPath.put(path, uri);
    }
    return uri;
  }

  private static String uri(File file, File real) {
    String path = Files.simplifyPath(slashes(file));
    // After a link, ".." does not undo the name before it.
    if ((path + "/").startsWith("../") || !canonical(new File(path)).equals(real)) {
      path = Files.simplifyPath(slashes(real));
      String home = slashes(canonical(new File("."))) + "/";
      path = !file.isAbsolute() && path.startsWith(home) ? path.substring(home.length()) : path;
    }
    return new File(path).isAbsolute()
        ? "file://" + (path.startsWith("/") ? "" : "/") + ABSOLUTE.escape(path)
        : RELATIVE.escape(path);
  }

  private static File canonical(File file) {
    try {
      return file.getCanonicalFile();
    } catch (IOException noPath) {
      return file.getAbsoluteFile();
    }
  }

  /** Encoding replaces a lone surrogate, which no URI can hold. */
  private static String slashes(File file) {
    return new String(file.getPath().replace(File.separatorChar, '/').getBytes(UTF_8), UTF_8);
  }
}
