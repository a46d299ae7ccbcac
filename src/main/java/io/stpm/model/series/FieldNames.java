package io.stpm.model.series;

import io.stpm.core.Words;
import io.stpm.core.values.Aggregate;
import io.stpm.input.plan.Field;
import io.stpm.input.table.Lexicon;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What the name of a column says about whether, and how, it is told. */
final class FieldNames {
  private FieldNames() {}

  /** What a name suggests, which the values must bear out. */
  enum Hint {
    NONE,
    /** A flag, which has a few codes. */
    QUALITY,
    /** An error bar, or a count of observations. */
    PRECISION,
    /** Degrees of the compass, which are neither high nor low. */
    DIRECTION
  }

  /** The hint for each field whose name says that it is no measurement. */
  static Map<String, Hint> hints(List<Field> fields) {
    Set<String> names =
        fields.stream().map(field -> Words.plainName(field.name())).collect(Collectors.toSet());
    Map<String, Hint> hints = new HashMap<>();
    for (Field field : fields) {
      String name = Words.plainName(field.name());
      if (Lexicon.isQuality(name, names::contains)) {
        hints.put(field.name(), Hint.QUALITY);
      } else if (fields.size() > 1
          && (Lexicon.PRECISION.names(name) || Lexicon.countsReadings(field.name()))) {
        hints.put(field.name(), Hint.PRECISION);
      } else if (!field.isText()
          && field.aggregate() != Aggregate.DIRECTION
          && Lexicon.DIRECTION.names(name)) {
        hints.put(field.name(), Hint.DIRECTION);
      }
    }
    return hints;
  }
}
