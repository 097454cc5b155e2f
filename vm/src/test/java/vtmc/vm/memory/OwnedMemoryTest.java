package vtmc.vm.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import vtmc.vm.order.Position;

/** Two workers use objects step by step, on one thread. */
class OwnedMemoryTest {
  private final OwnedMemory[] workers = new OwnedMemory[2];
  private final Ownership ownership =
      new Ownership(
          2,
          new Ownership.Limits(2, 8, 4, 3, 5),
          new Ownership.Couriers() {
            @Override
            public void ring(int worker) {
              workers[worker].serve();
            }

            @Override
            public void pause(int worker, int times) {}
          });
  private final OwnedMemory first = join(0);
  private final OwnedMemory second = join(1);
  private final SlotObject x = new FixedObject(1, 0);
  private final SlotObject y = new FixedObject(1, 0);

  private OwnedMemory join(int id) {
    workers[id] =
        ownership.join(
            id,
            new OwnedMemory.Runner() {
              @Override
              public void awaitAlone() {
                throw new Abort();
              }

              @Override
              public boolean settlesAt(Located location) {
                return true;
              }
            });
    return workers[id];
  }

  private static Accessor at(double time, OwnedMemory memory, Consumer<Memory> code) {
    Accessor accessor =
        new Accessor(new Position(time, 0), 0) {
          @Override
          protected void doomed() {}
        };
    memory.begin(accessor);
    try {
      code.accept(memory);
    } finally {
      memory.end();
    }
    return accessor;
  }

  private static void undo(OwnedMemory memory, Accessor accessor) {
    accessor.doom();
    memory.retract(accessor);
  }

  private static void commit(OwnedMemory memory, Accessor accessor) {
    accessor.markCommitted();
    memory.commit(accessor);
    memory.forgetCommitted(null, 0);
  }

  @Test
  void anOwnerKeepsNoVersions() {
    at(1, first, memory -> memory.setWord(x, 0, memory.word(x, 0) + 1));
    at(2, first, memory -> memory.setWord(x, 0, memory.word(x, 0) + 1));

    assertThat(x.word(0)).isEqualTo(2);
    assertThat(x.top).isNull();
    assertThat(ownership.counts().sharedUses).isZero();
  }

  @Test
  void aStragglerUndoesOnlyThoseThatDependOnWhatItUses() {
    Accessor writer = at(5, first, memory -> memory.setWord(x, 0, 5));
    Accessor reader = at(6, first, memory -> memory.word(x, 0));
    Accessor other = at(7, first, memory -> memory.setWord(y, 0, 7));

    at(1, first, memory -> assertThat(memory.word(x, 0)).isZero());

    assertThat(writer.isLive()).isFalse();
    assertThat(reader.isLive()).isFalse();
    assertThat(other.isLive()).isTrue();
    assertThat(y.word(0)).isEqualTo(7);
  }

  @Test
  void readersNeverUndoEachOther() {
    Accessor later = at(5, first, memory -> memory.word(x, 0));
    Accessor earlier = at(3, first, memory -> memory.word(x, 0));
    assertThat(later.isLive()).isTrue();

    at(4, first, memory -> memory.setWord(x, 0, 4));

    assertThat(later.isLive()).isFalse();
    assertThat(earlier.isLive()).isTrue();
  }

  @Test
  void aForeignReadGetsTheValueOfItsOwnTime() {
    at(2, first, memory -> memory.setWord(x, 0, 2));
    Accessor later = at(6, first, memory -> memory.setWord(x, 0, 6));

    at(4, second, memory -> assertThat(memory.word(x, 0)).isEqualTo(2));

    assertThat(later.isLive()).isTrue();
    assertThat(x.word(0)).isEqualTo(6);
  }

  @Test
  void aForeignWriteDoomsTheOwnersLaterUsers() {
    Accessor earlier = at(2, first, memory -> memory.word(x, 0));
    Accessor later = at(6, first, memory -> memory.setWord(y, 0, memory.word(x, 0) + 6));

    at(4, second, memory -> memory.setWord(x, 0, 4));

    assertThat(earlier.isLive()).isTrue();
    assertThat(later.isLive()).isFalse();
    first.retract(later);
    assertThat(y.word(0)).isZero();
  }

