package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockGraphTest {
  private static final int BLOCKS = 512;
  private static final int COMMUNITIES = 16;

  /** The blocks of one community lie far apart, and one message in twenty leaves it. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void blocksThatTalkEndUpTogether(int workers) {
    SplittableRandom random = new SplittableRandom(1);
    int[] messages = new int[8_000];
    for (int i = 0; i < messages.length; i++) {
      int from = random.nextInt(BLOCKS);
      int step =
          random.nextInt(20) == 0
              ? random.nextInt(1, BLOCKS)
              : COMMUNITIES * random.nextInt(1, BLOCKS / COMMUNITIES);
      messages[i] = from << Short.SIZE | (from + step) % BLOCKS;
    }
    long[] work = random.longs(BLOCKS, 90, 110).toArray();

    int[] owners = BlockGraph.of(work, messages).partition(new int[BLOCKS], workers);

    assertThat(
            IntStream.of(messages)
                .filter(m -> owners[m >>> Short.SIZE] != owners[(char) m])
                .count())
        .isLessThan(messages.length / 6);
    assertThat(Arrays.stream(BlockGraph.loads(work, owners, workers)).max().orElseThrow())
        .isLessThan(Arrays.stream(work).sum() * 11 / 10 / workers);
  }
}
