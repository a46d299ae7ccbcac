package io.stpm.mining.kernel;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.wire.RecordSerializer;
import java.io.Serializable;

/**
 * One block's share of a group's support sets.
 *
 * @param supports a bitmap for each probe, end to end
 * @param marginals the marginals of the group's events in the block
 */
@DefaultSerializer(RecordSerializer.class)
public record Fragment(long[] supports, Marginals marginals) implements Serializable {}
