package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import io.typehl.examples.host.contracts.Contract;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Survey;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Calls: by the callee's body, by its contracts, or by its types alone. */
final class Calls {
  private final Lowering lowering;
  private final Set<Demand.Operand> references = new HashSet<>();

  Calls(Lowering lowering) {
    this.lowering = lowering;
  }

  Value call(MethodInvocationTree tree) {
    Tree name = tree.getMethodSelect();
    ExecutableElement method = method(name);
    Tree qualifier = name instanceof MemberSelectTree select ? select.getExpression() : null;
    Value receiver = lowering.expressions.holder(name, method);
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      // The object is set up elsewhere, and this code learns of it only through invariants.
      receiver = Value.OPAQUE;
    }
    Arguments arguments = new Arguments(method, receiver, tree.getArguments());
    if (qualifier != null) {
      lowering.dereference(qualifier, receiver);
      arguments.operands.put(Contract.RECEIVER, lowering.operand(qualifier, receiver.number()));
    }
    Value known = intrinsic(method, qualifier, receiver);
    Value result =
        known != null
            ? known
            : invoke(
                tree,
                method,
                lowering.survey.access().isBound(method, name, lowering.frame.routine.type()),
                receiver,
                arguments);
    String text = receiver.text();
    if (text != null && !text.isEmpty() && method.getSimpleName().contentEquals("charAt")) {
      lowering.script.describe(result.number(), Constants.characters(text).holds(result.number()));
    }
    boolean boxed =
        method.getReturnType().getKind().isPrimitive()
            != lowering.syntax.type(tree).getKind().isPrimitive();
    return boxed
        ? Value.of(lowering.script.any(Constants.range(lowering.syntax.type(tree), false)))
        : result.yielding(arguments.elements(Contract.Word.YIELDS));
  }

  Value create(NewClassTree tree) {
    Tree outer = tree.getEnclosingExpression();
    if (outer != null) {
      lowering.dereference(outer, lowering.expressions.value(outer));
    }
    ExecutableElement constructor = method(tree);
    Value result =
        invoke(
            tree,
            constructor,
            true,
            Value.OPAQUE,
            new Arguments(constructor, Value.OPAQUE, tree.getArguments()));
    if (tree.getClassBody() != null
        && lowering.syntax.element(tree.getClassBody()) instanceof TypeElement type) {
      lowering.bodies.anonymous(type);
    }
    return result;
  }

  /**
   * A method reference may be called with anything, so a site that it stands for must allow that.
   */
  void refer(MemberReferenceTree tree) {
    Tree qualifier = tree.getQualifierExpression();
    if (!lowering.expressions.isType(qualifier)) {
      lowering.dereference(qualifier, lowering.expressions.value(qualifier));
    }
    if (!(lowering.syntax.element(tree) instanceof ExecutableElement method)) {
      return;
    }
    List<Contract> contracts = lowering.survey.contracts(method);
    Runnable someCall =
        () -> {
          Map<Object, Demand.Operand> operands = new HashMap<>();
          operands.put(
              Contract.RECEIVER,
              new Demand.Operand(() -> "the length", lowering.script.any(Constants.OBJECT)));
          for (VariableElement parameter : method.getParameters()) {
            String text = "argument " + operands.size();
            operands.put(
                operands.size() - 1,
                new Demand.Operand(
                    () -> text, lowering.script.any(Constants.range(parameter.asType(), false))));
          }
          demand(tree, contracts, operands);
          lowering.script.add(Step.stop());
        };
    lowering.script.branch(Test.unknown(), () -> lowering.monitor.without(someCall), () -> {});
  }

  private ExecutableElement method(Tree name) {
    if (lowering.syntax.element(name) instanceof ExecutableElement method) {
      return method;
    }
    throw new UnsupportedOperationException("`" + Syntax.text(name) + "` is not a known method");
  }

  /** Returns the result of a method that the language itself defines. */
  private @Nullable Value intrinsic(
      ExecutableElement method, @Nullable Tree qualifier, Value receiver) {
    if (!method.getParameters().isEmpty()) {
      return null;
    }
    String name = method.getSimpleName().toString();
    TypeElement home = Syntax.home(method);
    TypeMirror type = qualifier == null ? enclosingEnum() : lowering.syntax.type(qualifier);
    if (name.equals("clone")
        ? type.getKind() == TypeKind.ARRAY
        : name.equals("length") && receiver.isString() && !Syntax.isString(type)) {
      return Value.of(receiver.number());
    }
    if (home.getKind() == ElementKind.RECORD
        && lowering.survey.routine(method) == null
        && !lowering.survey.routines(home).isEmpty()) {
      for (VariableElement field : lowering.survey.owner(home, false).fields()) {
        if (field.getSimpleName().contentEquals(name)) {
          return lowering.heap.read(receiver.place(), field, false);
        }
      }
    }
    if (name.equals("values") && home.getKind() == ElementKind.ENUM) {
      return Value.of(Sum.of(constants(home)));
    }
    if (name.equals("ordinal")
        && home.getQualifiedName().contentEquals("java.lang.Enum")
        && type instanceof DeclaredType declared
        && constants(declared.asElement()) > 0) {
      return Value.of(lowering.script.any(Range.of(0, constants(declared.asElement()) - 1)));
    }
    return null;
  }

  /** Returns the innermost enum around the running code, or else its package. */
  private TypeMirror enclosingEnum() {
    Element type = lowering.frame.routine.type();
    while (constants(type) == 0 && type.getKind() != ElementKind.PACKAGE) {
      type = requireNonNull(type.getEnclosingElement());
    }
    return type.asType();
  }

  private static long constants(Element type) {
    return type.getEnclosedElements().stream()
        .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
        .count();
  }

  private Value invoke(
      Tree tree, ExecutableElement method, boolean bound, Value receiver, Arguments arguments) {
    Survey survey = lowering.survey;
    List<Contract> contracts = new ArrayList<>(survey.contracts(method));
    contracts.removeIf(
        contract -> !contract.covers(position -> arguments.values.get(position).text()));
    Routine callee = survey.routine(method);
    if (callee != null) {
      List<Demand.Operand> operands = new ArrayList<>();
      for (int i = 0; i < method.getParameters().size(); i++) {
        operands.add(requireNonNull(arguments.operands.get(i)));
      }
      mark(tree, callee, operands);
    }
    lowering.monitor.settle();
    demand(tree, contracts, arguments.operands);
    if (callee != null && bound && lowering.bodies.inlines(callee, receiver)) {
      Value result = lowering.bodies.inline(callee, receiver, arguments.values);
      // The body tells more than the contract of a method that it overrides.
      if (!Iterables.any(
          contracts,
          contract -> Syntax.home(method).getQualifiedName().contentEquals(contract.owner()))) {
        return method.getKind() == ElementKind.CONSTRUCTOR ? Value.OPAQUE : result;
      }
    } else if (callee != null
        && lowering.forced.contains(callee)
        && !lowering.bodies.isCheckedWhereMade(callee)) {
      lowering.missed.add(callee);
    }
    if (!survey.says(method, Contract.Word.PURE)) {
      lowering.monitor.yieldControl();
    }
    Supplier<Sum> compute =
        () -> result(method, bound ? callee : null, contracts, arguments.operands);
    Sum result =
        survey.says(method, Contract.Word.REPEATABLE)
            ? repeatable(method, receiver, arguments.values, compute)
            : compute.get();
    if (callee != null && bound) {
      promise(callee, Lists.transform(arguments.values, Value::number), result, false);
    }
    return Value.of(result);
  }

  /** Marks where a routine has returned, at its own end or after a call of it. */
  void promise(Routine routine, List<Sum> arguments, Sum result, boolean own) {
    ExecutableElement method = routine.method();
    if (method != null && Syntax.isMeasured(method.getReturnType())) {
      List<Sum> numbers = new ArrayList<>(arguments);
      numbers.add(result);
      lowering.script.add(new Step.Check(new Return(routine, numbers, own), Test.always(), false));
    }
  }

  /**
   * Returns the result of a method of an object that never changes, which an equal call has too.
   */
  private Sum repeatable(
      ExecutableElement method, Value receiver, List<Value> arguments, Supplier<Sum> compute) {
    Object object = receiver.text() != null ? receiver.text() : receiver.place();
    if (object == null
        || !Iterables.all(
            method.getParameters(), each -> Syntax.isIntegral(each.asType().getKind()))) {
      return compute.get();
    }
    List<Sum> operands = new ArrayList<>(Lists.transform(arguments, Value::number));
    operands.add(receiver.number());
    return lowering.script.remember(List.of(method, object), operands, compute);
  }

  /** Marks a call in the routine's own code, so that it can be held to a precondition. */
  void mark(Tree tree, Routine callee, List<Demand.Operand> arguments) {
    if (lowering.frame.caller == null) {
      lowering.script.add(
          new Step.Check(
              new Invocation(tree, lowering.frame.routine, callee, arguments),
              Test.always(),
              false));
    }
  }

  private void demand(Tree tree, List<Contract> contracts, Map<Object, Demand.Operand> operands) {
    for (Contract contract : contracts) {
      for (Contract.Clause clause : contract.clauses()) {
        Kind kind = clause.kind();
        if (kind != null) {
          Map<Variable, Demand.Operand> named = new HashMap<>();
          clause
              .test()
              .variables()
              .forEach(variable -> named.put(variable, operand(variable, operands)));
          named.values().forEach(this::present);
          lowering.demand(tree, kind, clause.test(), named);
        }
      }
    }
  }

  /** A method whose site speaks of an array's length throws something else if the array is null. */
  private void present(Demand.Operand operand) {
    if (references.contains(operand)) {
      lowering.script.assume(operand.number().natural());
    }
  }

  private Demand.Operand operand(Variable variable, Map<Object, Demand.Operand> operands) {
    if (variable.origin() instanceof Contract.Product product) {
      Demand.Operand left = operand(product.left(), operands);
      Demand.Operand right = operand(product.right(), operands);
      return new Demand.Operand(
          () -> left.text().get() + " * " + right.text().get(),
          lowering.arithmetic.product(left.number(), right.number()));
    }
    Demand.Operand operand = operands.get(variable.origin());
    return operand != null
        ? operand
        : new Demand.Operand(() -> "this", lowering.script.any(Constants.OBJECT));
  }

  /**
   * Returns the result of a call. If the source shows its callee, that is the origin of its
   * variable.
   */
  private Sum result(
      ExecutableElement method,
      @Nullable Routine callee,
      List<Contract> contracts,
      Map<Object, Demand.Operand> operands) {
    Script script = lowering.script;
    boolean nullable =
        Syntax.isNullable(method) || lowering.survey.says(method, Contract.Word.NULLABLE);
    Range range =
        method.getKind() == ElementKind.CONSTRUCTOR
            ? Constants.OBJECT
            : Constants.range(method.getReturnType(), nullable);
    List<Contract.Clause> clauses = new ArrayList<>();
    for (Contract contract : contracts) {
      lowering.contracts.add(contract.head());
      clauses.addAll(contract.clauses());
    }
    Sum exact = null;
    for (Contract.Clause clause : clauses) {
      if (clause.word() == Contract.Word.RETURNS
          && clause.test() instanceof Test.Compare equation) {
        exact = equation.left().replace(variable -> operand(variable, operands).number());
      }
    }
    boolean plain = exact != null && range.contains(exact.range());
    Sum result =
        exact != null && plain
            ? exact
            : script.any(range, Syntax.isMeasured(method.getReturnType()) ? callee : null);
    if (exact != null && !plain) {
      script.assume(result.equalTo(exact));
      for (Variable variable : result.variables()) {
        variable.expect(exact, exact);
      }
    }
    for (Contract.Clause clause : clauses) {
      if (clause.word() == Contract.Word.ENSURES) {
        for (Test part : clause.test().conjuncts()) {
          Test fact =
              part.replace(
                  variable ->
                      Objects.equals(variable.origin(), Contract.RESULT)
                          ? result
                          : operand(variable, operands).number());
          if (!plain && !result.isConstant() && fact.variables().containsAll(result.variables())) {
            script.describe(result, fact);
          } else {
            script.assume(fact);
          }
        }
      }
    }
    return result;
  }

  /** The arguments of a call, evaluated and converted, one for each parameter. */
  private final class Arguments {
    final List<Value> values = new ArrayList<>();
    final Map<Object, Demand.Operand> operands = new HashMap<>();

    private final ExecutableElement method;
    private final Value receiver;

    Arguments(ExecutableElement method, Value receiver, List<? extends ExpressionTree> trees) {
      this.method = method;
      this.receiver = receiver;
      List<? extends VariableElement> parameters = method.getParameters();
      boolean gathers = lowering.syntax.gathers(method, trees);
      int fixed = parameters.size() - (gathers ? 1 : 0);
      // An anonymous class's constructor only hands its arguments on, and may take its outer object
      // first.
      boolean relays =
          method.getKind() == ElementKind.CONSTRUCTOR
              && Syntax.home(method).getNestingKind() == NestingKind.ANONYMOUS;
      boolean lenient = relays || lowering.survey.says(method, Contract.Word.LENIENT);
      // The implicit call of an enum's superconstructor has no arguments in the tree.
      int skipped = !gathers ? Math.max(0, fixed - trees.size()) : 0;
      for (int i = 0; i < skipped; i++) {
        add(Value.OPAQUE, new Demand.Operand(() -> "this", Sum.ZERO));
      }
      for (int i = skipped; i < fixed; i++) {
        Tree tree = trees.get(i - skipped);
        VariableElement parameter = parameters.get(i);
        if (i == parameters.size() - 1
            && Syntax.bare(tree) instanceof LambdaExpressionTree lambda) {
          lowering.bodies.feed(lambda, elements(Contract.Word.FEEDS));
        }
        Value value =
            lowering.expressions.stored(
                tree, parameter.asType(), lenient || Syntax.isNullable(parameter));
        Demand.Operand operand = lowering.operand(tree, value.number());
        if (!parameter.asType().getKind().isPrimitive()) {
          references.add(operand);
        }
        add(value, operand);
      }
      if (gathers) {
        TypeMirror element = ((ArrayType) parameters.get(fixed).asType()).getComponentType();
        trees.subList(fixed, trees.size()).forEach(tree -> lowering.expressions.as(tree, element));
        Sum count = Sum.of(trees.size() - fixed);
        add(Value.of(count), new Demand.Operand(count::toString, count));
      }
    }

    /** Returns what the clauses with a word say of a number, if there are any. */
    @Nullable Function<Sum, Test> elements(Contract.Word word) {
      if (!lowering.survey.says(method, word)) {
        return null;
      }
      Map<Object, Demand.Operand> known = new HashMap<>(operands);
      Function<Sum, Test> inherited = receiver.elements();
      return element -> {
        known.put(Contract.RESULT, new Demand.Operand(() -> "an element", element));
        List<Test> facts = new ArrayList<>();
        facts.add(inherited == null ? Test.always() : inherited.apply(element));
        for (Contract contract : lowering.survey.contracts(method)) {
          for (Contract.Clause clause : contract.clauses()) {
            if (clause.word() == word) {
              lowering.contracts.add(contract.head());
              facts.add(clause.test().replace(variable -> operand(variable, known).number()));
            }
          }
        }
        return Test.join(true, facts);
      };
    }

    private void add(Value value, Demand.Operand operand) {
      operands.put(values.size(), operand);
      values.add(value);
    }
  }
}
