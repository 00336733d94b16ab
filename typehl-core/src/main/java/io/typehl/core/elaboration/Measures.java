package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Specification;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * What makes a measure a function of its arguments alone, and where a term that calls one has a
 * value.
 */
final class Measures {
  private Measures() {}

  /** Reads a signature that must be stable, and may have no binder, guard or other outcome. */
  static Header readSignature(Declaration.Function node, Symbol measure, Scope scope) {
    Negation outer = scope.negate(node.name(), measure);
    Header header = SignatureReader.read(node.signature(), scope);
    scope.negation = outer;
    Specification specification = node.signature().specification().orElse(null);
    boolean plain =
        header.binders().isEmpty()
            && (specification == null || specification instanceof Specification.Ensures);
    for (Signature.Case each : header.signature().cases()) {
      plain &= each.raises().isEmpty() && each.postcondition().isPure();
    }
    if (!plain) {
      scope.report(Problem.MEASURE_SIGNATURE, node.signature());
    }
    return header;
  }

  /**
   * Returns that some terms have a measure's parameter types. It spells those out from their text,
   * since they may not be defined yet. They count as negated: {@code !=} negates them.
   */
  static Formula domain(Symbol measure, Name name, List<Term> arguments, Scope scope) {
    List<Parameter> parameters =
        ((Declaration.Function) measure.declaration).signature().parameters();
    if (parameters.size() != arguments.size()) {
      scope.report(Problem.ARGUMENT_COUNT, name, parameters.size(), arguments.size());
      return Formulas.FALSE;
    } else if (!scope.findings.spelling.add(measure)) {
      scope.report(Problem.CYCLIC_DOMAIN, name);
      return Formulas.FALSE;
    }
    Scope bare = scope.within(measure);
    bare.negate(name, measure);
    for (int i = 0; i < arguments.size(); i++) {
      bare.bind(parameters.get(i).name(), arguments.get(i));
    }
    List<Formula> facts = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (parameters.get(i).type().isPresent()) {
        facts.add(TypeReader.readMember(arguments.get(i), parameters.get(i).type().get(), bare));
      }
    }
    scope.findings.spelling.remove(measure);
    return Formula.all(facts);
  }

  /** Whether a measure may call it. */
  static boolean isPure(Code callee) {
    return callee instanceof Code.Value value
        && value.term() instanceof Global function
        && (function.kind() == Global.Kind.MEASURE
            || (function.kind() == Global.Kind.BUILT_IN
                && function.signature().cases().get(0).postcondition().isPure()));
  }

  /**
   * Returns the subject of a read, which in a measure must be shown to have no such {@code mut}
   * field.
   */
  static Code immutable(Code subject, int field, Scope scope) {
    if (!scope.inMeasure) {
      return subject;
    }
    List<Constructor> cells =
        Lists.append(List.copyOf(scope.names.written.keySet()), Constructor.REF);
    cells.removeIf(each -> !each.hasField(field) || !each.isMutable(field));
    Type others = Types.complement(Types.builtByAny(cells));
    return cells.isEmpty() ? subject : new Code.Cast(subject, others, subject.source());
  }
}
