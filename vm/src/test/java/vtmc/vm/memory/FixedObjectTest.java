package vtmc.vm.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedObjectTest {
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 3", "4, 4", "5, 4", "4, 5", "300, 9"})
  void everySlotHoldsItsOwnValue(int words, int references) {
    FixedObject object = new FixedObject(words, references);
    IntStream.range(0, words).forEach(slot -> object.setWord(slot, slot + 1));
    IntStream.range(0, references).forEach(slot -> object.setReference(slot, slot));

    assertThat(object.wordCount()).isEqualTo(words);
    assertThat(object.referenceCount()).isEqualTo(references);
    assertThat(IntStream.range(0, words)).allMatch(slot -> object.word(slot) == slot + 1);
    assertThat(IntStream.range(0, references))
        .allMatch(slot -> slot.equals(object.reference(slot)));
  }
}
