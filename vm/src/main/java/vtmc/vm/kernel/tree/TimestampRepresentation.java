package vtmc.vm.kernel.tree;

import vtmc.vm.order.timestamps.ArithmeticTimestamps;
import vtmc.vm.order.timestamps.ExponentialTimestamps;
import vtmc.vm.order.timestamps.IntegerTimestamps;
import vtmc.vm.order.timestamps.LengthTimestamps;
import vtmc.vm.order.timestamps.MovingHeadTimestamps;
import vtmc.vm.order.timestamps.MovingRangeTimestamps;
import vtmc.vm.order.timestamps.Timestamps;

/** The ways to write a timestamp. */
public enum TimestampRepresentation {
  INTEGER,
  LENGTH,
  EXPONENTIAL,
  ARITHMETIC,
  MOVING_HEAD,
  MOVING_HEAD_ARITHMETIC;

  /** Whether it shares out timestamps by the sizes of subtrees. */
  public boolean takesSizes() {
    return this == ARITHMETIC || this == MOVING_HEAD_ARITHMETIC;
  }

  /** Makes timestamps in which a comparison looks at no more than so many bits, up to 64. */
  public Timestamps of(int bits) {
    return switch (this) {
      case INTEGER -> new IntegerTimestamps(bits);
      case LENGTH -> new LengthTimestamps(bits);
      case EXPONENTIAL -> new ExponentialTimestamps(bits);
      case ARITHMETIC -> new ArithmeticTimestamps(bits);
      case MOVING_HEAD -> new MovingHeadTimestamps(bits);
      case MOVING_HEAD_ARITHMETIC -> new MovingRangeTimestamps(bits);
    };
  }
}
