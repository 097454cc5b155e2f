/**
 * A sweep as a Spark job. It knows vtmc only as a command: executors run {@code vtmc sweep --shard}
 * from the archive, and the driver keeps the shards and runs {@code vtmc merge}.
 */
@NullMarked
package vtmc.cluster;

import org.jspecify.annotations.NullMarked;
