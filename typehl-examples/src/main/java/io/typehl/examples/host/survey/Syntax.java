package io.typehl.examples.host.survey;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Questions about attributed trees, in the terms that the host needs. */
public final class Syntax {
  private static final int LONGEST_TEXT = 60;

  private final Trees trees;
  private final Types types;
  private final Elements elements;
  private final TreePath anywhere;

  Syntax(JavacTask task, CompilationUnitTree unit) {
    trees = Trees.instance(task);
    types = task.getTypes();
    elements = task.getElements();
    anywhere = new TreePath(unit);
  }

  Trees trees() {
    return trees;
  }

  public @Nullable Element element(Tree tree) {
    return trees.getElement(new TreePath(anywhere, tree));
  }

  /** Returns the variable or field that a tree declares or names. */
  public @Nullable VariableElement variable(Tree tree) {
    Tree inner = bare(tree);
    boolean names =
        inner instanceof IdentifierTree
            || inner instanceof MemberSelectTree
            || inner instanceof VariableTree;
    return names && element(inner) instanceof VariableElement found && !isSelf(inner)
        ? found
        : null;
  }

  public TypeMirror type(Tree tree) {
    TypeMirror type = trees.getTypeMirror(new TreePath(anywhere, tree));
    if (type == null || type.getKind() == TypeKind.ERROR) {
      throw new UnsupportedOperationException("`" + text(tree) + "` has no known type");
    }
    return type;
  }

  /** Returns the kind of a primitive type or of its box, and else {@code DECLARED}. */
  public TypeKind unboxed(TypeMirror type) {
    if (type.getKind().isPrimitive()) {
      return type.getKind();
    } else if (type instanceof TypeVariable variable) {
      return unboxed(variable.getUpperBound());
    } else if (type instanceof IntersectionType meet) {
      return unboxed(meet.getBounds().get(0));
    }
    return switch (className(type)) {
      case "java.lang.Boolean" -> TypeKind.BOOLEAN;
      case "java.lang.Byte" -> TypeKind.BYTE;
      case "java.lang.Short" -> TypeKind.SHORT;
      case "java.lang.Character" -> TypeKind.CHAR;
      case "java.lang.Integer" -> TypeKind.INT;
      case "java.lang.Long" -> TypeKind.LONG;
      case "java.lang.Float" -> TypeKind.FLOAT;
      case "java.lang.Double" -> TypeKind.DOUBLE;
      default -> TypeKind.DECLARED;
    };
  }

  /** Tells whether a tree's value is an integer, or a box of one. */
  public boolean isIntegral(Tree tree) {
    return isIntegral(unboxed(type(tree)));
  }

  public static boolean isIntegral(TypeKind kind) {
    return kind.isPrimitive()
        && kind != TypeKind.BOOLEAN
        && kind != TypeKind.FLOAT
        && kind != TypeKind.DOUBLE;
  }

  private static String className(TypeMirror type) {
    return type.getKind() == TypeKind.DECLARED
        ? ((TypeElement) ((DeclaredType) type).asElement()).getQualifiedName().toString()
        : "";
  }

  public static boolean isString(TypeMirror type) {
    return className(type).equals("java.lang.String");
  }

  public static boolean hasLength(TypeMirror type) {
    return type.getKind() == TypeKind.ARRAY || isString(type);
  }

  /** Tells whether the number that stands for a value of a type is its value or length. */
  public static boolean isMeasured(TypeMirror type) {
    return hasLength(type) || isIntegral(type.getKind());
  }

  /** Returns how Java says the number that stands for an expression of a type. */
  public static String measure(String expression, TypeMirror type) {
    return expression
        + (type.getKind() == TypeKind.ARRAY ? ".length" : isString(type) ? ".length()" : "");
  }

  public static Tree bare(Tree tree) {
    return tree instanceof ParenthesizedTree outer ? bare(outer.getExpression()) : tree;
  }

  /** Tells whether a tree is {@code this} or {@code super}, qualified or not. */
  public static boolean isSelf(Tree tree) {
    Tree inner = bare(tree);
    javax.lang.model.element.Name name =
        inner instanceof IdentifierTree plain
            ? plain.getName()
            : inner instanceof MemberSelectTree select ? select.getIdentifier() : null;
    return name != null && (name.contentEquals("this") || name.contentEquals("super"));
  }

