package io.stpm.mining.kernel;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.wire.RecordSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What a group yields: counts, the candidates to extend further, and the seasonal patterns. */
@DefaultSerializer(RecordSerializer.class)
public record Outcome(Tally tally, List<Family> families, PatternBatch found)
    implements Serializable {
  /**
   * What the driver learns of some outcomes: their counts, perhaps their families, and no pattern.
   */
  public static Outcome summary(
      Iterator<Outcome> outcomes, SearchSpec search, boolean withFamilies) {
    Tally tally = Tally.none(search);
    List<Family> families = new ArrayList<>();
    while (outcomes.hasNext()) {
      Outcome outcome = outcomes.next();
      tally = tally.plus(outcome.tally);
      families.addAll(withFamilies ? outcome.families : List.of());
    }
    return new Outcome(tally, families, new PatternBatch(new int[0]));
  }
}
