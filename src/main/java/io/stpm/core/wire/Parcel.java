package io.stpm.core.wire;

import com.esotericsoftware.kryo.DefaultSerializer;
import java.io.Serializable;

/** Lets any record, array or collection travel under Kryo without being registered itself. */
@DefaultSerializer(RecordSerializer.class)
public record Parcel<T>(T content) implements Serializable {}
