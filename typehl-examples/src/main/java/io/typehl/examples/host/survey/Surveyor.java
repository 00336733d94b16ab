package io.typehl.examples.host.survey;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import io.typehl.examples.host.contracts.Contract;
import io.typehl.examples.host.contracts.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads classes once, and notes their routines, sites, calls, writes and uses of arrays. */
final class Surveyor extends TreePathScanner<Boolean, Boolean> {
  private final Survey survey;
  private final Syntax syntax;
  private final Routine routine;
  private Set<Object> locks;
  private boolean deferred;

  private Surveyor(Survey survey, Routine routine) {
    this.survey = survey;
    this.syntax = survey.syntax();
    this.routine = routine;
    Object lock = routine.lock();
    locks = lock == null ? Set.of() : Set.of(lock);
  }

  static void survey(Survey survey, List<TreePath> classes) {
    for (TreePath path : classes) {
      Syntax.walk(
          path.getLeaf(),
          tree -> {
            if (tree instanceof ClassTree declaration
                && survey.syntax().element(tree) instanceof TypeElement type) {
              declare(survey, path.getCompilationUnit(), declaration, type);
            }
            return true;
          });
    }
    for (Routine routine : survey.routines) {
      for (Tree part : routine.parts()) {
        try {
          new Surveyor(survey, routine)
              .scan(new TreePath(new TreePath(routine.unit()), part), true);
        } catch (StackOverflowError e) {
          survey.fail(routine, "it is nested too deeply");
        }
      }
    }
    for (Routine routine : survey.routines) {
      routine.referenced |= !survey.isWhole(routine.type());
      ExecutableElement method = routine.method();
      routine.hidden = method != null && survey.access.isHidden(method);
    }
  }

  private static void declare(
      Survey survey, CompilationUnitTree unit, ClassTree tree, TypeElement type) {
    List<Tree> statics = new ArrayList<>();
    List<Tree> initializers = new ArrayList<>();
    for (Tree member : tree.getMembers()) {
      if (member instanceof BlockTree block) {
        (block.isStatic() ? statics : initializers).add(member);
      } else if (member instanceof VariableTree field && field.getInitializer() != null) {
        (Syntax.isStatic(requireNonNull(survey.syntax().element(member))) ? statics : initializers)
            .add(member);
      }
    }
    List<Routine> routines = new ArrayList<>(List.of(new Routine(unit, type, null, statics, true)));
    for (Tree member : tree.getMembers()) {
      if (member instanceof MethodTree declared
          && declared.getBody() != null
          && survey.syntax().element(member) instanceof ExecutableElement method) {
        List<Tree> parts = new ArrayList<>(declared.getBody().getStatements());
        int first = Iterables.indexOf(parts, part -> constructorCall(part) != null);
        boolean builds =
            method.getKind() == ElementKind.CONSTRUCTOR
                && (first < 0 || !String.valueOf(constructorCall(parts.get(first))).equals("this"));
        if (builds) {
          parts.addAll(first + 1, initializers);
        }
        Routine routine = new Routine(unit, type, method, parts, builds);
        routines.add(routine);
        survey.methods.put(method, routine);
      }
    }
    survey.routines.addAll(routines);
    survey.access.declare(type);
    survey.members.putAll(type, routines);
  }

  private static @Nullable Tree constructorCall(Tree statement) {
    return statement instanceof ExpressionStatementTree plain
            && plain.getExpression() instanceof MethodInvocationTree call
            && Syntax.isSelf(call.getMethodSelect())
        ? call.getMethodSelect()
        : null;
  }

  @Override
  public Boolean scan(TreePath path, Boolean unused) {
    note(path);
    return super.scan(path, unused);
  }

  @Override
  public Boolean scan(@Nullable Tree tree, Boolean unused) {
    if (tree == null || tree instanceof ClassTree || tree instanceof AnnotationTree) {
      return true;
    }
    note(new TreePath(getCurrentPath(), tree));
    return super.scan(tree, unused);
  }

  @Override
  public Boolean visitClass(ClassTree tree, Boolean unused) {
    return true;
  }

  @Override
  public Boolean visitLambdaExpression(LambdaExpressionTree tree, Boolean unused) {
    boolean outer = deferred;
    deferred = true;
    super.visitLambdaExpression(tree, unused);
    deferred = outer;
    return true;
  }

