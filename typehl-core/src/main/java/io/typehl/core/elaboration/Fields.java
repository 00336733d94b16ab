package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Node;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the names of fields, and the code that uses them. */
final class Fields {
  private Fields() {}

  /** Returns the position of a field in each constructor that has it. */
  static Map<Constructor, Integer> named(Name field, Scope scope) {
    Map<Constructor, Integer> positions = scope.names.fields.getOrDefault(field.text(), Map.of());
    if (positions.isEmpty()) {
      scope.report(Problem.NO_FIELD, field);
    }
    return Collections.unmodifiableMap(positions);
  }

  /** Returns the one constructor of a name that has the fields, and if {@code all}, no other. */
  static <N extends Node> @Nullable Constructor constructor(
      Name name, List<NamedField<N>> given, boolean all, Scope scope) {
    Set<String> names = new HashSet<>(Lists.map(given, field -> field.name().text()));
    List<Constructor> fitting =
        new ArrayList<>(scope.names.constructors.getOrDefault(name.text(), List.of()));
    fitting.removeIf(each -> !scope.names.fieldsOf(each).containsAll(names));
    fitting.removeIf(each -> all && each.arity() != names.size());
    if (fitting.size() != 1 || names.size() < given.size()) {
      scope.report(Problem.NO_SUCH_FIELDS, name, given.toArray());
      return null;
    }
    return fitting.get(0);
  }

  /** Puts what is given for some fields of a constructor in the order of all its fields. */
  static <N extends Node> List<N> positional(
      Constructor constructor, List<NamedField<N>> given, N leftOut, Scope scope) {
    List<N> all = new ArrayList<>(Collections.nCopies(constructor.arity(), leftOut));
    for (NamedField<N> field : given) {
      all.set(scope.names.fieldsOf(constructor).indexOf(field.name().text()), field.value());
    }
    return all;
  }

  /** Evaluates the fields in the order written, and then builds the value. */
  static Code construct(Compound.ConstructNamed node, CodeReader code, Scope scope) {
    Constructor constructor = constructor(node.constructor(), node.fields(), true, scope);
    List<Code.Binding> bindings = new ArrayList<>();
    Map<String, Code> values = new HashMap<>();
    for (NamedField<Expression> field : node.fields()) {
      values.put(field.name().text(), hold(code.read(field.value()), "", bindings));
    }
    if (constructor == null) {
      return new Code.Abort(node);
    }
    List<Code> fields =
        Lists.map(scope.names.fieldsOf(constructor), name -> requireNonNull(values.get(name)));
    return new Code.Let(List.copyOf(bindings), code.construct(constructor, fields, node), node);
  }

  /**
   * Reads the field of a name in whichever constructor built the subject, or writes a value to it.
   */
  static Code access(Code subject, Name field, @Nullable Code value, Expression node, Scope scope) {
    Map<Constructor, Integer> positions = named(field, scope);
    List<Code.Binding> bindings = new ArrayList<>();
    Code held = positions.size() > 1 ? hold(subject, "", bindings) : subject;
    Code stored = positions.size() > 1 && value != null ? hold(value, "", bindings) : value;
    List<Code.Arm> arms = new ArrayList<>();
    for (Map.Entry<Constructor, Integer> each : positions.entrySet()) {
      Constructor needs = each.getKey();
      int index = each.getValue();
      scope.step();
      scope.effect(value != null || needs.isMutable(index), node);
      Code use =
          stored == null
              ? new Code.Read(held, index, needs, node)
              : new Code.Write(held, index, needs, stored, node);
      // The last arm takes all other values too, and fails on them.
      Type tested = arms.size() + 1 < positions.size() ? Types.builtBy(needs) : Types.ANY;
      arms.add(new Code.Arm(new Matcher.Test(tested), List.of(), use));
    }
    if (arms.size() < 2) {
      return arms.isEmpty() ? new Code.Abort(node) : arms.get(0).body();
    }
    return new Code.Let(List.copyOf(bindings), new Code.Match(held, List.copyOf(arms), node), node);
  }

  /**
   * Binds a value to a variable that no name means, and returns a use of that. Messages show its
   * name, unless that is empty.
   */
  static Code hold(Code value, String name, List<Code.Binding> bindings) {
    Term.Variable variable = new Term.Variable(name);
    bindings.add(new Code.Binding(variable, value));
    return new Code.Value(variable, value.source());
  }
}