  @Test
  void anUndoFollowsAnObjectThatHasBeenGivenUp() {
    Accessor writer = at(2, first, memory -> memory.setWord(x, 0, 2));
    Accessor reader = at(4, second, memory -> memory.word(x, 0));

    undo(first, writer);

    assertThat(reader.isLive()).isFalse();
    assertThat(x.word(0)).isZero();
  }

  @Test
  void anIdleObjectMovesUntilItHasMovedTooOften() {
    for (int time = 0; time < 4; time++) {
      assertThat(ownership.counts().shared).isZero();
      OwnedMemory worker = workers[time % 2];
      commit(worker, at(time, worker, memory -> memory.setWord(x, 0, memory.word(x, 0) + 1)));
    }

    assertThat(ownership.counts().moved).isEqualTo(2);
    assertThat(ownership.counts().shared).isEqualTo(1);
    assertThat(x.word(0)).isEqualTo(4);
  }

  @Test
  void whatIsOnlyReadIsFrozenAndItsWriterMustRunAlone() {
    for (int time = 0; time < 5; time++) {
      at(time, workers[time % 2], memory -> memory.word(x, 0));
    }
    ownership.freeze();
    long uses = ownership.counts().sharedUses;

    at(5, first, memory -> memory.word(x, 0));

    assertThat(ownership.counts().sharedUses).isEqualTo(uses);
    assertThatThrownBy(() -> at(6, second, memory -> memory.setWord(x, 0, 1)))
        .isInstanceOf(Abort.class);
    assertThat(x.word(0)).isZero();
  }

  @Test
  void aRenewalLetsASharedObjectBeOwnedAgain() {
    Accessor one = at(1, first, memory -> memory.setWord(x, 0, 1));
    Accessor two = at(2, second, memory -> memory.setWord(x, 0, 2));
    commit(first, one);
    commit(second, two);
    ownership.renew();
    long uses = ownership.counts().sharedUses;

    undo(first, at(3, first, memory -> memory.setWord(x, 0, 3)));

    assertThat(ownership.counts().sharedUses).isEqualTo(uses);
    assertThat(x.word(0)).isEqualTo(2);
  }

  @Test
  void withdrawnTasksThatCannotBeDroppedBringARenewalWhateverItCosts() {
    commit(first, at(1, first, memory -> memory.setWord(x, 0, 1)));
    second.counts.foreignWrites = 1_000_000_000;
    for (int i = 0; i <= ownership.limits.undecided(); i++) {
      assertThat(ownership.wantsRenewal()).isFalse();
      assertThat(second.hasPassed(x, 0, 0)).isFalse();
    }
    assertThat(ownership.wantsRenewal()).isTrue();

    ownership.renew();

    assertThat(second.hasPassed(x, 0, 0)).isTrue();
    assertThat(ownership.wantsRenewal()).isFalse();
  }

  @Test
  void aLongLogGrowsAndIsUndoneWhole() {
    GrowingObject list = new GrowingObject(1, 0);
    Accessor writer =
        at(
            1,
            first,
            memory -> {
              memory.reserve(list, 5_000, 0);
              for (int i = 0; i < 20_000; i++) {
                memory.setWord(list, i % 5_000, i + 1);
              }
            });

    undo(first, writer);

    assertThat(list.words).containsExactly(0);
  }

  @Test
  void aLateAdditionDoomsOnlyTheReadersWhoseAnswerChanges() {
    Total total =
        new Total(false) {
          @Override
          protected long settled() {
            return 10;
          }
        };
    Accessor adder = at(5, first, memory -> memory.add(total, 1));
    Accessor far = at(6, first, memory -> assertThat(memory.read(total, 20)).isEqualTo(11));
    Accessor near = at(7, first, memory -> memory.read(total, 13));
    Accessor exact = at(8, first, memory -> memory.read(total, Total.EXACT));

    Accessor late = at(2, second, memory -> memory.add(total, 1));
    assertThat(exact.isLive()).isFalse();
    assertThat(near.isLive()).isTrue();

    at(3, second, memory -> memory.add(total, 1));
    assertThat(near.isLive()).isFalse();

    Accessor after = at(9, second, memory -> assertThat(memory.read(total, 13)).isEqualTo(13));
    undo(second, late);
    assertThat(after.isLive()).isFalse();
    assertThat(adder.isLive()).isTrue();
    assertThat(far.isLive()).isTrue();
  }
}
