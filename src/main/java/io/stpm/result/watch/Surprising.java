package io.stpm.result.watch;

import java.io.Serializable;

/** A stretch with its surprise. */
record Surprising(Stretch stretch, double surprise) implements Serializable {}
