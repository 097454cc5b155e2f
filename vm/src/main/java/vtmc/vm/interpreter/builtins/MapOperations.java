package vtmc.vm.interpreter.builtins;

import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.MapShape;

/** The methods of maps. */
public final class MapOperations {
  private MapOperations() {}

  public static @Nullable Object get(
      Access access, MapShape shape, MapObject map, @Nullable Object key) {
    int entry = map.find(access, shape, key);
    return entry == MapObject.ABSENT ? null : map.value(access, shape, entry);
  }

  public static boolean contains(
      Access access, MapShape shape, MapObject map, @Nullable Object key) {
    return map.find(access, shape, key) != MapObject.ABSENT;
  }

  public static @Nullable Object remove(
      Access access, MapShape shape, MapObject map, @Nullable Object key) {
    return map.remove(access, shape, key);
  }

  public static long length(Access access, MapShape shape, MapObject map) {
    return map.size(access);
  }

  public static boolean isEmpty(Access access, MapShape shape, MapObject map) {
    return map.size(access) == 0;
  }

  public static ListObject keys(Access access, MapShape shape, MapObject map) {
    return map.keys(access, shape);
  }

  public static ListObject values(Access access, MapShape shape, MapObject map) {
    return map.values(access, shape);
  }

  public static void clear(Access access, MapShape shape, MapObject map) {
    map.clear(access, shape);
  }
}
