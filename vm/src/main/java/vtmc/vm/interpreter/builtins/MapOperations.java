package vtmc.vm.interpreter.builtins;

import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.MapShape;

/** The methods of maps. */
final class MapOperations {
  private MapOperations() {}

  static Operation of(Expr.BuiltinCall call, Site site) {
    MapShape shape = new MapShape((Type.MapOf) call.arguments().getFirst().type());
    return switch (call.builtin()) {
      case MAP_GET ->
          (frame, a) -> {
            Access access = site.access(frame);
            int entry = a.map().find(access, shape, a.get(1));
            return entry == MapObject.ABSENT ? null : a.map().value(access, shape, entry);
          };
      case MAP_CONTAINS ->
          (frame, a) -> a.map().find(site.access(frame), shape, a.get(1)) != MapObject.ABSENT;
      case MAP_REMOVE -> (frame, a) -> a.map().remove(site.access(frame), shape, a.get(1));
      case MAP_LEN -> (frame, a) -> (long) a.map().size(site.access(frame));
      case MAP_IS_EMPTY -> (frame, a) -> a.map().size(site.access(frame)) == 0;
      case MAP_KEYS -> (frame, a) -> a.map().keys(site.access(frame), shape);
      case MAP_VALUES -> (frame, a) -> a.map().values(site.access(frame), shape);
      case MAP_CLEAR ->
          (frame, a) -> {
            a.map().clear(site.access(frame), shape);
            return null;
          };
      default -> throw new IllegalArgumentException(call.builtin().declared());
    };
  }
}
