package io.stpm.core.settings;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.Algorithm;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.Choices.Format;
import io.stpm.core.settings.Choices.MarkedCells;
import io.stpm.core.settings.Choices.Plan;
import io.stpm.core.settings.Choices.Pruning;
import io.stpm.core.settings.Choices.StampEnd;
import io.stpm.core.settings.Choices.Told;

/** The values of the options that name one of a few choices. A flag spells each in lower case. */
public final class Choices {
  /** The mark before a fraction; the other one separates thousands. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** What a cell such as {@code 80.6#} or {@code 12 kWh} is read as. */
  public enum MarkedCells {
    NUMBER,
    TEXT
  }

  /** Which end of its tick a stamp marks. */
  public enum StampEnd {
    START,
    END
  }

  /** Whether all series may form patterns, or only those related by mutual information. */
  public enum Algorithm {
    EXACT,
    APPROXIMATE
  }

  /** The ways to skip patterns that cannot be seasonal. None of them changes the result. */
  public enum Pruning {
    MAX_SEASON,
    TRANSITIVITY,
    SEASON_BOUND
  }

  /** Whether the index goes to the candidates, or the candidates to the index. */
  public enum Plan {
    AUTO,
    BROADCAST,
    PARTITIONED
  }

  /** Which findings a run tells. With none, it does the paper's job alone. */
  public enum Told {
    ALL,
    NONE;

    /** The answer to a request for findings, seasons or the report of a run that told none. */
    public static Refusal refusal() {
      return new Refusal(
          "This run had --findings none, so it has only patterns. Repeat it with --findings all.");
    }
  }

  /** The format of result tables. */
  public enum Format {
    CSV,
    JSON,
    PARQUET
  }

  private Choices() {}
}
