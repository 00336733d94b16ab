package io.typehl.core.notation;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes terms, types and formulas as a user would. A subclass chooses the names of values. */
public class Notation {
  /** Writes each variable by the name that it was made with. */
  public static final Notation PLAIN = new Notation();

  private static final int ARROW = 0;
  private static final int UNION = 1;
  private static final int INTERSECTION = 2;
  private static final int ATOM = 3;
  private static final int DEEPEST = 40;
  private static final int LARGEST = 10_000;

  protected String name(Term.Variable variable) {
    return variable.name();
  }

  /** Writes the term to the left of a colon. */
  protected String subject(Term term) {
    return show(term);
  }

  public final String show(Term term) {
    if (term instanceof Term.Variable variable) {
      return name(variable);
    } else if (term instanceof Term.Numeral numeral) {
      return numeral.value().toString();
    } else if (term instanceof Term.Text text) {
      return quote(text.value());
    } else if (term instanceof Term.Constant constant) {
      return constant.name();
    } else if (term instanceof Global global) {
      return global.name();
    } else if (term instanceof Term.Data data) {
      return applied(data.constructor().name(), data.fields().stream().map(this::show).toList());
    } else if (term instanceof Term.Quotient quotient) {
      return operand(quotient.dividend()) + " / " + operand(quotient.divisor());
    } else if (term instanceof Term.Product product) {
      return String.join(" * ", product.factors().stream().map(this::operand).toList());
    }
    Linear linear = (Linear) term;
    StringBuilder text = new StringBuilder();
    for (Map.Entry<Term, BigInteger> entry : linear.coefficients().entrySet()) {
      BigInteger size = entry.getValue().abs();
      String sign = entry.getValue().signum() < 0 ? "-" : "+";
      text.append(text.isEmpty() ? sign.replace("+", "") : " " + sign + " ");
      text.append(
          size.equals(BigInteger.ONE)
              ? show(entry.getKey())
              : size
                  + " * "
                  + (entry.getKey() instanceof Term.Product
                      ? show(entry.getKey())
                      : operand(entry.getKey())));
    }
    if (text.isEmpty()) {
      return linear.constant().toString();
    } else if (linear.constant().signum() != 0) {
      text.append(linear.constant().signum() < 0 ? " - " : " + ").append(linear.constant().abs());
    }
    return text.toString();
  }

  public final String show(Type type) {
    return show(type, ARROW);
  }

  public final String show(Formula formula) {
    if (formula instanceof Formula.Is is) {
      return subject(is.subject()) + " : " + show(is.type());
    } else if (formula instanceof Formula.Equal equal) {
      return show(equal.left()) + " == " + show(equal.right());
    } else if (formula instanceof Formula.Less less) {
      return less.left() instanceof Term.Numeral && !(less.right() instanceof Term.Numeral)
          ? show(less.right()) + (less.strict() ? " > " : " >= ") + show(less.left())
          : show(less.left()) + (less.strict() ? " < " : " <= ") + show(less.right());
    } else if (formula instanceof Formula.Not not) {
      return not.negated() instanceof Formula.Equal equal
          ? show(equal.left()) + " != " + show(equal.right())
          : "not " + conjunct(not.negated(), true);
    } else if (formula instanceof Formula.All all) {
      return conjunction(all);
    } else if (formula instanceof Formula.Either either) {
      List<String> parts =
          either.alternatives().stream()
              .map(part -> part instanceof Formula.Exists ? conjunct(part, false) : show(part))
              .toList();
      return parts.isEmpty() ? "false" : String.join(" || ", parts);
    } else if (formula instanceof Formula.Exists exists) {
      Formula instance = Sugar.instance(exists, this);
      List<String> names = exists.variables().stream().map(this::name).toList();
      return instance != null
          ? show(instance)
          : "exists " + String.join(", ", names) + ". " + show(exists.body());
    } else if (formula instanceof Formula.Owns owns) {
      return owns.field() == Formula.EVERY_FIELD
          ? show(owns.cell()) + " |-> AnyS"
          : show(owns.cell()) + "." + (owns.field() + 1) + " |-> " + show(owns.content());
    } else if (formula instanceof Formula.Predicate instance) {
      return show(instance.root())
          + " |-> "
          + instance(instance.definition(), instance.types(), instance.values());
    } else if (formula instanceof Formula.Subtype subtype) {
      return show(subtype.lower()) + " <: " + show(subtype.upper());
    }
    Formula.HasField has = (Formula.HasField) formula;
    return show(has.subject()) + " has a field " + (has.field() + 1);
  }

  private String conjunction(Formula.All all) {
    Type.Construct cell = Sugar.ownedCell(all);
    if (cell != null) {
      return show(((Formula.Is) all.parts().get(0)).subject()) + " |-> " + show(cell);
    }
    List<Formula> parts = Sugar.withoutImplied(all);
    if (parts.size() < 2) {
      return parts.isEmpty() ? "true" : show(parts.get(0));
    }
    return String.join(
        " && ", parts.stream().map(part -> conjunct(part, false)).distinct().toList());
  }

