package io.stpm.mining.search;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.kernel.Family;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Tally;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What the driver learns of some outcomes: counts, and the candidates to extend. */
@DefaultSerializer(RecordSerializer.class)
record LevelSummary(Tally tally, List<Family> families) implements Serializable {
  static LevelSummary of(Iterator<Outcome> outcomes, SearchSpec search, boolean withFamilies) {
    Tally tally = Tally.none(search);
    List<Family> families = new ArrayList<>();
    while (outcomes.hasNext()) {
      Outcome outcome = outcomes.next();
      tally = tally.plus(outcome.tally());
      families.addAll(withFamilies ? outcome.families() : List.of());
    }
    return new LevelSummary(tally, families);
  }
}
