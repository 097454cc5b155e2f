package vtmc.compiler.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.TypeName;

/** Turns types as they are written into types. */
final class TypeResolver {
  private static final Map<String, Type> BASIC = basics();

  private final CheckerState context;
  private final IdentityHashMap<Declaration, Type.EnumType> enums = new IdentityHashMap<>();
  private final IdentityHashMap<Declaration, Map<String, Integer>> indexes =
      new IdentityHashMap<>();
  private final Set<Type> goodKeys = new HashSet<>();

  TypeResolver(CheckerState context) {
    this.context = context;
  }

  private static Map<String, Type> basics() {
    Map<String, Type> basics = new HashMap<>();
    for (Basic basic : Basic.values()) {
      if (basic != Basic.VOID) {
        basics.put(basic.toString(), basic);
      }
    }
    return basics;
  }

  /** Whether the declaration only lists the methods of a type that the machine provides. */
  static boolean isBuiltIn(Declaration.Structure declaration) {
    String name = declaration.name().text();
    return declaration.span().source().library()
        && (BASIC.containsKey(name) || name.equals("List") || name.equals("Map"));
  }

  Type resolve(TypeName written, Map<String, Type> bindings) {
    Type type = plain(written, bindings);
    return written.optional() ? TypeFacts.optional(type) : type;
  }

  /** The result of a function, which is nothing if none is written. */
  Type result(@Nullable TypeName written, Map<String, Type> bindings) {
    return written == null ? Basic.VOID : resolve(written, bindings);
  }

  /** The type arguments of {@code name}, which takes {@code count} of them. */
  List<Type> arguments(Name name, int count, List<TypeName> written, Map<String, Type> bindings) {
    if (written.size() != count) {
      String takes = name.quoted() + " takes " + ErrorReporter.count(count, "type argument");
      throw context.errors().report(name.span(), takes + ", not " + written.size(), "");
    }
    List<Type> arguments = new ArrayList<>();
    for (TypeName argument : written) {
      arguments.add(resolve(argument, bindings));
    }
    return arguments;
  }

  private Type plain(TypeName written, Map<String, Type> bindings) {
    Name name = written.name();
    Type bound = bindings.get(name.text());
    Declaration declaration = bound == null ? context.names().type(name) : null;
    if (declaration instanceof Declaration.Structure structure) {
      List<Type> arguments =
          arguments(name, structure.typeParameters().size(), written.arguments(), bindings);
      return isBuiltIn(structure)
          ? builtIn(written, arguments)
          : context.instances().shape(structure, arguments, written.span()).type();
    }
    Type type =
        declaration instanceof Declaration.Enumeration enumeration
            ? enumType(enumeration)
            : bound != null ? bound : BASIC.get(name.text());
    if (type == null) {
      throw notAType(name, bindings.keySet());
    }
    arguments(name, 0, written.arguments(), bindings);
    return type;
  }

  private CheckAbandoned notAType(Name name, Set<String> parameters) {
    if (!context.names().value(name).isEmpty()) {
      return context.errors().report(name.span(), name.quoted() + " is not a type", "");
    }
    Set<String> known = new HashSet<>(BASIC.keySet());
    known.addAll(parameters);
    return context.names().unknown(name, true, known);
  }

  private Type builtIn(TypeName written, List<Type> arguments) {
    return switch (written.name().text()) {
      case "List" -> new Type.ListOf(arguments.getFirst());
      case "Map" -> {
        if (!written.span().source().library()) {
          requireKey(arguments.getFirst(), written.arguments().getFirst().span());
        }
        yield new Type.MapOf(arguments.getFirst(), arguments.getLast());
      }
      default -> Objects.requireNonNull(BASIC.get(written.name().text()));
    };
  }

  Type.EnumType enumType(Declaration.Enumeration declaration) {
    return enums.computeIfAbsent(
        declaration,
        _ ->
            new Type.EnumType(
                declaration.name().text(), declaration.values().stream().map(Name::text).toList()));
  }

  /** The place of a value in its enum, or -1. */
  int indexOf(Declaration.Enumeration declaration, Name value) {
    Map<String, Integer> places = indexes.computeIfAbsent(declaration, _ -> new HashMap<>());
    if (places.isEmpty()) {
      declaration.values().forEach(name -> places.putIfAbsent(name.text(), places.size()));
    }
    return places.getOrDefault(value.text(), -1);
  }

  /** Refuses a type that cannot be a map's key. The test waits until records have their fields. */
  void requireKey(Type key, Span span) {
    context.instances().later(context.errors().origin(), () -> testKey(key, span));
  }

  private void testKey(Type key, Span span) {
    Set<Type> seen = new HashSet<>();
    Deque<Type> parts = new ArrayDeque<>(List.of(key));
    while (!parts.isEmpty()) {
      Type part = TypeFacts.present(parts.pop());
      if (part instanceof RecordType record) {
        if (!goodKeys.contains(part) && seen.add(part)) {
          parts.addAll(context.instances().shapeOf(record).parameterTypes());
        }
      } else if (!canBePartOfKey(part)) {
        throw context
            .errors()
            .report(
                span,
                key + " cannot be the key of a map" + (seen.isEmpty() ? "" : ": it holds " + part),
                "a key is a number, bool, string, enum or entity, or a record or optional of these");
      }
    }
    goodKeys.addAll(seen);
  }

  /** Says nothing of what a record or an optional holds. */
  private static boolean canBePartOfKey(Type type) {
    return switch (type) {
      case Basic basic ->
          basic == Basic.BOOL || basic == Basic.PROCESS || TypeFacts.isOrdered(basic);
      case Type.ListOf _, Type.MapOf _ -> false;
      case Type.OptionalOf _, Type.EnumType _, Type.Parameter _, RecordType _, EntityType _ -> true;
    };
  }
}
