package vtmc.vm.interpreter.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;

class MapObjectTest {
  private static final StateAccess DIRECT = StateAccess.DIRECT;

  static Stream<Type.MapOf> types() {
    return Stream.of(
        new Type.MapOf(Basic.INT, Basic.FLOAT),
        new Type.MapOf(Basic.FLOAT, Basic.STRING),
        new Type.MapOf(Basic.STRING, Basic.BOOL),
        new Type.MapOf(Samples.OPTIONAL_INT, Samples.OPTIONAL_INT));
  }

  @ParameterizedTest
  @MethodSource("types")
  void behavesAsALinkedHashMapUnderRandomOperations(Type.MapOf type) {
    MapShape shape = new MapShape(type);
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 24; round++) {
      MapObject map = new MapObject();
      Map<Object, Object> model = new LinkedHashMap<>();
      int keys = 2 << (round % 6);
      for (int step = 0; step < 1200; step++) {
        Object key = Samples.of(type.key(), random.nextInt(keys));
        boolean growing = step / 300 % 2 == 0;
        if (random.nextInt(500) == 0) {
          map.clear(DIRECT, shape);
          model.clear();
        } else if (random.nextInt(100) < (growing ? 75 : 5)) {
          Object value = Samples.of(type.value(), random.nextInt(10));
          map.put(DIRECT, shape, key, value);
          model.put(key, value);
        } else {
          assertThat(map.remove(DIRECT, shape, key)).isEqualTo(model.remove(key));
        }
        assertThat(map.size(DIRECT)).isEqualTo(model.size());
        assertThat(map.find(DIRECT, shape, key) != MapObject.ABSENT)
            .isEqualTo(model.containsKey(key));
        assertThat(Samples.elements(map.keys(DIRECT, shape), shape.keyKind()))
            .isEqualTo(new ArrayList<>(model.keySet()));
        assertThat(Samples.elements(map.values(DIRECT, shape), shape.valueKind()))
            .isEqualTo(new ArrayList<>(model.values()));
      }
    }
  }

  @Test
  void bothZerosAreOneKeyAndNanIsNone() {
    MapShape shape = new MapShape(new Type.MapOf(Basic.FLOAT, Basic.INT));
    MapObject map = new MapObject();
    map.put(DIRECT, shape, 0.0, 1L);
    assertThat(map.remove(DIRECT, shape, -0.0)).isEqualTo(1L);
    assertThatThrownBy(() -> map.put(DIRECT, shape, Double.NaN, 1L))
        .isInstanceOf(ValueException.class);
  }
}
