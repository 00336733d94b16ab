package io.typehl.core.ast;

import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Walks over trees that need little stack, and stay quick where built trees share subtrees. */
final class Trees {
  private static final int SHALLOW = 48;
  private static final int PARTS_HASHED = 4096;
  private static final int PAIRS_BEFORE_REMEMBERING = 100_000;

  private Trees() {}

  static void addChildren(AbstractNode node, List<Node> children) {
    for (Object part : node.parts()) {
      if (part instanceof AbstractNode child) {
        children.add(child);
      } else if (part instanceof Optional<?> optional) {
        if (optional.orElse(null) instanceof AbstractNode child) {
          children.add(child);
        }
      } else if (part instanceof ImmutableList<?> list) {
        for (int i = 0; i < list.size(); i++) {
          if (list.get(i) instanceof AbstractNode child) {
            children.add(child);
          }
        }
      }
    }
  }

  static boolean equal(AbstractNode first, AbstractNode second) {
    ArrayDeque<AbstractNode> pending = new ArrayDeque<>();
    IdentityHashMap<AbstractNode, AbstractNode> compared = null;
    pending.push(second);
    pending.push(first);
    for (long pairs = 0; !pending.isEmpty(); pairs++) {
      AbstractNode left = pending.pop();
      AbstractNode right = pending.pop();
      if (left.getClass() != right.getClass()) {
        return false;
      }
      if (pairs == PAIRS_BEFORE_REMEMBERING) {
        compared = new IdentityHashMap<>();
      }
      if (compared != null && same(right, compared.put(left, right))) {
        continue;
      }
      Object[] leftParts = left.parts();
      Object[] rightParts = right.parts();
      for (int i = 0; i < leftParts.length; i++) {
        if (!mayBeEqual(leftParts[i], rightParts[i], pending)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean same(Object left, @Nullable Object right) {
    return left == right;
  }

  /** Compares two parts down to the nodes in them, which it leaves in pairs for the caller. */
  private static boolean mayBeEqual(Object left, Object right, ArrayDeque<AbstractNode> pending) {
    if (left == right) {
      return true;
    }
    if (left instanceof AbstractNode node) {
      pending.push((AbstractNode) right);
      pending.push(node);
      return true;
    }
    if (left instanceof Optional<?> optional && right instanceof Optional<?> other) {
      return optional.isPresent()
          ? other.isPresent() && mayBeEqual(optional.get(), other.get(), pending)
          : other.isEmpty();
    }
    if (left instanceof ImmutableList<?> list && right instanceof ImmutableList<?> other) {
      boolean equal = list.size() == other.size();
      for (int i = 0; equal && i < list.size(); i++) {
        equal = mayBeEqual(list.get(i), other.get(i), pending);
      }
      return equal;
    }
    return left.equals(right);
  }

  /** Hashes the parts nearest the root. The hash is the same in every JVM. */
  static int hash(AbstractNode root) {
    List<Object> parts = new ArrayList<>();
    parts.add(root);
    int hash = 0;
    for (int i = 0; i < parts.size() && i < PARTS_HASHED; i++) {
      Object part = parts.get(i);
      hash *= 31;
      if (part instanceof AbstractNode node) {
        hash += node.getClass().getName().hashCode();
        for (Object inner : node.parts()) {
          parts.add(inner);
        }
      } else if (part instanceof Optional<?> optional) {
        if (optional.isPresent()) {
          parts.add(optional.get());
        }
      } else if (part instanceof ImmutableList<?> list) {
        hash += list.size();
        parts.addAll(
            list.subList(0, Math.min(list.size(), Math.max(0, PARTS_HASHED - parts.size()))));
      } else {
        hash += part instanceof Enum<?> constant ? constant.name().hashCode() : part.hashCode();
      }
    }
    return hash;
  }

  /** Says which limit of {@link Program} a tree passes, if any. */
  static Optional<String> excess(AbstractNode root) {
    if (root.measured || sizeIfShallow(root, SHALLOW, 0) <= Program.MAX_NODES) {
      root.measured = true;
      return Optional.empty();
    }
    List<Node> nodes = new ArrayList<>();
    nodes.add(root);
    int depth = 0;
    int levelEnd = 0;
    for (int i = 0; i < nodes.size(); i++) {
      if (i == levelEnd) {
        levelEnd = nodes.size();
        if (++depth > Program.MAX_DEPTH) {
          return Optional.of("is nested more than " + Program.MAX_DEPTH + " levels deep");
        }
      }
      int first = nodes.size();
      if (!isArm(nodes.get(i))) {
        addChildren((AbstractNode) nodes.get(i), nodes);
      }
      // An arm or a case is on the level of its own parts, so that a match in a match costs one.
      for (int child = nodes.size() - 1; child >= first; child--) {
        if (isArm(nodes.get(child))) {
          addChildren((AbstractNode) nodes.get(child), nodes);
        }
      }
      if (nodes.size() > Program.MAX_NODES) {
        return Optional.of("has more than " + Program.MAX_NODES + " parts");
      }
    }
    root.measured = true;
    return Optional.empty();
  }

  private static boolean isArm(Node node) {
    return node instanceof Arm || node instanceof Specification.Case;
  }

  /** Adds the nodes of a part to a count, which passes the limit if the part is deep or large. */
  private static int sizeIfShallow(@Nullable Object part, int levels, int before) {
    int size = before;
    if (part instanceof Name) {
      return size + 1;
    } else if (part instanceof AbstractNode node) {
      if (levels == 0 || size > Program.MAX_NODES) {
        return Program.MAX_NODES + 1;
      }
      size++;
      for (Object inner : node.parts()) {
        size = sizeIfShallow(inner, levels - 1, size);
      }
    } else if (part instanceof ImmutableList<?> list) {
      for (int i = 0; i < list.size(); i++) {
        size = sizeIfShallow(list.get(i), levels, size);
      }
    } else if (part instanceof Optional<?> optional) {
      size = sizeIfShallow(optional.orElse(null), levels, size);
    }
    return size;
  }
}
