package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.closure.Gaps;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Elaborated;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Puts a copy of its code wherever a function names a {@code private def} whose signature is partly
 * missing. The copy is checked as a {@code let rec} is, so each use has a signature of its own, and
 * no proof rests on one that was inferred for another declaration.
 */
final class Inlining {
  /** After so many copies in one function, a name keeps the signature that is written. */
  private static final int MOST_COPIES = 200;

  /** The functions that were copied, and those that could have been and were not. */
  final Set<Global> copied = new LinkedHashSet<>();

  final Set<Global> left = new LinkedHashSet<>();

  private final Assembly assembly;
  private final Review review;
  private final List<Signature> written = new ArrayList<>();

  /** What each function that is being copied calls itself. */
  private final Map<Global, Term.Variable> selves = new HashMap<>();

  /** Those among them that use themselves as a value, which can be compared. */
  private final Set<Global> escaping = new HashSet<>();

  private int copies;

  Inlining(Assembly assembly, Review review) {
    this.assembly = assembly;
    this.review = review;
  }

  /** Whether a declaration is a {@code private def} that leaves something out. */
  static boolean isOpen(Review review, int position) {
    Symbol symbol = position < 0 ? null : review.elaboration().names().symbols().get(position);
    return symbol != null
        && symbol.isPrivate()
        && review.isHeaderAccepted(position)
        && !Gaps.of(((Declaration.Function) symbol.declaration).signature(), symbol.get())
            .isEmpty();
  }

  /** Whether a declaration names such a function. */
  static boolean concerns(Review review, Elaborated elaborated) {
    for (int used : elaborated.uses()) {
      if (isOpen(review, used)) {
        return true;
      }
    }
    return false;
  }

  Obligation expand(Obligation obligation) {
    if (!(obligation instanceof Obligation.Function function
        && function.function().kind() == Global.Kind.DEFINED)) {
      return obligation;
    }
    Code body = copy(function.body());
    return new Obligation.Function(
        function.function(), body, Lists.concat(function.written(), written));
  }

  private Code visit(Code.Value code, boolean called) {
    if (!(code.term() instanceof Global global
        && isOpen(review, review.functionPosition(global.name())))) {
      return code;
    }
    Term.Variable self = selves.get(global);
    if (self != null) {
      if (!called) {
        escaping.add(global);
      }
      return new Code.Value(self, code.source());
    }
    int position = review.functionPosition(global.name());
    List<Obligation> obligations =
        copies++ < MOST_COPIES ? review.elaborate(position).obligations() : List.of();
    if (obligations.isEmpty()) {
      left.add(global);
      return code;
    }
    Obligation.Function original = (Obligation.Function) obligations.get(obligations.size() - 1);
    Declaration.Function text = (Declaration.Function) assembly.get(position);
    if (copied.add(global)) {
      written.addAll(original.written());
    }
    selves.put(global, new Term.Variable(text.name().text()));
    Code body = copy(original.body());
    boolean unseen = !escaping.remove(global) && called;
    return new Code.Let(
        List.of(),
        new Code.Lambda(
            global.signature(),
            body,
            selves.remove(global),
            unseen,
            Expression.Lambda.of(text.signature(), text.body(), code.source().span())),
        code.source());
  }

  private Code copy(Code code) {
    return switch (code.form()) {
      case VALUE -> visit((Code.Value) code, false);
      case ABORT -> visit((Code.Abort) code);
      case LET -> visit((Code.Let) code);
      case IF -> visit((Code.If) code);
      case LAMBDA -> visit((Code.Lambda) code);
      case PRIMITIVE -> visit((Code.Primitive) code);
      case CONSTRUCT -> visit((Code.Construct) code);
      case CALL -> visit((Code.Call) code);
      case READ -> visit((Code.Read) code);
      case WRITE -> visit((Code.Write) code);
      case CAST -> visit((Code.Cast) code);
      case GRADUAL_CAST -> visit((Code.GradualCast) code);
      case MATCH -> visit((Code.Match) code);
      case RAISE -> visit((Code.Raise) code);
      case TRY -> visit((Code.Try) code);
      case PAR -> visit((Code.Par) code);
      case ASSIGN -> visit((Code.Assign) code);
      case BLOCK -> visit((Code.Block) code);
      case JUMP -> visit((Code.Jump) code);
      case LOOP -> visit((Code.Loop) code);
      case FINALLY -> visit((Code.Finally) code);
      case ASSERT -> visit((Code.Assert) code);
      case INDEX -> visit((Code.Index) code);
      case STORE -> visit((Code.Store) code);
    };
  }

