package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads signatures and payloads on demand, and passes the faults of a header on to all that use it.
 * What it finds does not depend on the order of the requests. It is safe to share between threads.
 */
final class Headers {
  private final Names names;

  Headers(Names names) {
    this.names = names;
  }

  /** Returns the {@code [...]} binders of a function, or null if its signature is rejected. */
  @Nullable List<Binder> binders(Symbol function) {
    settle(function);
    return function.header == null || !function.faults.isEmpty() ? null : function.header.binders();
  }

  /** Makes a header, and all that it mentions, ready for use. */
  void settle(Symbol symbol) {
    if (!symbol.settled) {
      settleAll(List.of(symbol));
    }
  }

  synchronized void settleAll(List<Symbol> roots) {
    Map<Symbol, List<Symbol>> users = new HashMap<>();
    List<Symbol> batch = new ArrayList<>();
    for (Symbol root : roots) {
      if (!root.settled) {
        batch.add(root);
        users.put(root, new ArrayList<>());
      }
    }
    ArrayDeque<Symbol> faulty = new ArrayDeque<>();
    for (int i = 0; i < batch.size(); i++) {
      Symbol symbol = batch.get(i);
      read(symbol);
      for (Diagnostic error : symbol.findings().errors) {
        symbol.faults.add(error.code());
      }
      for (Symbol used : symbol.findings().uses.keySet()) {
        if (used.settled) {
          symbol.faults.addAll(used.faults);
          continue;
        } else if (users.putIfAbsent(used, new ArrayList<>()) == null) {
          batch.add(used);
        }
        requireNonNull(users.get(used)).add(symbol);
      }
      if (!symbol.faults.isEmpty()) {
        faulty.add(symbol);
      }
    }
    while (!faulty.isEmpty()) {
      Symbol symbol = faulty.remove();
      for (Symbol user : requireNonNull(users.get(symbol))) {
        if (user.faults.addAll(symbol.faults)) {
          faulty.add(user);
        }
      }
      if (symbol.exception != null) {
        // It is still part of Exc for those who do not name it.
        Collections.fill(symbol.exception.payload(), Types.ANY);
      }
    }
    for (Symbol symbol : batch) {
      symbol.settled = true;
    }
  }

  private void read(Symbol symbol) {
    if (symbol.refused) {
      return;
    }
    io.typehl.core.ast.Signature signature = signature(symbol.declaration);
    try {
      if (signature != null && symbol.global != null) {
        symbol.header = SignatureReader.read(signature, new Scope(names, symbol.findings()));
        symbol.global.define(symbol.header.signature());
        Cells.check(symbol.findings());
      } else if (symbol.declaration instanceof Declaration.ExceptionType exception) {
        List<Type> payload =
            TypeReader.readAll(exception.payload(), new Scope(names, symbol.findings()));
        Collections.copy(requireNonNull(symbol.exception).payload(), payload);
        Cells.check(symbol.findings());
      }
    } catch (LimitException | StackOverflowError cause) {
      symbol.findings().reportLimit(symbol.declaration, cause);
    }
  }

  private static io.typehl.core.ast.@Nullable Signature signature(Declaration declaration) {
    if (declaration instanceof Declaration.Function function) {
      return function.signature();
    } else if (declaration instanceof Declaration.Extern extern) {
      return extern.signature();
    }
    return declaration instanceof Declaration.Broken broken
        ? broken.signature().orElse(null)
        : null;
  }
}
