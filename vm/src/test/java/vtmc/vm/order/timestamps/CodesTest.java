package vtmc.vm.order.timestamps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import vtmc.vm.kernel.tree.TimestampRepresentation;

/** The codes and examples of "Timestamp Representations for Virtual Sequences". */
class CodesTest {
  /** Walks down from the root, halving at each step. */
  private static Timestamp at(Timestamps timestamps, String path) {
    Timestamp stamp = timestamps.root();
    for (int i = 0; i < path.length(); i++) {
      assertThat(timestamps.canSplit(stamp)).isTrue();
      Timestamps.Children children = timestamps.split(stamp, 0.5);
      stamp = path.charAt(i) == '0' ? children.left() : children.right();
    }
    return stamp;
  }

  @ParameterizedTest
  @CsvSource({"'', 0, 0", "0, 1, 1", "00, 2, 2", "01, 3, 6", "1, 4, 9", "10, 5, 10", "11, 6, 14"})
  void figureThreeTwo(String path, long integer, long length) {
    Timestamps threeBits = TimestampRepresentation.INTEGER.of(3);
    Timestamps twoAndTwo = TimestampRepresentation.LENGTH.of(4);

    assertThat(at(threeBits, path).code).isEqualTo(integer);
    assertThat(at(twoAndTwo, path).code).isEqualTo(length);
    assertThat(threeBits.canSplit(at(threeBits, path))).isEqualTo(path.length() < 2);
    assertThat(twoAndTwo.canSplit(at(twoAndTwo, path))).isEqualTo(path.length() < 2);
  }

  @ParameterizedTest
  @CsvSource({"'', 0", "0, 1", "00, 2", "01, 3", "1, 4", "10, 5", "11, 6"})
  void equalSharesGiveTheIntegerCodes(String path, long integer) {
    Timestamps ranges = TimestampRepresentation.ARITHMETIC.of(3);

    // The eighth number is to spare, and lies at the right end.
    assertThat(at(ranges, path).code).isBetween(integer, integer + 1);
  }

  @Test
  void theExponentCountsLeadingZeros() {
    Timestamp stamp = at(TimestampRepresentation.EXPONENTIAL.of(8), "000101");

    assertThat(stamp.code >>> 5).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "INTEGER, 8, 7, 7", "INTEGER, 64, 63, 63", "LENGTH, 8, 5, 5", "LENGTH, 64, 58, 58",
    "EXPONENTIAL, 8, 11, 5", "EXPONENTIAL, 64, 120, 58", "MOVING_HEAD, 8, 4, 4",
        "MOVING_HEAD, 64, 57, 57"
  })
  void eachEdgeIsAsDeepAsItsBitsAllow(
      TimestampRepresentation representation, int bits, int left, int right) {
    Timestamps timestamps = representation.of(bits);

    assertThat(timestamps.canSplit(at(timestamps, "0".repeat(left)))).isFalse();
    assertThat(timestamps.canSplit(at(timestamps, "1".repeat(right)))).isFalse();
  }

  @Test
  void aRangeIsDividedByTheSizesOfTheSubtrees() {
    Timestamps timestamps = TimestampRepresentation.ARITHMETIC.of(4);
    Timestamps.Children children = timestamps.split(timestamps.root(), 0.75);

    assertThat(List.of(children.left().code, children.left().extent)).containsExactly(1L, 11L);
    assertThat(List.of(children.right().code, children.right().extent)).containsExactly(12L, 15L);
  }

  @ParameterizedTest
  @EnumSource(names = {"MOVING_HEAD", "MOVING_HEAD_ARITHMETIC"})
  void movingTheHeadChangesNoTimestamp(TimestampRepresentation representation) {
    Timestamps timestamps = representation.of(8);
    Timestamp stamp = at(timestamps, "1111");
    List<Long> before = List.of(stamp.code, stamp.extent);
    assertThat(timestamps.canSplit(stamp)).isFalse();

    assertThat(timestamps.rescale(List.of(stamp))).isTrue();

    assertThat(timestamps.canSplit(stamp)).isTrue();
    assertThat(List.of(stamp.code, stamp.extent)).isEqualTo(before);
    assertThat(timestamps.steps()).isZero();
  }

  /** As in figure 2.4, the root's right child keeps the whole tree from being rescaled. */
  @ParameterizedTest
  @EnumSource(names = {"INTEGER", "LENGTH", "EXPONENTIAL", "ARITHMETIC"})
  void aPartialRescaleLeavesTheRightHalfAlone(TimestampRepresentation representation) {
    Timestamps timestamps = representation.of(8);
    Timestamp oldest = at(timestamps, "0");
    for (int depth = 1; timestamps.canSplit(oldest); depth++) {
      Timestamps.Children children = timestamps.split(oldest, 0.5);
      oldest = depth % 2 == 0 ? children.right() : children.left();
    }
    Timestamp right = at(timestamps, "1");
    long code = right.code;
    assertThat(timestamps.rescale(List.of(oldest, right))).isFalse();

    assertThat(timestamps.rescalePart(List.of(oldest, right))).isTrue();

    assertThat(timestamps.canSplit(oldest)).isTrue();
    assertThat(right.code).isEqualTo(code);
  }
}