  private List<Code> copy(List<Code> codes) {
    return codes.stream().map(this::copy).toList();
  }

  private List<Code.Arm> arms(List<Code.Arm> arms) {
    return arms.stream()
        .map(arm -> new Code.Arm(arm.pattern(), arm.bound(), copy(arm.body())))
        .toList();
  }

  private Code visit(Code.Abort code) {
    return new Code.Abort(code.source());
  }

  private Code visit(Code.Let code) {
    return new Code.Let(
        code.bindings().stream()
            .map(each -> new Code.Binding(each.variable(), copy(each.value())))
            .toList(),
        copy(code.body()),
        code.source());
  }

  private Code visit(Code.If code) {
    return new Code.If(
        copy(code.condition()), copy(code.then()), copy(code.otherwise()), code.source());
  }

  private Code visit(Code.Lambda code) {
    return new Code.Lambda(
        code.signature(), copy(code.body()), code.self(), code.isNew(), code.source());
  }

  private Code visit(Code.Primitive code) {
    return new Code.Primitive(
        code.operator(), copy(code.left()), copy(code.right()), code.source());
  }

  private Code visit(Code.Construct code) {
    return new Code.Construct(code.constructor(), copy(code.fields()), code.source());
  }

  private Code visit(Code.Call code) {
    return new Code.Call(
        code.callee() instanceof Code.Value name ? visit(name, true) : copy(code.callee()),
        code.explicit(),
        copy(code.arguments()),
        code.source());
  }

  private Code visit(Code.Read code) {
    return new Code.Read(copy(code.subject()), code.field(), code.needs(), code.source());
  }

  private Code visit(Code.Write code) {
    return new Code.Write(
        copy(code.subject()), code.field(), code.needs(), copy(code.value()), code.source());
  }

  private Code visit(Code.Cast code) {
    return new Code.Cast(copy(code.value()), code.type(), code.source());
  }

  private Code visit(Code.GradualCast code) {
    return new Code.GradualCast(copy(code.value()), code.pattern(), code.source());
  }

  private Code visit(Code.Match code) {
    return new Code.Match(copy(code.subject()), arms(code.arms()), code.source());
  }

  private Code visit(Code.Raise code) {
    return new Code.Raise(code.kind(), copy(code.payload()), code.source());
  }

  private Code visit(Code.Try code) {
    return new Code.Try(copy(code.body()), arms(code.arms()), code.unchecked(), code.source());
  }

  private Code visit(Code.Par code) {
    return new Code.Par(copy(code.left()), copy(code.right()), code.source());
  }

  private Code visit(Code.Assign code) {
    return new Code.Assign(code.variable(), copy(code.value()), code.source());
  }

  private Code visit(Code.Block code) {
    return new Code.Block(code.label(), copy(code.body()), code.source());
  }

  private Code visit(Code.Jump code) {
    return new Code.Jump(code.label(), copy(code.value()), code.source());
  }

  private Code visit(Code.Loop code) {
    return new Code.Loop(code.invariant(), code.assigned(), copy(code.body()), code.source());
  }

  private Code visit(Code.Finally code) {
    return new Code.Finally(copy(code.body()), copy(code.last()), code.source());
  }

  private Code visit(Code.Assert code) {
    return new Code.Assert(code.formula(), code.source());
  }

  private Code visit(Code.Index code) {
    return new Code.Index(copy(code.array()), copy(code.index()), code.source());
  }

  private Code visit(Code.Store code) {
    return new Code.Store(
        copy(code.array()), copy(code.index()), copy(code.value()), code.source());
  }
}
