package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;

import io.stpm.core.values.Event;
import io.stpm.model.calendar.UsualTime;
import java.util.List;
import java.util.Optional;

/** Something that a run tells its owner. It is a claim unless it may be chance. */
public sealed interface Finding
    permits SeasonFinding, LinkFinding, PatternFinding, SuccessionFinding {
  /** How a finding is labelled in a result. */
  enum Kind {
    EVENT,
    PATTERN,
    TIMING,
    SUCCESSION,
    LINK
  }

  Kind kind();

  /** The finding's events in order; for a shared row, those of its clearest member. */
  List<Event> events();

  /** The events of the other series and keys that it stands for. */
  List<Event> also();

  /** How many such events there are, also where only some are listed. */
  default int alsoCount() {
    return also().size();
  }

  Optional<UsualTime> time();

  /** The chance of so good a finding where there is nothing, allowing for all that was tried. */
  double q();

  default boolean mayBeChance() {
    return q() > ALPHA;
  }
}
