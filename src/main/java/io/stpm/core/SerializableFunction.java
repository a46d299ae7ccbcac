package io.stpm.core;

import java.io.Serializable;
import java.util.function.Function;

/** A function that can be sent to tasks by code that knows nothing of Spark. */
public interface SerializableFunction<T, R> extends Function<T, R>, Serializable {}
