package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.elaboration.Assembly;
import io.typehl.core.elaboration.Elaboration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which outcomes of an earlier check still hold.
 *
 * <p>An outcome depends on the declaration's text, on the headers of what it names, directly or
 * through other headers, and on the laws before it. A header is all of a declaration but a
 * function's body. Dependence is judged by spelling, whatever the scope, which also catches a name
 * that now means something else.
 */
final class Reuse {
  /**
   * A name that stands for the list of all exceptions, on which {@code Exc} and handlers depend.
   */
  private static final String EXCEPTIONS = "Exc";

  private static final Set<String> OPEN_OUTCOMES = Set.of("ChExc", "UnExc", "Top");
  private static final int COMPARED_IN_ONE_TASK = 512;

  private final Assembly now;
  private final Run.@Nullable Memory previous;

  /** The earlier position of each declaration whose header is the same, or else -1. */
  private final int[] counterparts;

  private final boolean[] affected;

  /** How many of the first laws are known to be as they were. */
  private int sameLaws;

  private Reuse(Assembly now, Run.@Nullable Memory previous) {
    this.now = now;
    this.previous = previous;
    counterparts = new int[now.size()];
    affected = new boolean[now.size()];
    Arrays.fill(counterparts, -1);
  }

  static Reuse none(Assembly now) {
    return new Reuse(now, null);
  }

  static Reuse of(Run.Memory previous, Assembly now, Host host) {
    Reuse reuse = new Reuse(now, previous);
    Assembly earlier = previous.assembly();
    reuse.pair(earlier);
    host.forEach(
        (now.size() + COMPARED_IN_ONE_TASK - 1) / COMPARED_IN_ONE_TASK,
        task -> reuse.compare(earlier, task * COMPARED_IN_ONE_TASK));
    reuse.spread(reuse.changedNames(earlier));

    return reuse;
  }

  /**
   * Returns the earlier outcome of a declaration if it still holds. Ask once earlier laws are
   * decided.
   */
  @Nullable Checked checked(int position) {
    if (previous == null || !hasSameInputs(position, previous.assembly())) {
      return null;
    }
    Checked earlier = previous.checked().get(counterparts[position]);
    return earlier.isMovable() ? earlier : null;
  }

  @Nullable Facts facts() {
    return previous == null ? null : previous.facts();
  }

  /** Reads the program, sharing the definitions that no change affects. */
  Elaboration elaborate() {
    if (previous == null) {
      return new Elaboration(now.declarations, now.opaque);
    }
    int[] unaffected = new int[counterparts.length];
    for (int position = 0; position < unaffected.length; position++) {
      unaffected[position] = affected[position] ? -1 : counterparts[position];
    }
    return previous.elaboration().revise(now.declarations, now.opaque, unaffected);
  }

  /** Records whether a lemma or axiom was accepted. Call it for each of them, in order. */
  void lawDecided(int position, boolean accepted) {
    if (previous != null
        && hasSameInputs(position, previous.assembly())
        && accepted == (previous.checked().get(counterparts[position]).claim() != null)) {
      sameLaws++;
    }
  }

  private boolean hasSameInputs(int position, Assembly earlier) {
    return counterparts[position] >= 0
        && !affected[position]
        && now.lawsBefore[position] <= sameLaws
        && now.lawsBefore[position] == earlier.lawsBefore[counterparts[position]];
  }

  /** Pairs the n-th declaration of each name with the n-th earlier one. Types keep their order. */
  private void pair(Assembly earlier) {
    int same = 0;
    while (same < Math.min(now.size(), earlier.size())
        && now.get(same).name().text().equals(earlier.get(same).name().text())) {
      counterparts[same] = same;
      same++;
    }
    Map<String, Integer> first = new HashMap<>(2 * (earlier.size() - same));
    int[] next = new int[earlier.size()];
    for (int position = earlier.size() - 1; position >= same; position--) {
      Integer later = first.put(earlier.get(position).name().text(), position);
      next[position] = later == null ? -1 : later;
    }
    int lastType = -1;
    for (int position = same; position < counterparts.length; position++) {
      Name name = now.get(position).name();
      int counterpart = first.getOrDefault(name.text(), -1);
      if (counterpart >= 0) {
        first.put(name.text(), next[counterpart]);
        boolean type = declaresType(now.get(position));
        if (!type || counterpart > lastType) {
          counterparts[position] = counterpart;
          lastType = type ? counterpart : lastType;
        }
      }
    }
  }

