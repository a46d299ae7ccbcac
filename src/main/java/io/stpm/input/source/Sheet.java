package io.stpm.input.source;

import java.util.concurrent.Callable;

/** A sheet of an open workbook, whose cells are read when they are asked for. */
record Sheet(String name, boolean visible, Callable<Grid> cells) {
  /** Signals a sound workbook that cannot be read. The message follows the file's name. */
  static final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unsupported(String fault) {
      super(fault);
    }
  }
}