  @Override
  public Boolean visitSynchronized(SynchronizedTree tree, Boolean unused) {
    scan(tree.getExpression(), unused);
    Set<Object> outer = locks;
    Object lock = syntax.lock(tree.getExpression(), routine.type());
    locks = lock == null ? outer : Sets.union(outer, Set.of(lock)).immutableCopy();
    scan(tree.getBlock(), unused);
    locks = outer;
    return true;
  }

  /** A tree that cannot be read spoils its routine, whose other sites are still listed. */
  private void note(TreePath path) {
    try {
      read(path);
    } catch (RuntimeException e) {
      survey.fail(routine, String.valueOf(e.getMessage()));
    }
  }

  private void read(TreePath path) {
    Tree tree = path.getLeaf();
    routine.size++;
    switch (tree.getKind()) {
      case ARRAY_ACCESS -> survey.site(tree, Kind.INDEX, routine);
      case NEW_ARRAY -> {
        if (!((NewArrayTree) tree).getDimensions().isEmpty()) {
          survey.site(tree, Kind.SIZE, routine);
        }
      }
      case DIVIDE, REMAINDER ->
          division(
              tree, ((BinaryTree) tree).getLeftOperand(), ((BinaryTree) tree).getRightOperand());
      case DIVIDE_ASSIGNMENT, REMAINDER_ASSIGNMENT ->
          division(
              tree,
              ((CompoundAssignmentTree) tree).getVariable(),
              ((CompoundAssignmentTree) tree).getExpression());
      case METHOD_INVOCATION -> call(tree, ((MethodInvocationTree) tree).getMethodSelect());
      case NEW_CLASS -> creation((NewClassTree) tree);
      case MEMBER_REFERENCE -> call(tree, tree);
      case IDENTIFIER, MEMBER_SELECT -> survey.tables.note(path, routine);
      case FOR_LOOP, ENHANCED_FOR_LOOP, WHILE_LOOP, DO_WHILE_LOOP -> routine.loops = true;
      case VARIABLE -> {
        Tree value = ((VariableTree) tree).getInitializer();
        if (value != null) {
          survey.writes.put(
              requireNonNull(syntax.element(tree)), new Write(routine, value, true, true, locks));
        }
      }
      default -> {}
    }
    Tree target = Syntax.target(tree);
    VariableElement variable = target == null ? null : syntax.variable(target);
    if (target != null && variable != null) {
      boolean alone = path.getParentPath().getLeaf() instanceof ExpressionStatementTree;
      Tree value =
          alone && tree instanceof AssignmentTree assignment ? assignment.getExpression() : null;
      survey.writes.put(
          variable, new Write(routine, value, false, isDirect(target, variable), locks));
    }
  }

  private boolean isDirect(Tree name, Element member) {
    return !deferred
        && routine.type().equals(member.getEnclosingElement())
        && Syntax.isStatic(member) == routine.isStatic()
        && (routine.isStatic() || syntax.isOnThis(name, member, routine.type()));
  }

  private void division(Tree tree, Tree left, Tree right) {
    if (syntax.isIntegral(left) && syntax.isIntegral(right)) {
      survey.site(tree, Kind.DIVISOR, routine);
    }
  }

  private void creation(NewClassTree tree) {
    call(tree, tree);
    if (tree.getClassBody() != null
        && syntax.element(tree.getClassBody()) instanceof TypeElement type) {
      for (Routine member : survey.routines(type)) {
        if (!member.builds() && !member.isStatic()) {
          member.creators.add(routine);
        }
      }
    }
  }

  private void call(Tree tree, Tree name) {
    if (!(syntax.element(name) instanceof ExecutableElement method)) {
      return;
    }
    Routine callee = survey.routine(method);
    if (callee != null) {
      callee.referenced |= tree instanceof MemberReferenceTree;
      callee.calls.add(
          new Routine.Call(
              routine, tree instanceof MethodInvocationTree && isDirect(name, method), locks));
    }
    for (Contract contract : survey.contracts(method)) {
      for (Contract.Clause clause : contract.clauses()) {
        Kind kind = clause.kind();
        if (kind != null) {
          survey.site(tree, kind, routine);
        }
      }
    }
  }
}
