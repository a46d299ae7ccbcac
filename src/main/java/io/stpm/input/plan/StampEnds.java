package io.stpm.input.plan;

import io.stpm.core.settings.Choices.StampEnd;
import io.stpm.core.settings.Options;
import io.stpm.input.plan.StampReader.Part;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Profile.Kind;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Finds stamps that mark the end of their reading, and so belong to the tick before: hours that are
 * named for their end, or that run up to 24.
 */
final class StampEnds {

  private StampEnds() {}

  static RewrittenTable find(RewrittenTable input, StampReader time) {
    Function<Part, Column> column = part -> input.table().column(part.column());
    Predicate<Part> hasClock = part -> column.apply(part).profile().has(Kind.DATE_AND_TIME);
    boolean timed = time.parts().stream().anyMatch(hasClock.or(part -> part.role().isWithinDays()));
    Predicate<Part> ends = part -> marksEnds(column.apply(part), part.role());
    if (!input.leavesOpen(Options.STAMPS) || !timed || time.parts().stream().noneMatch(ends)) {
      return input;
    }
    String claim = "Each stamp marks the end of its reading";
    input.notes().assume(claim + ", so 24:00 belongs to the day before midnight", "--stamps start");
    return input.with(Options.STAMPS, StampEnd.END);
  }

  private static boolean marksEnds(Column column, Role role) {
    return column.isNamed(Lexicon.ENDING)
        || switch (role) {
          case HOUR -> column.min() > 0 && column.max() == 24;
          case HOUR_AND_MINUTE -> column.min() > 0 && column.max() == 2400;
          case TIME ->
              column.profile().odd().keySet().stream().noneMatch(one -> one.matches("00?:00(:00)?"))
                  && column.distinct().stream().anyMatch(one -> one.matches("24:00(:00)?"));
          default -> false;
        };
  }
}
