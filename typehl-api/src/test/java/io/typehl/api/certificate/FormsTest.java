package io.typehl.api.certificate;

import static com.google.common.io.Resources.getResource;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.io.Resources;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FormsTest {
  private static final Set<Type> PLAIN =
      Set.of(int.class, Integer.class, boolean.class, String.class, BigInteger.class);

  private static final Map<Class<?>, String> RENAMED =
      Map.of(
          Linear.class, "Sum",
          Global.class, "FunctionName",
          Constructor.class, "ConstructorName",
          ExceptionKind.class, "ExceptionName",
          Definition.class, "DefinitionName");

  private static boolean isStorable(Type type) {
    if (type instanceof ParameterizedType generic) {
      return List.<Type>of(List.class, Set.class, Map.class).contains(generic.getRawType())
          && Arrays.stream(generic.getActualTypeArguments()).allMatch(FormsTest::isStorable);
    }
    Class<?> sort = (Class<?>) type;
    if (sort.isSealed()) {
      return Arrays.stream(sort.getPermittedSubclasses()).allMatch(FormsTest::isStorable);
    }
    Class<?> standIn = Forms.BY_NAME.get(RENAMED.getOrDefault(sort, sort.getSimpleName()));
    return PLAIN.contains(sort)
        || Forms.BY_NAME.containsValue(sort)
        || (standIn != null && Stored.class.isAssignableFrom(standIn));
  }

  @Test
  void everyPartOfEveryStepHasAnEncoding() {
    assertTrue(Forms.BY_NAME.containsKey("Step.Row.Derived"));
    for (Class<?> form : Forms.BY_NAME.values()) {
      Forms.components(form)
          .forEach(part -> assertTrue(isStorable(part.getGenericType()), form + ": " + part));
    }
  }

  /** A form may be added within a version, but renaming or changing one breaks stored files. */
  @Test
  void theFormsOfVersionOneAreStillThere() throws IOException {
    for (String line : Resources.readLines(getResource(getClass(), "version-1-forms.txt"), UTF_8)) {
      String name = line.substring(0, line.indexOf('('));
      assertTrue(Forms.BY_NAME.containsKey(name), name);
      assertEquals(
          line,
          Forms.components(Forms.BY_NAME.get(name)).stream()
              .map(part -> part.getName())
              .collect(joining(", ", name + "(", ")")));
    }
  }
}
