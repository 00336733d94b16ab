package io.typehl.core.derivation;

import io.typehl.core.ast.Expression;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Term;
import io.typehl.core.report.Derivation;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A step of a derivation. It holds its states, and writes them out only when asked. */
final class Node implements Derivation {
  final List<Derivation> premises = new ArrayList<>(0);
  List<State> after = List.of();
  List<Term> results = List.of();
  boolean stuck;

  private final String rule;
  private final Supplier<String> detail;
  private final @Nullable Code code;
  private final @Nullable State before;
  private final Listing listing;

  Node(
      String rule,
      Supplier<String> detail,
      @Nullable Code code,
      @Nullable State before,
      Listing listing) {
    this.rule = rule;
    this.detail = detail;
    this.code = code;
    this.before = before;
    this.listing = listing;
  }

  boolean isAbsurd() {
    return before != null && before.isAbsurd();
  }

  @Override
  public String rule() {
    return rule;
  }

  @Override
  public String detail() {
    return detail.get();
  }

  @Override
  public Optional<Expression> expression() {
    return code == null ? Optional.empty() : Optional.of(code.source());
  }

  @Override
  public List<String> before() {
    return before == null ? List.of() : Collections.unmodifiableList(listing.facts(before));
  }

  @Override
  public List<List<String>> after() {
    List<List<String>> states = new ArrayList<>();
    for (State state : after) {
      List<String> facts = listing.facts(state);
      if (!results.isEmpty()) {
        facts.add("result == " + listing.show(results.get(states.size())));
      }
      states.add(Collections.unmodifiableList(facts));
    }
    return Collections.unmodifiableList(states);
  }

  @Override
  public List<Derivation> premises() {
    return Collections.unmodifiableList(premises);
  }

  @Override
  public boolean isStuck() {
    return stuck;
  }

  @Override
  public String toString() {
    return rule + " " + detail();
  }
}
