package io.typehl.core.check;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.logic.Definition;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Components;
import io.typehl.core.review.Review;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which outcomes of an earlier check still hold.
 *
 * <p>An outcome depends on the declaration's text, on the headers of what it names, directly or
 * through other headers, and on the laws before it. A header is all of a declaration but the body
 * of a plain {@code def}. Dependence is judged by spelling, whatever the scope, which also catches
 * a name that now means something else.
 */
final class Reuse {

  private static final int COMPARED_IN_ONE_TASK = 512;

  /** The names in each declaration, where they have been needed. */
  final List<@Nullable List<String>> mentions;

  private final Assembly now;
  private final Run.@Nullable Memory previous;

  /** The earlier position of each declaration whose header is the same, or else -1. */
  private final int[] counterparts;

  private final boolean[] affected;

  /** The types and classes that mean the very same as before. */
  private final BitSet shared = new BitSet();

  /** Whether what a name means may depend on the file that it stands in. */
  private boolean hasPrivate;

  /** Whether a caller depends on what a body may raise. */
  private boolean hasResources;

  /** Set if the earlier check is that of the registry alone, whose proofs hold beside any laws. */
  private @Nullable Prelude prelude;

  /** How many of the first laws are known to be as they were. */
  private int sameLaws;

  private Reuse(Assembly now, Run.@Nullable Memory previous) {
    this.now = now;
    this.previous = previous;
    mentions = new ArrayList<>(Collections.nCopies(now.size(), null));
    counterparts = new int[now.size()];
    affected = new boolean[now.size()];
    Arrays.fill(counterparts, -1);
    for (int position = 0; position < now.size(); position++) {
      hasResources |= now.traits(position).resource();
    }
  }

  static Reuse none(Assembly now) {
    return new Reuse(now, null);
  }

  /** Takes over the outcomes of a registry, given a program that changes nothing in its meaning. */
  static Reuse of(Prelude prelude, Assembly now) {
    Reuse reuse = new Reuse(now, prelude.memory);
    reuse.prelude = prelude;
    for (int position = 0; position < now.size(); position++) {
      reuse.counterparts[position] = prelude.positionOf(now.get(position));
    }
    return reuse;
  }

  static Reuse of(Run.Memory previous, Assembly now, Host host) {
    Reuse reuse = new Reuse(now, previous);
    Assembly earlier = previous.assembly();
    reuse.pair(earlier);
    for (Declaration declaration : now.declarations) {
      reuse.hasPrivate |=
          declaration instanceof Declaration.Function function
              && function.role() == Declaration.Role.PRIVATE_DEF;
    }
    host.forEach(
        (now.size() + COMPARED_IN_ONE_TASK - 1) / COMPARED_IN_ONE_TASK,
        task -> reuse.compare(earlier, task * COMPARED_IN_ONE_TASK));
    for (int position = 0; position < now.size(); position++) {
      if (reuse.counterparts[position] >= 0 && !reuse.affected[position]) {
        reuse.mentions.set(position, previous.mentions().get(reuse.counterparts[position]));
      }
    }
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
    return earlier.isMovable() && !previous.report().isVouched(counterparts[position])
        ? earlier
        : null;
  }

  @Nullable Facts facts() {
    return previous == null ? null : previous.facts();
  }

  /** Reads the program, sharing the definitions that no change affects. */
  Review elaborate(Host host) {
    IdentityHashMap<Declaration, Definition> definitions = new IdentityHashMap<>();
    if (previous != null) {
      BitSet placeless =
          prelude != null
              ? prelude.placeless
              : placeless(previous.assembly(), previous.elaboration());
      for (int position = 0; position < counterparts.length; position++) {
        int earlier = affected[position] ? -1 : counterparts[position];
        if (earlier >= 0 && placeless.get(earlier)) {
          shared.set(position);
          Definition definition = definitionAt(earlier, previous.elaboration().elaboration());
          if (definition != null) {
            definitions.put(now.get(position), definition);
          }
        }
      }
    }
    return new Review(now.declarations, now.opaque, definitions, host::budget, host.libraries());
  }

  /** Whether a law means the very same as before: it holds no place, and its types are shared. */
  boolean sharesLaw(int position, Review review) {
    boolean same = !holdsPlace(now.get(position));
    for (int used : review.elaborate(position).uses()) {
      same &= shared.get(used);
    }
    return same;
  }

  private static @Nullable Definition definitionAt(int position, Elaboration elaboration) {
    Symbol symbol = elaboration.names().symbols().get(position);
    return symbol.declaration.kind() == Declaration.Kind.CLASS
        ? null
        : elaboration.definition(symbol.name(), symbol.isOwning(), symbol.parameters.size());
  }

