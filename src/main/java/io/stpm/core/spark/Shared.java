package io.stpm.core.spark;

import io.stpm.core.wire.Parcel;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;

/** A value that tasks can read, which {@link Workspace#share} has broadcast. */
public record Shared<T>(Broadcast<Parcel<T>> parcel) implements Serializable {
  public T value() {
    return parcel.value().content();
  }
}
