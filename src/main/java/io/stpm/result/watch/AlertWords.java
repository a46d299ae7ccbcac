package io.stpm.result.watch;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;

import io.stpm.core.Words;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.findings.wording.Sentences;
import io.stpm.findings.wording.Sizes;
import io.stpm.model.series.Subject;
import io.stpm.result.watch.Alerts.Kind;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Puts alerts into words, with their dates and sizes. */
record AlertWords(Sentences words, Slots slots, Watchlist watched) {
  /** A series that is this many times its usual is told so, and not in percent. */
  private static final int MANIFOLD = 3;

  /**
   * Beyond this factor the usual value is next to nothing, as rain's is, and the factor says
   * nothing.
   */
  private static final int BEYOND_MEASURE = 20;

  /** Shares say little below a twentieth, as for a pressure or a temperature in kelvins. */
  private static final double LEAST_SHARE = 0.05;

  String of(Alert alert) {
    Departure lead = alert.lead();
    List<Departure> all = alert.series();
    List<String> others = all.stream().filter(not(lead::isLike)).map(Departure::series).toList();
    String when = when(alert.from(), alert.to());
    // The sizes are those of the clearest stretch, which may be shorter than the alert.
    boolean isPart = lead.to() - lead.from() < alert.to() - alert.from();
    return sentence(alert, all.stream().filter(lead::isLike).toList())
        + (others.isEmpty() ? "" : "; also " + Sentences.list(others, 3, "series"))
        + (isPart && alert.kind() == Kind.UNUSUAL ? "; the alert runs " + when : "");
  }

  /** Tells an alert by those of its departures that are like the clearest. */
  private String sentence(Alert alert, List<Departure> alike) {
    Departure lead = alert.lead();
    String field = lead.subject().field();
    List<String> keys = alike.stream().map(one -> one.subject().key()).sorted().toList();
    String name = alike.size() == 1 ? lead.series() : field;
    String where = alike.size() == 1 ? "" : words.keys(keys, watched.peers().in(field));
    double actual = alike.stream().mapToDouble(Departure::actual).average().orElseThrow();
    double expected = alike.stream().mapToDouble(Departure::expected).average().orElseThrow();
    String sizes = Double.isNaN(actual) ? "" : ": " + words.sizes(lead.subject(), actual, expected);
    String change = change(actual, expected) + where + sizes;
    boolean isOpen = alert.to() == slots.count();
    String time = isOpen ? "since " + moment(alert.from()) : during(alert.from(), alert.to());
    return switch (alert.kind()) {
      case UNUSUAL -> during(lead.from(), lead.to()) + ": " + name + " is " + change;
      case SHIFT -> time + ": " + name + " has shifted to " + change;
      case MISSING ->
          isOpen
              ? name + " has had no reading since " + moment(alert.from() - 1) + where
              : name + " had no reading, " + time + where;
      case LATE -> {
        String usual = (lead.sign() > 0 ? "high" : "low") + " from " + moment(lead.from());
        String late = isOpen ? "is not yet" : "was not until " + moment(alert.to());
        yield name + " is usually " + usual + ", and " + late + where + sizes;
      }
      case DUE -> due(lead, name, when(alert.from(), alert.to()) + where);
    };
  }

  private String due(Departure lead, String name, String whenAndWhere) {
    Cue cue = requireNonNull(lead.cue());
    List<String> first =
        cue.first().stream().map(one -> event(one.series(), one.symbol())).toList();
    String cause = String.join(" and then ", first) + " " + when(lead.since(), lead.since() + 1);
    String tally = Words.count(cue.hits(), "time") + " in " + Words.count(cue.trials());
    return "after %s, %s is due %s; that followed %s"
        .formatted(cause, event(name, cue.then().symbol()), whenAndWhere, tally);
  }

  private static String event(String name, String symbol) {
    return Subject.namesState(symbol) ? name + " = " + symbol : symbol + " " + name;
  }

  private static String change(double actual, double expected) {
    double ratio = actual / expected;
    String side = actual > expected ? "above its usual" : "below its usual";
    if (!(actual >= 0 && expected > 0) || Math.abs(ratio - 1) < LEAST_SHARE) {
      return side;
    } else if (ratio >= BEYOND_MEASURE) {
      return "far " + side;
    }
    return ratio >= MANIFOLD
        ? Sizes.rounded(ratio, ratio) + " times its usual"
        : Math.round(100 * Math.abs(ratio - 1)) + "% " + side;
  }

  /**
   * Some slots with their preposition, such as "on 6 January 2014" or "from 6 to 7 January 2014".
   */
  private String when(int from, int to) {
    String first = moment(from);
    String preposition =
        first.startsWith("tick") ? "at " : Character.isDigit(first.charAt(0)) ? "on " : "in ";
    return to > from + 1 ? "from " + during(from, to) : preposition + first;
  }

  /** The slots from one up to another, such as "6 to 7 January 2014". */
  String during(int from, int to) {
    String first = moment(from);
    String last = moment(slots.inADay() > 0 ? to : to - 1);
    if (first.equals(last)) {
      return first;
    } else if (slots.inADay() > 0) {
      String day = StringUtils.substringBefore(first, ",") + ", ";
      return first + " to " + Strings.CS.removeStart(last, day);
    }
    String month = " " + StringUtils.substringAfter(last, " ");
    return Strings.CS.removeEnd(first, month) + " to " + last;
  }

  String moment(int slot) {
    if (!(slots.ticks() instanceof Ticks.Clock clock)) {
      return "tick " + slots.ticks().label(slots.tick(slot));
    }
    String timeOfDay = clock.micros() < 60 * Span.SECOND ? ", HH:mm:ss" : ", HH:mm";
    String withDay = "d MMMM uuuu" + (slots.inADay() == 0 ? "" : timeOfDay);
    String form = clock.grid().span().months() > 0 ? "MMMM uuuu" : withDay;
    return DateTimeFormatter.ofPattern(form, Locale.ENGLISH).format(clock.time(slots.tick(slot)));
  }
}
