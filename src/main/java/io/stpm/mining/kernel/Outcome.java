package io.stpm.mining.kernel;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.wire.RecordSerializer;
import java.io.Serializable;
import java.util.List;

/** What a group yields: counts, the candidates to extend further, and the seasonal patterns. */
@DefaultSerializer(RecordSerializer.class)
public record Outcome(Tally tally, List<Family> families, PatternBatch found)
    implements Serializable {}
