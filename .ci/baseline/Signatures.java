import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes a jar of what some modules export to everyone: their public types and the supertypes of
 * those, with no code and no private member. The arguments are the jar, then each module's classes.
 */
final class Signatures {
  private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

  private final Map<String, ClassReader> classes = new HashMap<>();
  private final Set<String> exported = new HashSet<>();
  private final Map<String, byte[]> kept = new TreeMap<>();

  public static void main(String[] arguments) throws IOException {
    Signatures signatures = new Signatures();
    for (int i = 1; i < arguments.length; i++) {
      signatures.read(Path.of(arguments[i]));
    }
    signatures.classes.keySet().stream().filter(signatures::isExported).forEach(signatures::keep);
    signatures.write(Path.of(arguments[0]));
  }

  private void read(Path folder) throws IOException {
    for (ModuleReference module : ModuleFinder.of(folder).findAll()) {
      for (ModuleDescriptor.Exports exports : module.descriptor().exports()) {
        if (!exports.isQualified()) {
          exported.add(exports.source().replace('.', '/'));
        }
      }
    }
    try (Stream<Path> files = Files.walk(folder.resolve("io"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        ClassReader type = new ClassReader(Files.readAllBytes(file));
        classes.put(type.getClassName(), type);
      }
    }
  }

  private boolean isExported(String name) {
    int nesting = name.lastIndexOf('$');
    return (classes.get(name).getAccess() & Opcodes.ACC_PUBLIC) != 0
        && (nesting < 0
            ? exported.contains(name.substring(0, name.lastIndexOf('/')))
            : isExported(name.substring(0, nesting)));
  }

  private void keep(String name) {
    ClassReader type = classes.get(name);
    if (type != null && kept.put(name, strip(type)) == null) {
      keep(type.getSuperName());
      Stream.of(type.getInterfaces()).forEach(this::keep);
    }
  }

  private static byte[] strip(ClassReader type) {
    ClassWriter stripped = new ClassWriter(0);
    type.accept(
        new ClassVisitor(Opcodes.ASM9, stripped) {
          @Override
          public FieldVisitor visitField(
              int access, String name, String descriptor, String signature, Object value) {
            return (access & VISIBLE) == 0
                ? null
                : super.visitField(access, name, descriptor, signature, value);
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            // A hidden constructor matters only in that it keeps others from extending the class.
            boolean seals = name.equals("<init>") && (type.getAccess() & Opcodes.ACC_FINAL) == 0;
            return (access & VISIBLE) == 0 && !seals
                ? null
                : super.visitMethod(access, name, descriptor, signature, exceptions);
          }
        },
        ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    return stripped.toByteArray();
  }

  private void write(Path jar) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> type : kept.entrySet()) {
        ZipEntry entry = new ZipEntry(type.getKey() + ".class");
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        out.putNextEntry(entry);
        out.write(type.getValue());
      }
    }
  }
}
