package io.stpm.core.settings;

import io.stpm.core.Refusal;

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