  /** Returns the accepted types and classes whose meaning, unfolded, holds no place in the text. */
  static BitSet placeless(Assembly assembly, Review review) {
    Map<Integer, List<Integer>> uses = new HashMap<>();
    for (int position = 0; position < assembly.size(); position++) {
      Declaration declaration = assembly.get(position);
      if (Review.declaresType(declaration)
          && declaration.kind() != Declaration.Kind.EXCEPTION
          && review.isHeaderAccepted(position)
          && !holdsPlace(declaration)) {
        uses.put(position, review.headerUses(position));
      }
    }
    BitSet placeless = new BitSet();
    for (List<Integer> cycle : Components.of(uses)) {
      Set<Integer> members = new HashSet<>(cycle);
      boolean all = true;
      for (Integer member : cycle) {
        for (Integer used : uses.getOrDefault(member, List.of())) {
          all &= placeless.get(used) || members.contains(used);
        }
      }
      for (Integer member : cycle) {
        placeless.set(member, all);
      }
    }
    return placeless;
  }

  /**
   * Whether it has a signature, or a family of exceptions, whose payloads may have one. A {@code
   * data} type with a {@code |->} in it counts too, since it implies a second definition.
   */
  private static boolean holdsPlace(Declaration declaration) {
    ArrayDeque<Node> pending = new ArrayDeque<>();
    for (Node node = declaration; node != null; node = pending.poll()) {
      if (node instanceof io.typehl.core.ast.Signature
          || (node instanceof Assertion.Owns && declaration.kind() == Declaration.Kind.DATA)) {
        return true;
      }
      pending.addAll(node.children());
    }
    return Vocabulary.mentioned(declaration).contains(Vocabulary.EXCEPTIONS);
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
        && (prelude != null
            || (now.lawsBefore[position] <= sameLaws
                && now.lawsBefore[position] == earlier.lawsBefore[counterparts[position]]));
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
        boolean type = Review.declaresType(now.get(position));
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
      boolean ordered = now.statesLaw(position) || current.kind() == Declaration.Kind.MEASURE;
      if ((ordered && now.lawsBefore[position] != earlier.lawsBefore[counterparts[position]])
          || (hasPrivate && !current.span().file().equals(old.span().file()))) {
        counterparts[position] = -1;
      } else if (!current.equals(old)) {
        affected[position] = true;
        Node signature = signature(current);
        if (signature == null || !signature.equals(signature(old))) {
          counterparts[position] = -1;
        }
      } else if (current instanceof Declaration.Predicate
          && now.opaque.containsKey(current) != earlier.opaque.containsKey(old)) {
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
        changed.addAll(Vocabulary.declared(now.get(position)));
      }
    }
    for (int position = 0; position < stays.length; position++) {
      if (!stays[position]) {
        changed.addAll(Vocabulary.declared(earlier.get(position)));
      }
    }
    return changed;
  }

  /** Adds the names whose headers mention changed ones, and marks all that mention any. */
  private void spread(Set<String> changed) {
    if (changed.isEmpty()) {
      return;
    }
    boolean named = false;
    for (int position = 0; position < affected.length; position++) {
      named |= counterparts[position] >= 0 && !Collections.disjoint(changed, mentioned(position));
    }
    if (!named) {
      return;
    }
    Map<String, List<Declaration>> users = new HashMap<>();
    for (Declaration declaration : now.declarations) {
      Node signature = signature(declaration);
      for (String name : Vocabulary.mentioned(signature != null ? signature : declaration)) {
        users.computeIfAbsent(name, unused -> new ArrayList<>()).add(declaration);
      }
    }
    ArrayDeque<String> pending = new ArrayDeque<>(changed);
    while (!pending.isEmpty()) {
      for (Declaration user : users.getOrDefault(pending.remove(), List.of())) {
        for (String name : Vocabulary.declared(user)) {
          if (changed.add(name)) {
            pending.add(name);
          }
        }
      }
    }
    for (int position = 0; position < affected.length; position++) {
      affected[position] |= !Collections.disjoint(changed, mentioned(position));
    }
  }

  /** Returns the names in a declaration, which are passed on for as long as it stays the same. */
  private List<String> mentioned(int position) {
    List<String> names = mentions.get(position);
    if (names == null) {
      names = List.copyOf(Vocabulary.mentioned(now.get(position)));
      mentions.set(position, names);
    }
    return names;
  }

  /** Returns all that the users of a declaration depend on, unless that is the whole of it. */
  private @Nullable Node signature(Declaration declaration) {
    return hasResources ? null : Vocabulary.plainSignature(declaration);
  }
}
