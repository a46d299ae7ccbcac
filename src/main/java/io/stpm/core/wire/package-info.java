/** How records travel when Spark uses Kryo. Without Kryo they are plainly {@code Serializable}. */
package io.stpm.core.wire;
