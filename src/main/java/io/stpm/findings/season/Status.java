package io.stpm.findings.season;

/** How a season went the latest time that it was due. */
public enum Status {
  /** One cycle is too noisy to tell. */
  UNKNOWN,
  ON_TIME,
  EARLY,
  LATE,
  MISSED,
  STOPPED
}
