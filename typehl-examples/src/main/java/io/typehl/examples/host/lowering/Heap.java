package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Constants;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Survey;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads and writes of fields, and the checks that keep their invariants. */
final class Heap {
  private final Survey survey;
  private final Script script;
  private final Function<Owner, List<Conjecture>> conjectures;
  private final Monitor monitor;
  private Place statics = new Place("", true);

  Heap(
      Survey survey,
      Script script,
      Function<Owner, List<Conjecture>> conjectures,
      Routine root,
      Place self) {
    this.survey = survey;
    this.script = script;
    this.conjectures = conjectures;
    Owner owner = survey.owner(root.type(), root.isStatic());
    monitor =
        new Monitor(
            this,
            script,
            owner,
            root.isStatic() ? statics(root.type()) : self,
            owner.hasLock() ? survey.touched(root) : null);
  }

  /** Returns the step that makes all static fields unknown. */
  Step renew() {
    return statics.renew();
  }

  Monitor monitor() {
    return monitor;
  }

  List<Conjecture> conjectures(Owner owner) {
    return conjectures.apply(owner);
  }

  Place statics(Element type) {
    return statics.child(type, type.getSimpleName().toString());
  }

  /** Writes code that runs at another time, when no class is being set up here and no lock held. */
  void later(Runnable code) {
    Place outer = statics;
    statics = unnamed("");
    monitor.without(code);
    statics = outer;
  }

  /** Returns a new place, for an object that has no lasting name. */
  Place unnamed(String prefix) {
    Place place = new Place(prefix, true);
    script.add(place.renew());
    return place;
  }

  Variable variable(Place place, Slot slot) {
    boolean open = survey.owner(slot.field()).equals(place.building) && !slot.row();
    return place.variables.computeIfAbsent(
        slot,
        key ->
            new Variable(
                place.prefix + slot,
                open ? Constants.range(slot.field().asType(), true) : slot.range(survey),
                slot));
  }

  /** Returns the number in a slot: a constant, if the initializer shows it. */
  Sum number(Place place, Slot slot) {
    VariableElement factor = slot.factor();
    if (factor != null) {
      return new Arithmetic(script)
          .product(
              number(place, new Slot(slot.field(), false)), number(place, new Slot(factor, false)));
    }
    Range shown =
        !survey.owner(slot.field()).equals(place.building) || place.written.contains(slot.field())
            ? shown(slot)
            : null;
    return shown == null ? Script.read(variable(place, slot)) : Sum.of(shown.low());
  }

  private @Nullable Range shown(Slot slot) {
    TypeMirror type = slot.field().asType();
    boolean tracked = Syntax.isMeasured(type);
    return slot.row() || !tracked ? null : survey.tables().range(slot.field(), 0);
  }

  /**
   * Reads a field of an object that is not null.
   *
   * @param fleeting whether the field may change before the value is used
   */
  Value read(@Nullable Place receiver, VariableElement field, boolean fleeting) {
    Owner owner = survey.owner(field);
    Slot slot = new Slot(field, false);
    Owner.Regime regime = owner.regime(field);
    Place place = receiver == null ? unnamed("") : receiver;
    if (owner.equals(place.building)) {
      return isDirect(place, field) ? readDirectly(place, slot) : unknown(slot);
    }
    if (regime == Owner.Regime.STABLE) {
      for (Conjecture conjecture : conjectures(owner)) {
        if (conjecture.mentions(Set.of(field))
            && Iterables.all(
                conjecture.slots(), each -> owner.regime(each.field()) == Owner.Regime.STABLE)) {
          script.assume(conjecture.of(each -> number(place, each)));
        }
      }
      return new Value(
          number(place, slot),
          place.child(field, field.getSimpleName().toString()),
          row(place, field));
    }
    if (regime == Owner.Regime.GUARDED && monitor.guards(place, owner)) {
      return Value.of(fleeting ? script.copy(number(place, slot)) : number(place, slot));
    }
    Value value = unknown(slot);
    if (regime == Owner.Regime.SHARED) {
      about(place, field, value.number())
          .values()
          .forEach(fact -> script.describe(value.number(), fact));
    }
    return value;
  }

  private @Nullable Sum row(Place place, VariableElement field) {
    return survey.tables().keepsRows(field) ? number(place, new Slot(field, true)) : null;
  }

  private Value unknown(Slot slot) {
    Variable variable = new Variable(slot.toString(), slot.range(survey), slot);
    script.forget(variable);
    Sum number = Script.read(variable);
    Range shown = shown(slot);
    if (shown != null) {
      Test unset =
          slot.field().asType().getKind().isPrimitive()
              ? number.equalTo(Sum.ZERO)
              : number.below(Sum.ZERO);
      script.describe(number, Test.some(unset, shown.holds(number)));
    }
    return Value.of(number);
  }

