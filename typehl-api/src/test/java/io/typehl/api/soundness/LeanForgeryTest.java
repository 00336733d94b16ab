package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.soundness.ProvedChecker.Exported;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The proved checker confirms no program that has a counterexample, whatever its proofs say. */
@EnabledIfSystemProperty(named = ProvedChecker.PROPERTY, matches = ".+")
class LeanForgeryTest {
  private static final int PROGRAMS = 8;
  private static final int FORGERIES = 3;
  private static final int STEPS = 20_000;

  private final List<String> faults = new ArrayList<>();
  private int tried;
  private int refused;

  @Test
  void refusesEveryCertificateOfAWrongProgram() {
    Random random = new Campaign(new Random(1)).random;
    for (Family family : Campaign.families()) {
      for (int i = 0; i < PROGRAMS * Campaign.ROUNDS; i++) {
        Dice dice = new Dice(random);
        String text = family.program(random);
        Exported original = Exported.of(Layout.CHECKER, Mutator.parse(text));
        if (original.result().isVerified()) {
          text = Mutator.mutate(dice, text);
        }
        Exported wrong = Exported.of(Layout.CHECKER, Mutator.parse(text));
        if (goesWrong(wrong)) {
          forge(dice, text, wrong, Json.read(original.certificate()));
        }
      }
    }
    String summary =
        "%s certificates of wrong programs: %s refused, %s outside the fragment, %s confirmed"
            .formatted(tried, refused, tried - refused - faults.size(), faults.size());
    System.out.println(summary);
    assertEquals("", String.join("\n\n", faults.subList(0, Math.min(3, faults.size()))));
    assertTrue(3 * refused > tried, summary);
  }

  private static boolean goesWrong(Exported exported) {
    return exported.result().declarations().stream()
            .noneMatch(each -> each.kind().keyword().equals("axiom"))
        && exported.result().declarations().stream()
            .anyMatch(
                each ->
                    Witness.counterexample(each).isPresent() && !LeanCorpusTest.onlyOverlaps(each));
  }

  /** Tries its own proofs, a false lemma, and then its twin's proofs, edited ever more. */
  private void forge(Dice dice, String text, Exported wrong, Json twin) {
    judge(text, wrong.certificate());
    judge(text, withFalseLemma(Json.read(wrong.certificate())));
    Forger forger = new Forger(dice, List.of(twin));
    Json donor = twin;
    for (int i = 0; i < FORGERIES; i++) {
      judge(text, withProofs(Json.read(wrong.certificate()), donor));
      donor = forger.edit(donor);
    }
  }

  private void judge(String text, String certificate) {
    ProvedChecker.Output output =
        ProvedChecker.run(
            List.of("--steps", Integer.toString(STEPS)),
            List.of(certificate.replace("\"verdict\":\"rejected\"", "\"verdict\":\"verified\"")));
    tried++;
    if (output.status() != 1) {
      faults.add(text + "// " + output + "\n" + certificate);
    } else if (output.lines().stream().anyMatch(line -> line.endsWith(ProvedChecker.REFUSED))) {
      refused++;
    }
  }

  private static String withFalseLemma(Json certificate) {
    for (Json declaration : member(certificate, "declarations").parts) {
      member(declaration, "lemmas")
          .become(Json.read("[[[\"claim\",[],[\"all\",[]],[\"either\",[]],true],[[\"absurd\"]]]]"));
    }
    return certificate.toString();
  }

  /** A certificate holds its program, so the rows of its meanings must stay as they are. */
  private static String withProofs(Json certificate, Json donor) {
    List<Json> own = member(certificate, "declarations").parts;
    List<Json> others = member(donor.copy(), "declarations").parts;
    for (int i = 0; i < Math.min(own.size(), others.size()); i++) {
      List<Json> rows = member(own.get(i), "nodes").parts;
      renumber(others.get(i), rows.size());
      rows.addAll(member(others.get(i), "nodes").parts);
      for (String name : List.of("proofs", "lemmas", "arithmetic")) {
        member(own.get(i), name).become(member(others.get(i), name));
      }
    }
    member(certificate, "facts").become(member(donor, "facts"));
    return certificate.toString();
  }

  private static void renumber(Json json, int offset) {
    if (json.isNumber()) {
      json.token = Integer.toString(Integer.parseInt(json.token) + offset);
    }
    json.parts.forEach(part -> renumber(part, offset));
  }

  private static Json member(Json object, String name) {
    int index = object.names.indexOf('"' + name + '"');
    return index < 0 ? Json.read("[]") : object.parts.get(index);
  }
}
