package io.stpm.input.table;

import io.stpm.core.Gather;
import io.stpm.core.time.DateOrder;
import io.stpm.core.time.Micros;
import java.time.LocalDateTime;

/**
 * A column that its source holds as dates or times.
 *
 * @param micros since 1970, or {@link WrittenTimes#BLANK}
 */
public record TimeCells(Type type, long[] micros) implements Cells {
  private static final long EARLIEST = Micros.of(LocalDateTime.of(1, 1, 1, 0, 0));
  private static final long LATEST = Micros.of(LocalDateTime.of(10_000, 1, 1, 0, 0));

  /** The type of a time. Only an instant is the same time in every zone. */
  public enum Type {
    DATE,
    WALL_CLOCK,
    INSTANT
  }

  @Override
  public int rows() {
    return micros.length;
  }

  @Override
  public String text(int row) {
    return micros[row] == WrittenTimes.BLANK ? "" : iso(micros[row]);
  }

  private String iso(long time) {
    return switch (type) {
      case DATE -> Micros.wallClock(time).toLocalDate().toString();
      case WALL_CLOCK -> Micros.wallClock(time).toString();
      case INSTANT -> Micros.instant(time).toString();
    };
  }

  @Override
  public TextCells texts() {
    return TextCells.byKeys(rows(), row -> micros[row], row -> 0, this::text);
  }

  @Override
  public TimeCells select(int[] rows) {
    return new TimeCells(type, Gather.of(micros, rows));
  }

  @Override
  public void addTo(ProfileBuilder profile) {
    KeptTexts texts = new KeptTexts(profile, rows());
    int present = 0;
    for (long time : micros) {
      if (time != WrittenTimes.BLANK) {
        present++;
        texts.addOdd(time);
      }
    }
    profile.addKind(Profile.Kind.MISSING, micros.length - present);
    profile.addKind(type == Type.DATE ? Profile.Kind.DATE : Profile.Kind.DATE_AND_TIME, present);
    texts.finish(this::iso);
  }

  @Override
  public WrittenTimes times(DateOrder order) {
    long[] wallClock = micros;
    for (int row = 0; row < micros.length; row++) {
      if ((micros[row] < EARLIEST || micros[row] >= LATEST) && micros[row] != WrittenTimes.BLANK) {
        wallClock = wallClock == micros ? micros.clone() : wallClock;
        wallClock[row] = WrittenTime.INVALID;
      }
    }
    return WrittenTimes.of(wallClock, type == Type.INSTANT ? 0 : WrittenTime.NO_OFFSET);
  }
}