  private boolean isDirect(Place place, VariableElement field) {
    Owner owner = survey.owner(field);
    return owner.isTracked(field) && (owner.isSettled(field) || !place.exposed.contains(field));
  }

  private Value readDirectly(Place place, Slot slot) {
    VariableElement field = slot.field();
    Sum number = number(place, slot);
    boolean set = place.written.contains(field) && field.getModifiers().contains(Modifier.FINAL);
    if (set) {
      number =
          Script.read(variable(place, slot)).equals(number)
              ? script.copy(number, Constants.range(field.asType(), Syntax.isNullable(field)))
              : number;
      return new Value(number, null, row(place, field));
    }
    return Value.of(script.copy(number));
  }

  /** Returns what the conjectures about a shared field say of one of its values. */
  private Map<Conjecture, Test> about(Place place, VariableElement field, Sum value) {
    Map<Conjecture, Test> facts = new LinkedHashMap<>();
    for (Conjecture conjecture : conjectures(survey.owner(field))) {
      if (conjecture.mentions(Set.of(field))) {
        facts.put(
            conjecture,
            conjecture.of(slot -> slot.field().equals(field) ? value : number(place, slot)));
      }
    }
    return facts;
  }

  /** Writes a field of an object that is not null. The value is one that the field may hold. */
  void write(@Nullable Place receiver, VariableElement field, Value value) {
    Owner owner = survey.owner(field);
    Place place = receiver == null ? unnamed("") : receiver;
    Variable variable = variable(place, new Slot(field, false));
    if (owner.equals(place.building)) {
      if (isDirect(place, field)) {
        build(place, field, value);
      }
    } else if (owner.regime(field) == Owner.Regime.SHARED) {
      Sum old = read(place, field, false).number();
      about(place, field, old).values().forEach(script::assume);
      about(place, field, value.number())
          .forEach((conjecture, fact) -> script.add(new Step.Check(conjecture, fact, false)));
    } else if (owner.regime(field) == Owner.Regime.GUARDED && monitor.guards(place, owner)) {
      script.add(new Step.Assign(variable, value.number()));
      monitor.wrote(field);
    }
  }

  private void build(Place place, VariableElement field, Value value) {
    script.add(new Step.Assign(variable(place, new Slot(field, false)), value.number()));
    Sum row = value.row();
    if (row != null && survey.tables().keepsRows(field)) {
      script.add(new Step.Assign(variable(place, new Slot(field, true)), row));
    }
    place.written.add(field);
    for (Conjecture conjecture : conjectures(survey.owner(field))) {
      if (place.established.contains(conjecture) && conjecture.mentions(Set.of(field))) {
        script.add(new Step.Check(conjecture, Test.never(), false));
      }
    }
  }

  /**
   * Stands for writes of any values to a field of any objects, among them one that is being set up.
   */
  void spoil(@Nullable Place building, VariableElement field) {
    Owner owner = survey.owner(field);
    for (Conjecture conjecture : conjectures(owner)) {
      if (conjecture.mentions(Set.of(field))) {
        script.add(new Step.Check(conjecture, Test.never(), false));
      }
    }
    if (building != null && owner.equals(building.building)) {
      script.forget(variable(building, new Slot(field, false)));
      script.forget(variable(building, new Slot(field, true)));
      building.written.add(field);
    }
  }

  /** Starts to set up fields, which hold their default values. */
  void begin(Place place, Owner owner) {
    place.building = owner;
    for (VariableElement field : owner.fields()) {
      Sum initial = Sum.of(field.asType().getKind().isPrimitive() ? 0 : Constants.NULL);
      script.add(new Step.Assign(variable(place, new Slot(field, false)), initial));
    }
  }

  /** Lets other code see some fields of what is being set up. Their invariants must now hold. */
  void expose(Place place, Collection<? extends Element> fields) {
    if (place.exposed.addAll(fields)) {
      place.established.addAll(establish(place, fields));
    }
  }

  /** Checks the invariants of some fields that have not been checked yet, and returns them. */
  List<Conjecture> establish(Place place, Collection<? extends Element> fields) {
    List<Conjecture> checked = new ArrayList<>();
    for (Conjecture conjecture : conjectures(requireNonNull(place.building))) {
      if (conjecture.mentions(fields) && !place.established.contains(conjecture)) {
        checked.add(conjecture);
        script.add(new Step.Check(conjecture, conjecture.of(slot -> seen(place, slot)), false));
      }
    }
    return checked;
  }

  /**
   * Returns the number that other code reads in a slot, to which an unset field is a stray null.
   */
  private Sum seen(Place place, Slot slot) {
    Sum number = number(place, slot);
    return slot.range(survey).contains(number.range())
        ? number
        : script.either(number.natural(), () -> number, () -> Sum.of(Constants.STRAY_NULL));
  }
}
