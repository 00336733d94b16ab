package io.typehl.examples.lists;

import static io.typehl.api.dsl.Dsl.*;

import io.typehl.api.TypeHL;
import io.typehl.api.dsl.Definition;
import io.typehl.api.dsl.Lower;
import io.typehl.api.dsl.Upper;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import java.util.List;

/** Builds {@code head} and {@code map}, prints them as text, and checks them. */
public final class HeadAndMap {
  private static final Upper List = upper("List");
  private static final Upper Nil = upper("Nil");
  private static final Upper Cons = upper("Cons");
  private static final Upper A = upper("A");
  private static final Upper B = upper("B");
  private static final Lower xs = lower("xs");
  private static final Lower x = lower("x");
  private static final Lower r = lower("r");

  private HeadAndMap() {}

  /** Returns the type of lists and the two functions. */
  public static Program lists() {
    return program(data(List, A).is(Nil).or(Cons, A, List.of(A)), head(), map());
  }

  /** A caller who knows that the list is not empty gets an element, and has no error to handle. */
  private static Definition head() {
    return def(
            "head",
            generic(A)
                .params(xs)
                .cases(
                    xs.isA(Cons.of(A, __)).then(ens(r, r.isA(A))),
                    xs.isA(Nil).then(ens(r, r.isA(ERR)))))
        .is(match(xs, Nil.then(err()), Cons.of(x, __).then(x)));
  }

  private static Definition map() {
    Lower map = lower("map");
    Lower f = lower("f");
    Lower rest = lower("rest");
    return def(map, generic(A, B).params(f.isA(A.to(B)), xs.isA(List.of(A))).returns(List.of(B)))
        .is(match(xs, Nil.then(Nil), Cons.of(x, rest).then(Cons.of(f.call(x), map.call(f, rest)))));
  }

  /** Prints the program, and then the verdict on each declaration. */
  public static void main(String[] arguments) {
    Program program = lists();
    System.out.println(program);
    CheckResult result = TypeHL.check(program);
    for (DeclarationResult declaration : result.declarations()) {
      System.out.println(declaration.name() + ": " + declaration.verdict().text());
    }
  }
}
