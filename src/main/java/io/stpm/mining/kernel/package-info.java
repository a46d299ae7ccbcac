/** The miner of one task, with no Spark. Start at {@link Miner}. */
package io.stpm.mining.kernel;
