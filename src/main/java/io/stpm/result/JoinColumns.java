package io.stpm.result;

import io.stpm.core.time.Stamping;
import io.stpm.core.time.Ticks;
import io.stpm.input.plan.InputPlan;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code key} and {@code time} of expected values, as the input has them. */
public record JoinColumns(Stamping stamping, boolean hasWholeKeys) implements Serializable {
  /** The columns of a plan; empty for intervals and sequences, which have no expected values. */
  public static Optional<JoinColumns> of(InputPlan plan) {
    return plan.rows() instanceof InputPlan.ReadingRows rows
        ? Optional.of(new JoinColumns(rows.stamping(), rows.hasWholeKeys()))
        : Optional.empty();
  }

  public RunRecord.Types types() {
    return new RunRecord.Types(
        hasWholeKeys ? Column.Kind.LONG : Column.Kind.TEXT,
        switch (stamping.type()) {
          case NUMBER -> Column.Kind.LONG;
          case DATE -> Column.Kind.DATE;
          case WALL_CLOCK -> Column.Kind.WALL_CLOCK;
          case INSTANT -> Column.Kind.INSTANT;
        },
        stamping.type() == Stamping.Type.INSTANT && stamping.ticks() instanceof Ticks.Clock clock
            ? clock.grid().zone().getId().replaceFirst("^Z$", "UTC")
            : "");
  }

  @Nullable Object key(String key) {
    if (key.isEmpty()) {
      return null;
    }
    return hasWholeKeys ? Long.valueOf(key) : key;
  }

  Object time(long tick) {
    String label = stamping.label(tick);
    return stamping.type() == Stamping.Type.NUMBER ? Long.valueOf(label) : label;
  }
}
