package io.stpm.core.time;

import io.stpm.core.Refusal;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A length as users give it: a count ({@code 7}), a share ({@code 0.4%}) or a duration ({@code
 * 90d}).
 */
public sealed interface Amount extends Serializable {
  /** The longest length in units, which keeps sums of a few lengths within an int. */
  int MOST = 1 << 29;

  Pattern COUNT = Pattern.compile("\\d{1,18}");
  Pattern SHARE = Pattern.compile("(\\d{1,3}(\\.\\d{1,12})?|\\.\\d{1,12})%");

  record Count(long count) implements Amount {
    @Override
    public String toString() {
      return Long.toString(count);
    }
  }

  record Share(BigDecimal percent) implements Amount {
    @Override
    public String toString() {
      return percent.toPlainString() + "%";
    }
  }

  record Lasting(Span span) implements Amount {
    @Override
    public String toString() {
      return span.toString();
    }
  }

  static Amount of(long count) {
    return new Count(count);
  }

  static Amount of(Span span) {
    return new Lasting(span);
  }

  static Optional<Amount> parse(String written) {
    String text = written.strip();
    if (COUNT.matcher(text).matches()) {
      return Optional.of(new Count(Long.parseLong(text)));
    }
    if (SHARE.matcher(text).matches()) {
      BigDecimal percent = new BigDecimal(text.substring(0, text.length() - 1));
      return Optional.ofNullable(percent.doubleValue() <= 100 ? new Share(percent) : null);
    }
    return Span.parse(text).map(Lasting::new);
  }

  /**
   * Converts to whole units, exactly.
   *
   * @param total how many units are 100%
   * @param unitMicros how long a unit lasts, or 0 where there is no clock
   * @param flag the flag that the refusal names if a duration has no clock
   */
  default int inUnits(long total, long unitMicros, RoundingMode rounding, String flag) {
    BigDecimal units;
    if (this instanceof Count count) {
      units = BigDecimal.valueOf(count.count());
    } else if (this instanceof Share share) {
      units = share.percent().multiply(BigDecimal.valueOf(total, 2)).setScale(0, rounding);
    } else if (unitMicros == 0) {
      throw Refusal.of(
          "%s %s is a duration, but the data has no clock. Give a plain number.", flag, this);
    } else {
      BigDecimal micros = BigDecimal.valueOf(((Lasting) this).span().micros());
      units = micros.divide(BigDecimal.valueOf(unitMicros), 0, rounding);
    }
    return units.min(BigDecimal.valueOf(MOST)).intValueExact();
  }
}
