package io.typehl.examples.host.contracts;

import com.google.common.collect.Iterables;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a contracts file.
 *
 * @param head its text up to the colon, by which reports name it
 * @param types the simple names of the parameters' types, or null for any parameters
 * @param clauses what it says. The origin of each variable in them is a parameter's position,
 *     {@link #RECEIVER} or {@link #RESULT}.
 */
public record Contract(
    String head, String owner, String name, @Nullable List<String> types, List<Clause> clauses) {
  public static final int RECEIVER = -1;
  public static final int RESULT = -2;

  /** The words that start a clause, other than the kinds of site. */
  public enum Word {
    /** The call is a site, and throws unless the test holds. */
    SITE,
    /** The test holds if the call returns. */
    ENSURES,
    /** The result is the left side of the test. */
    RETURNS,
    /** The call runs no code of the program. */
    PURE,
    /** The receiver never changes, and the same integer arguments give the same result. */
    REPEATABLE,
    /** The result is a new array that holds no null. */
    FULL,
    /** The result may be null. */
    NULLABLE,
    /** The arguments may be null. */
    LENIENT,
    /**
     * Each element of the resulting stream is one of the receiver's, if any, and meets the test.
     */
    YIELDS,
    /** The last argument is a function, which gets only such a number as {@link #YIELDS} says. */
    FEEDS,
    /** The call neither writes nor keeps the array that is the test's variable. */
    READS
  }

  /** The origin of a variable that stands for the product of two others. */
  public record Product(Variable left, Variable right) {}

  /** One thing that a contract says. */
  public record Clause(Word word, @Nullable Kind kind, Test test) {}

  public boolean has(Word word) {
    return Iterables.any(clauses, clause -> clause.word() == word);
  }

  /** Tells whether the call only reads the array at a position. */
  public boolean onlyReads(int position) {
    return Iterables.any(
        clauses,
        clause ->
            clause.word() == Word.READS
                && Iterables.any(
                    clause.test().variables(), each -> Objects.equals(each.origin(), position)));
  }

  /**
   * Tells whether a call has the constant strings that it asks for, given those of the arguments.
   */
  public boolean covers(IntFunction<@Nullable String> texts) {
    for (int i = 0; types != null && i < types.size(); i++) {
      if (isConstant(types.get(i))
          && (texts.apply(i) == null || !types.get(i).equals('"' + texts.apply(i) + '"'))) {
        return false;
      }
    }
    return true;
  }

  static boolean isConstant(String pattern) {
    return pattern.startsWith("\"");
  }

  boolean fits(ExecutableElement method) {
    if (types == null) {
      return true;
    }
    List<? extends VariableElement> parameters = method.getParameters();
    boolean fits = parameters.size() == types.size();
    for (int i = 0; fits && i < types.size(); i++) {
      fits = fits(types.get(i), parameters.get(i).asType());
    }
    return fits;
  }

  private static boolean fits(String pattern, TypeMirror type) {
    if (pattern.equals("_")) {
      return true;
    } else if (type instanceof ArrayType array) {
      return pattern.endsWith("[]")
          && fits(pattern.substring(0, pattern.length() - 2), array.getComponentType());
    } else if (type instanceof DeclaredType declared) {
      return declared
          .asElement()
          .getSimpleName()
          .contentEquals(isConstant(pattern) ? "String" : pattern);
    }
    return type.getKind().isPrimitive()
        && (pattern.equals("primitive") || type.getKind().name().equalsIgnoreCase(pattern));
  }
}
