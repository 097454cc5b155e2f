package vtmc.vm.interpreter.values;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;

/** Finds the lists and maps that printing or comparing a value would read. */
public final class CollectionsInside {
  private record Part(Type type, Object value) {}

  private final StateAccess access;
  private final Deque<Part> open = new ArrayDeque<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<CollectionObject> found = new ArrayList<>();

  private CollectionsInside(StateAccess access) {
    this.access = access;
  }

  public static List<CollectionObject> of(StateAccess access, Type type, @Nullable Object value) {
    CollectionsInside search = new CollectionsInside(access);
    search.meet(type, value);
    while (!search.open.isEmpty()) {
      search.enter(search.open.pop());
    }
    return search.found;
  }

  private void meet(Type type, @Nullable Object value) {
    if ((value instanceof CollectionObject || value instanceof RecordValue) && seen.add(value)) {
      open.push(new Part(Type.present(type), value));
    }
  }

  private void enter(Part part) {
    access.tick();
    switch (part.type) {
      case Type.ListOf list -> {
        found.add((ListObject) part.value);
        meetAll(list.element(), (ListObject) part.value, access);
      }
      case Type.MapOf type -> {
        MapObject map = (MapObject) part.value;
        found.add(map);
        meetAll(type.value(), map.values(access, new MapShape(type)), StateAccess.DIRECT);
      }
      case RecordType type -> {
        RecordValue record = (RecordValue) part.value;
        for (Field field : record.exactType(type).fields()) {
          meet(field.type(), record.get(field));
        }
      }
      default -> throw new IllegalArgumentException(part.type + " holds no collection");
    }
  }

  private void meetAll(Type element, ListObject list, StateAccess way) {
    ValueKind kind = ValueKind.of(element);
    for (int i = kind.isWord() ? 0 : list.length(way); i > 0; i--) {
      meet(element, list.get(way, kind, i - 1));
    }
  }
}
