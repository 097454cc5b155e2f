package vtmc.vm.interpreter.builtins;

import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.MapShape;
import vtmc.vm.interpreter.values.StateAccess;

/** The methods of maps. */
public final class MapOperations {
  private MapOperations() {}

  public static @Nullable Object get(
      StateAccess access, MapShape shape, MapObject map, @Nullable Object key) {
    int entry = map.find(access, shape, key);
    return entry == MapObject.ABSENT ? null : map.value(access, shape, entry);
  }

  public static boolean contains(
      StateAccess access, MapShape shape, MapObject map, @Nullable Object key) {
    return map.find(access, shape, key) != MapObject.ABSENT;
  }

  public static @Nullable Object remove(
      StateAccess access, MapShape shape, MapObject map, @Nullable Object key) {
    return map.remove(access, shape, key);
  }

  public static long length(StateAccess access, MapShape shape, MapObject map) {
    return map.size(access);
  }

  public static boolean isEmpty(StateAccess access, MapShape shape, MapObject map) {
    return map.size(access) == 0;
  }

  public static ListObject keys(StateAccess access, MapShape shape, MapObject map) {
    return map.keys(access, shape);
  }

  public static ListObject values(StateAccess access, MapShape shape, MapObject map) {
    return map.values(access, shape);
  }

  public static void clear(StateAccess access, MapShape shape, MapObject map) {
    map.clear(access, shape);
  }
}
