package io.stpm.result.watch;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Words;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.findings.wording.Sentences;
import io.stpm.findings.wording.Sizes;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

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
    List<Departure> alike =
        all.stream()
            .filter(
                one ->
                    one.subject().field().equals(lead.subject().field())
                        && one.sign() == lead.sign()
                        && one.kind() == lead.kind())
            .toList();
    String name = alike.size() == 1 ? lead.subject().series() : lead.subject().field();
    String where =
        alike.size() == 1
            ? ""
            : words.keys(
                alike.stream().map(one -> one.subject().key()).sorted().toList(),
                watched.peers().in(lead.subject().field()));
    double actual = alike.stream().mapToDouble(Departure::actual).average().orElseThrow();
    double expected = alike.stream().mapToDouble(Departure::expected).average().orElseThrow();
    String sizes = Double.isNaN(actual) ? "" : ": " + words.sizes(lead.subject(), actual, expected);
    String open =
        alert.to() == slots.count()
            ? "since " + moment(alert.from())
            : during(alert.from(), alert.to());
    // The sizes are those of the clearest stretch, which may be shorter than the alert.
    boolean isPart =
        alert.kind() == Alerts.Kind.UNUSUAL && lead.to() - lead.from() < alert.to() - alert.from();
    String sentence =
        switch (alert.kind()) {
          case UNUSUAL ->
              during(lead.from(), lead.to())
                  + ": "
                  + name
                  + " is "
                  + change(actual, expected)
                  + where
                  + sizes;
          case SHIFT ->
              open + ": " + name + " has shifted to " + change(actual, expected) + where + sizes;
          case MISSING ->
              name
                  + (alert.to() == slots.count()
                      ? " has had no reading since " + moment(alert.from() - 1)
                      : " had no reading, " + open)
                  + where;
          case LATE ->
              "%s is usually %s from %s, and %s%s%s"
                  .formatted(
                      name,
                      lead.sign() > 0 ? "high" : "low",
                      moment(lead.from()),
                      alert.to() == slots.count()
                          ? "is not yet"
                          : "was not until " + moment(alert.to()),
                      where,
                      sizes);
          case DUE -> due(alert, name, where);
        };
    List<String> others =
        all.stream()
            .filter(Predicate.not(new HashSet<>(alike)::contains))
            .map(one -> one.subject().series())
            .toList();
    return sentence
        + (others.isEmpty() ? "" : "; also " + Sentences.list(others, 3, "series"))
        + (isPart ? "; the alert runs " + when(alert.from(), alert.to()) : "");
  }

  private String due(Alert alert, String name, String where) {
    Cue cue = requireNonNull(alert.lead().cue());
    List<String> first =
        cue.first().stream().map(event -> event(event.series(), event.symbol())).toList();
    return "after %s %s, %s is due %s%s; that followed %s in %s"
        .formatted(
            String.join(" and then ", first),
            when(alert.lead().since(), alert.lead().since() + 1),
            event(name, cue.then().symbol()),
            when(alert.from(), alert.to()),
            where,
            Words.count(cue.hits(), "time"),
            Words.count(cue.trials()));
  }

  private static String event(String name, String symbol) {
    return symbol.matches("high|low") ? symbol + " " + name : name + " = " + symbol;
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
    return to > from + 1
        ? "from " + during(from, to)
        : (first.startsWith("tick") ? "at " : Character.isDigit(first.charAt(0)) ? "on " : "in ")
            + first;
  }

  /** The slots from one up to another, such as "6 to 7 January 2014". */
  String during(int from, int to) {
    String first = moment(from);
    String last = moment(slots.inADay() > 0 ? to : to - 1);
    if (first.equals(last)) {
      return first;
    } else if (slots.inADay() > 0) {
      String day = StringUtils.substringBefore(first, ",") + ", ";
      return first + " to " + (last.startsWith(day) ? last.substring(day.length()) : last);
    }
    String month = " " + StringUtils.substringAfter(last, " ");
    return (first.endsWith(month) ? first.substring(0, first.length() - month.length()) : first)
        + " to "
        + last;
  }

  String moment(int slot) {
    if (!(slots.ticks() instanceof Ticks.Clock clock)) {
      return "tick " + slots.ticks().label(slots.tick(slot));
    }
    String form =
        clock.grid().span().months() > 0
            ? "MMMM uuuu"
            : slots.inADay() == 0
                ? "d MMMM uuuu"
                : clock.micros() < 60 * Span.SECOND
                    ? "d MMMM uuuu, HH:mm:ss"
                    : "d MMMM uuuu, HH:mm";
    return DateTimeFormatter.ofPattern(form, Locale.ENGLISH).format(clock.time(slots.tick(slot)));
  }
}
