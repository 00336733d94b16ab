package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Edits certificates. It knows no schema: it puts in a place only what some certificate has in a
 * place of the same role, or a value near what was there, so that many edits reach the kernel.
 */
final class Forger {
  private final Dice dice;
  private final Json donors = Json.read("[]");
  private final Map<String, List<Json>> stock;

  /** Takes its material from these certificates. */
  Forger(Dice dice, List<Json> certificates) {
    this.dice = dice;
    donors.parts.addAll(certificates);
    stock = donors.byRole();
  }

  /** Returns the first certificate, with parts of the second where the two differ. */
  Json graft(Json own, Json twin) {
    if (!own.token.equals(twin.token) || !own.names.equals(twin.names) || dice.oneIn(4)) {
      return (dice.oneIn(4) ? own : twin).copy();
    }
    Json graft = (own.parts.size() > twin.parts.size() ? own : twin).copy();
    for (int i = 0; i < Math.min(own.parts.size(), twin.parts.size()); i++) {
      graft.parts.set(i, graft(own.parts.get(i), twin.parts.get(i)));
    }
    return graft;
  }

  Json edit(Json certificate) {
    Json edited = certificate.copy();
    do {
      // Each role is as likely as any other, so rare forms are edited as often as common ones.
      Map<String, List<Json>> roles = edited.byRole();
      if (roles.isEmpty()) {
        break;
      }
      String role = dice.of(List.copyOf(roles.keySet()));
      edit(dice.of(roles.get(role)), role, roles.get(role));
    } while (dice.oneIn(2));
    return edited;
  }

  private void edit(Json place, String role, List<Json> alike) {
    switch (dice.below(6)) {
      case 0 -> swap(place, dice.of(alike));
      case 1 -> place.become(fromStock(role, place));
      case 2 -> place.become(build(role, place, 2));
      default -> disturb(place, role);
    }
  }

  private static void swap(Json one, Json other) {
    Json first = one.copy();
    one.become(other);
    other.become(first);
  }

  private Json fromStock(String role, Json otherwise) {
    return dice.of(stock.getOrDefault(role, List.of(otherwise)));
  }

  /** Makes a new node of a form that the files have, from parts that they have in other nodes. */
  private Json build(String role, Json otherwise, int depth) {
    Json node = fromStock(role, otherwise).copy();
    for (int i = 0; depth > 0 && i < node.parts.size(); i++) {
      Json part = node.parts.get(i);
      // A node's first text is taken to name its form.
      if ((i > 0 || !part.token.startsWith("\"")) && dice.oneIn(2)) {
        part.become(build(node.isObject() ? node.names.get(i) : role + "[]", part, depth - 1));
      }
    }
    return node;
  }

  /** Retargets a number or a name, flips a flag, or drops, repeats, adds or exchanges parts. */
  private void disturb(Json place, String role) {
    List<Json> parts = place.parts;
    if (place.isNumber()) {
      int number = Integer.parseInt(place.token);
      List<Integer> near =
          List.of(
              number + 1, number - 1, -number - 1, 0, dice.below(Math.abs(number) + 3), 1 << 30);
      place.token = dice.of(near).toString();
    } else if (place.token.matches("true|false")) {
      place.token = String.valueOf(place.token.equals("false"));
    } else if (place.isArray() && (parts.isEmpty() || dice.oneIn(3))) {
      parts.add(dice.below(parts.size() + 1), build(role + "[]", Json.read("0"), 1));
    } else if (parts.isEmpty()) {
      List<Json> scalars = new ArrayList<>(dice.of(List.copyOf(stock.values())));
      scalars.removeIf(each -> !each.parts.isEmpty());
      place.become(scalars.isEmpty() || dice.oneIn(2) ? fromStock(role, place) : dice.of(scalars));
    } else if (dice.oneIn(2)) {
      swap(dice.of(parts), dice.of(parts));
    } else if (place.isArray() && dice.oneIn(2)) {
      parts.add(dice.below(parts.size()), dice.of(parts).copy());
    } else {
      int index = dice.below(parts.size());
      parts.remove(index);
      if (place.isObject()) {
        place.names.remove(index);
      }
    }
  }
}