  private void compare(Assembly earlier, int from) {
    for (int position = from;
        position < Math.min(now.size(), from + COMPARED_IN_ONE_TASK);
        position++) {
      if (counterparts[position] < 0) {
        continue;
      }
      Declaration current = now.get(position);
      Declaration old = earlier.get(counterparts[position]);
      if (!current.equals(old)) {
        affected[position] = true;
        Node signature = signature(current);
        if (signature == null || !signature.equals(signature(old))) {
          counterparts[position] = -1;
        }
      } else if (current instanceof Declaration.Predicate
          && now.opaque.contains(current) != earlier.opaque.contains(old)) {
        counterparts[position] = -1;
      }
    }
  }

  /** Returns the names that the headers which came, went or changed declare. */
  private Set<String> changedNames(Assembly earlier) {
    Set<String> changed = new HashSet<>();
    boolean[] stays = new boolean[earlier.size()];
    for (int position = 0; position < counterparts.length; position++) {
      if (counterparts[position] >= 0) {
        stays[counterparts[position]] = true;
      } else {
        changed.addAll(declaredNames(now.get(position)));
      }
    }
    for (int position = 0; position < stays.length; position++) {
      if (!stays[position]) {
        changed.addAll(declaredNames(earlier.get(position)));
      }
    }
    return changed;
  }

  /** Adds the names whose headers mention changed ones, and marks all that mention any. */
  private void spread(Set<String> changed) {
    if (changed.isEmpty()) {
      return;
    }
    Map<String, List<Declaration>> users = new HashMap<>();
    for (Declaration declaration : now.declarations) {
      Node signature = signature(declaration);
      for (String name : mentions(signature != null ? signature : declaration)) {
        users.computeIfAbsent(name, unused -> new ArrayList<>()).add(declaration);
      }
    }
    ArrayDeque<String> pending = new ArrayDeque<>(changed);
    while (!pending.isEmpty()) {
      for (Declaration user : users.getOrDefault(pending.remove(), List.of())) {
        for (String name : declaredNames(user)) {
          if (changed.add(name)) {
            pending.add(name);
          }
        }
      }
    }
    for (int position = 0; position < affected.length; position++) {
      affected[position] |= !Collections.disjoint(changed, mentions(now.get(position)));
    }
  }

  /** Returns the signature of a {@code def}, even one whose body cannot be read. */
  private static @Nullable Node signature(Declaration declaration) {
    if (declaration instanceof Declaration.Broken broken && broken.kind() == Declaration.Kind.DEF) {
      return broken.signature().orElse(null);
    }
    return declaration instanceof Declaration.Function function ? function.signature() : null;
  }

  private static boolean declaresType(Declaration declaration) {
    return switch (declaration.kind()) {
      case DATA, TYPE, PRED, EXCEPTION, CLASS -> true;
      case IMPORT, DEF, EXTERN, LEMMA, AXIOM, ENTAILS, SUBTYPE -> false;
    };
  }

  private static List<String> declaredNames(Declaration declaration) {
    List<String> names = new ArrayList<>();
    names.add(declaration.name().text());
    if (declaration.kind() == Declaration.Kind.EXCEPTION) {
      names.add(EXCEPTIONS);
    } else if (declaration instanceof Declaration.Data data) {
      for (io.typehl.core.ast.Constructor constructor : data.constructors()) {
        names.add(constructor.name().text());
      }
    } else if (declaration instanceof Declaration.Broken broken) {
      for (Name constructor : broken.constructors()) {
        names.add(constructor.text());
      }
    }
    return names;
  }

  private static List<String> mentions(Node root) {
    List<String> names = new ArrayList<>();
    ArrayDeque<Node> pending = new ArrayDeque<>();
    for (Node node = root; node != null; node = pending.poll()) {
      if (node instanceof Name name) {
        names.add(OPEN_OUTCOMES.contains(name.text()) ? EXCEPTIONS : name.text());
        continue;
      } else if (node instanceof Expression.Try) {
        names.add(EXCEPTIONS);
      }
      pending.addAll(node.children());
    }
    return names;
  }
}
