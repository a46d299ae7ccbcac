package io.stpm.core.settings;

/** Which end of its tick a stamp marks. */
public enum StampEnd {
  START,
  END
}
