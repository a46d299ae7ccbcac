package io.stpm.app.cli;

/** Ends a command that has done its work, and has found what it was asked to fail on. */
final class Alarm extends RuntimeException {

  private static final long serialVersionUID = 1;

  Alarm(String message) {
    super(message);
  }
}
