package vtmc.vm.interpreter.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;

class ListObjectTest {
  private static final StateAccess DIRECT = StateAccess.DIRECT;

  static Stream<Type> elementTypes() {
    return Stream.of(Basic.INT, Basic.FLOAT, Basic.BOOL, Basic.STRING, Samples.OPTIONAL_INT);
  }

  @ParameterizedTest
  @MethodSource("elementTypes")
  void behavesAsAnArrayListUnderRandomOperations(Type type) {
    ValueKind kind = ValueKind.of(type);
    Equality equality = new Equality(type);
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 100; round++) {
      ListObject list = ListObject.ofLength(kind, 0);
      List<Object> model = new ArrayList<>();
      for (int step = 0; step < 300; step++) {
        Object value = Samples.of(type, random.nextInt(20));
        int length = model.size();
        int action = random.nextInt(100);
        if (action < 55 || length == 0) {
          int index = place(random, length);
          list.insert(DIRECT, kind, length, index, value);
          model.add(index, value);
        } else if (action < 88) {
          int index = place(random, length - 1);
          assertThat(list.remove(DIRECT, kind, length, index)).isEqualTo(model.remove(index));
        } else if (action < 97) {
          int index = random.nextInt(length);
          list.set(DIRECT, kind, index, value);
          model.set(index, value);
        } else if (action < 99) {
          list = list.copy(DIRECT, kind);
        } else {
          list.clear(DIRECT, kind);
          model.clear();
        }
        assertThat(Samples.elements(list, kind)).isEqualTo(model);
        assertThat(list.indexOf(DIRECT, kind, equality, value)).isEqualTo(model.indexOf(value));
      }
    }
  }

  @Test
  void sortsARingThatHasWrapped() {
    ListObject list = ListObject.ofLength(ValueKind.DOUBLE, 0);
    for (double x : new double[] {0.0, Double.NaN, 2.5, -0.0, -1.0}) {
      list.insert(DIRECT, ValueKind.DOUBLE, list.length(DIRECT), 0, x);
    }
    list.sort(DIRECT, ValueKind.DOUBLE);
    assertThat(Samples.elements(list, ValueKind.DOUBLE))
        .containsExactly(-1.0, -0.0, 0.0, 2.5, Double.NaN);
  }

  @Test
  void refusesALengthOverTheLimit() {
    assertThatThrownBy(() -> ListObject.ofLength(ValueKind.LONG, ListObject.LONGEST + 1))
        .isInstanceOf(ValueException.class)
        .hasMessage("a list cannot hold more than 134217728 elements");
  }

  /** From 0 to {@code last}, with the ends as likely as all the rest. */
  private static int place(SplittableRandom random, int last) {
    return switch (random.nextInt(4)) {
      case 0 -> 0;
      case 1 -> last;
      default -> random.nextInt(last + 1);
    };
  }
}