  /** Tells whether a tree is the object of which a class's own code runs. */
  public boolean isThis(Tree tree, TypeElement type) {
    return isSelf(tree)
        && (!(bare(tree) instanceof MemberSelectTree select)
            || (element(select.getExpression()) instanceof TypeElement named
                && (named.equals(type)
                    || (named.getKind().isInterface()
                        && select.getIdentifier().contentEquals("super")))));
  }

  /** Tells whether a name of an instance member, in a class's own code, is a member of this. */
  public boolean isOnThis(Tree name, Element member, TypeElement type) {
    if (bare(name) instanceof MemberSelectTree select) {
      return isThis(select.getExpression(), type);
    }
    Element home = home(member);
    return home.equals(type)
        || (!member.getModifiers().contains(Modifier.PRIVATE)
            && types.isSubtype(types.erasure(type.asType()), types.erasure(home.asType())));
  }

  /** Returns the class that declares a field, method or constructor. */
  public static TypeElement home(Element member) {
    return (TypeElement) requireNonNull(member.getEnclosingElement());
  }

  public static boolean isStatic(Element member) {
    return member.getModifiers().contains(Modifier.STATIC);
  }

  /** Tells whether a call gathers its last arguments into an array. */
  public boolean gathers(ExecutableElement method, List<? extends ExpressionTree> arguments) {
    return method.isVarArgs()
        && (arguments.size() != method.getParameters().size()
            || !types.isSubtype(
                types.erasure(type(arguments.get(arguments.size() - 1))),
                types.erasure(
                    method.getParameters().get(method.getParameters().size() - 1).asType())));
  }

  /** Returns the method that a lambda of a type implements. */
  public @Nullable ExecutableElement implemented(TypeMirror type) {
    if (types.asElement(types.erasure(type)) instanceof TypeElement face) {
      for (ExecutableElement method : ElementFilter.methodsIn(elements.getAllMembers(face))) {
        if (method.getModifiers().contains(Modifier.ABSTRACT)
            && !method.getSimpleName().contentEquals("equals")) {
          return method;
        }
      }
    }
    return null;
  }

  /** Tells whether a variable, or a method's result, has an annotation named {@code Nullable}. */
  public static boolean isNullable(Element element) {
    TypeMirror type =
        element instanceof ExecutableElement method ? method.getReturnType() : element.asType();
    return Iterables.any(
        Iterables.<AnnotationMirror>concat(
            element.getAnnotationMirrors(), type.getAnnotationMirrors()),
        each -> each.getAnnotationType().asElement().getSimpleName().contentEquals("Nullable"));
  }

  /** Returns the key of the lock that {@code synchronized} takes, if it is always the same one. */
  public @Nullable Object lock(Tree tree, TypeElement type) {
    if (isThis(tree, type)) {
      return Owner.Lock.THIS;
    }
    if (bare(tree) instanceof MemberSelectTree select
        && select.getIdentifier().contentEquals("class")) {
      return type.equals(element(select.getExpression())) ? Owner.Lock.CLASS : null;
    }
    VariableElement field = variable(tree);
    return field != null
            && field.getKind().isField()
            && field.getModifiers().contains(Modifier.FINAL)
            && (isStatic(field) || isOnThis(tree, field, type))
        ? field
        : null;
  }

  /** Returns the variable or element that an assignment, increment or decrement changes. */
  public static @Nullable Tree target(Tree tree) {
    return switch (tree.getKind()) {
      case ASSIGNMENT -> bare(((AssignmentTree) tree).getVariable());
      case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT ->
          bare(((UnaryTree) tree).getExpression());
      default ->
          tree instanceof CompoundAssignmentTree compound ? bare(compound.getVariable()) : null;
    };
  }

  /** Calls a visitor on a tree, and inside each tree for which it answers true. */
  public static void walk(Tree root, Predicate<Tree> visitor) {
    new TreeScanner<Boolean, Boolean>() {
      @Override
      public Boolean scan(@Nullable Tree tree, Boolean unused) {
        if (tree != null && visitor.test(tree)) {
          tree.accept(this, true);
        }
        return true;
      }
    }.scan(root, true);
  }

  /** Returns a tree as one short line of Java. */
  public static String text(Tree tree) {
    String text = CharMatcher.whitespace().trimAndCollapseFrom(bare(tree).toString(), ' ');
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
  }
}
