package vtmc.vm.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import vtmc.vm.order.Position;

class SpaceTimeMemoryTest {
  private final SpaceTimeMemory memory = new SpaceTimeMemory(2);
  private final GrowingObject object = new GrowingObject(2, 1);

  private static final class At extends Accessor {
    int dooms;

    At(double time) {
      this(time, 0);
    }

    At(double time, double gvt) {
      super(new Position(time, 0), gvt);
    }

    @Override
    protected void doomed() {
      dooms++;
    }
  }

  private At write(double time, int slot, long value) {
    At writer = new At(time);
    memory.begin(writer);
    memory.setWord(object, slot, value);
    return writer;
  }

  private At read(double time, int slot, long expected) {
    At reader = new At(time);
    memory.begin(reader);
    assertThat(memory.word(object, slot)).isEqualTo(expected);
    return reader;
  }

  @Test
  void aReadInThePastGetsTheOldVersionAndRollsNothingBack() {
    At first = write(10, 0, 1);
    At second = write(20, 1, 2);
    At third = write(30, 0, 3);

    read(5, 0, 0);
    read(15, 1, 0);
    read(25, 0, 1);
    read(35, 0, 3);

    assertThat(first.dooms + second.dooms + third.dooms).isZero();
    assertThat(memory.oldReads()).isEqualTo(3);
  }

  @Test
  void aWriteInThePastDoomsLaterReadersAndWritersOnly() {
    At earlyWriter = write(10, 0, 1);
    At earlyReader = read(12, 0, 1);
    At lateReader = read(18, 0, 1);
    At lateWriter = write(20, 1, 2);
    At lastReader = read(25, 1, 2);

    write(15, 0, 7);

    assertThat(earlyWriter.dooms + earlyReader.dooms).isZero();
    assertThat(new int[] {lateReader.dooms, lateWriter.dooms, lastReader.dooms}).containsOnly(1);
    read(30, 0, 7);
    read(31, 1, 0);
  }

  @Test
  void aSecondWriteDoomsWhoeverSawTheFirst() {
    At writer = write(10, 0, 1);
    At reader = read(20, 0, 1);

    memory.begin(writer);
    memory.setWord(object, 0, 2);

    assertThat(reader.dooms).isEqualTo(1);
    read(20, 0, 2);
  }

  @Test
  void aRetractionRestoresEverySlotAndDoomsThoseAbove() {
    object.reserve(5000, 5000);
    object.setReference(7, "old");
    At writer = new At(10);
    memory.begin(writer);
    for (int i = 0; i < 10_000; i++) {
      memory.setWord(object, i % 5000, i + 1);
      memory.setReference(object, i % 5000, "new");
    }
    At above = write(20, 0, -1);

    writer.doom();
    memory.retract(writer);

    assertThat(above.dooms).isEqualTo(1);
    for (int slot = 0; slot < 5000; slot++) {
      assertThat(object.word(slot)).isZero();
      assertThat(object.reference(slot)).isEqualTo(slot == 7 ? "old" : null);
    }
  }

  @Test
  void aDoomedTaskCannotWrite() {
    At late = write(20, 0, 2);
    write(10, 0, 1);

    memory.begin(late);

    assertThatThrownBy(() -> memory.setWord(object, 0, 3)).isInstanceOf(Abort.class);
    assertThat(object.word(0)).isEqualTo(1);
  }

  @Test
  void aReaderSkipsAVersionThatIsAboutToBeRetracted() {
    write(10, 0, 1).doom();

    assertThat(read(20, 0, 0).dooms).isZero();
  }

  @Test
  void committingFreesTheVersionsBelow() {
    At first = write(10, 0, 1);
    At second = write(20, 0, 2);
    assertThat(memory.hasPassed(object, 0, 0)).isFalse();

    for (At writer : new At[] {first, second}) {
      writer.markCommitted();
      memory.commit(writer);
    }

    assertThat(object.top.below).isNull();
    assertThat(memory.hasPassed(object, 0, 1)).isTrue();
  }

  @Test
  void aStackIsKeptUntilGvtHasPassedItsLastUse() {
    At reader = read(10, 0, 0);
    Version stack = object.top;

    memory.begin(new At(20, 10));
    assertThat(memory.word(object, 0)).isZero();
    assertThat(object.top).isSameAs(stack);

    reader.markCommitted();
    memory.begin(new At(30, 21));
    assertThat(memory.word(object, 0)).isZero();
    assertThat(object.top).isNotSameAs(stack);
  }
}