  private String conjunct(Formula formula, boolean negated) {
    String text = show(formula);
    boolean compound =
        (formula instanceof Formula.Exists exists && Sugar.instance(exists, this) == null)
            || formula.disjuncts().size() > 1
            || (negated && formula.conjuncts().size() > 1);
    return compound ? "(" + text + ")" : text;
  }

  /** Writes a type at a level of precedence. */
  private String show(Type type, int level) {
    if (type instanceof Type.Basic basic) {
      return basic.name;
    } else if (type.depth() > DEEPEST || type.size() > LARGEST) {
      return "...";
    } else if (type instanceof Type.Singleton singleton) {
      return singleton(singleton.value);
    } else if (type instanceof Type.Such such) {
      return such(such, level);
    } else if (type instanceof Type.Union union) {
      return joined(union.members, " | ", UNION, level);
    } else if (type instanceof Type.Intersection intersection) {
      return joined(intersection.members, " & ", INTERSECTION, level);
    } else if (type instanceof Type.Complement complement) {
      return complement.negated.equals(Types.ERR) ? "Valid" : "~" + show(complement.negated, ATOM);
    } else if (type instanceof Type.Construct construct) {
      List<String> fields = new ArrayList<>();
      for (Type field : construct.fields) {
        boolean blank = field.equals(Types.ANY) && !construct.constructor.isMutable(fields.size());
        fields.add(blank ? "_" : show(field, ARROW));
      }
      return applied(construct.constructor.name(), fields);
    } else if (type instanceof Type.Named named) {
      return instance(named.definition, named.types, named.values);
    } else if (type instanceof Type.Arrow arrow) {
      String domain =
          joined(
              arrow.parameters, ", ", arrow.parameters.size() == 1 ? INTERSECTION : ARROW, ARROW);
      StringBuilder text =
          new StringBuilder(arrow.parameters.size() == 1 ? domain : "(" + domain + ")");
      text.append(" -> ").append(show(arrow.result, arrow.raises.isEmpty() ? ARROW : UNION));
      arrow.raises.forEach(kind -> text.append(" | ").append(kind.name()));
      return level > ARROW ? "(" + text + ")" : text.toString();
    } else if (type instanceof Type.Function function) {
      return new SignatureText(function.signature, this).text();
    } else if (type instanceof Type.Applied applied) {
      return applied.operator.name() + "(" + show(applied.argument) + ")";
    }
    return type instanceof Type.Operator operator
        ? show(operator.body)
        : ((Type.Parameter) type).name();
  }

  private String singleton(Term value) {
    if (value.equals(Term.Constant.UNIT)) {
      return "Unit";
    }
    return value.isArithmetic() ? "{" + show(value) + "}" : show(value);
  }

  /** Writes a refinement, or the application such as {@code List(T, _)} that it was made from. */
  private String such(Type.Such such, int level) {
    Formula core = Formula.all(Sugar.withoutImplied(such.condition));
    if ((core instanceof Formula.Exists exists ? Sugar.instance(exists, this) : core)
            instanceof Formula.Is is
        && is.subject().equals(such.variable)) {
      return show(is.type(), level);
    }
    List<Formula> parts = such.condition.conjuncts();
    if (!parts.isEmpty()
        && parts.get(0) instanceof Formula.Is is
        && is.subject().equals(such.variable)) {
      List<Formula> rest = new ArrayList<>(parts);
      rest.removeIf(is::equals);
      return "{"
          + name(such.variable)
          + " : "
          + show(is.type())
          + " where "
          + show(Formula.all(rest))
          + "}";
    }
    return "{" + name(such.variable) + " : Any where " + show(such.condition) + "}";
  }

  private String instance(Definition definition, List<Type> types, List<Term> values) {
    List<String> arguments = new ArrayList<>();
    int nextType = 0;
    int nextValue = 0;
    for (Binder parameter : definition.parameters()) {
      if (parameter instanceof Type.Parameter) {
        arguments.add(show(types.get(nextType++), ARROW));
      } else if (values.isEmpty()) {
        arguments.add("_");
      } else {
        arguments.add(show(values.get(nextValue++)));
      }
    }
    return applied(definition.name(), arguments);
  }

  private String joined(List<Type> types, String separator, int inner, int level) {
    String text = String.join(separator, types.stream().map(type -> show(type, inner)).toList());
    return level > inner ? "(" + text + ")" : text;
  }

  private String operand(Term term) {
    return term.isArithmetic() ? "(" + show(term) + ")" : show(term);
  }

  private static String applied(String name, List<String> arguments) {
    return arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")";
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      int escape = "\"\\\n\t\r".indexOf(unit);
      if (escape >= 0) {
        quoted.append('\\').append("\"\\ntr".charAt(escape));
      } else if (Character.isISOControl(unit)) {
        quoted.append("\\u").append(Integer.toHexString(0x10000 + unit).substring(1));
      } else {
        quoted.append(unit);
      }
    }
    return quoted.append('"').toString();
  }
}
