package vtmc.compiler.partition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.FieldKey;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;
import vtmc.compiler.source.Span;

/** All of a program's variables, by what stands for them in its code. */
final class VariableTable {
  private final Span somewhere;
  private final Map<Global, StateVariable> globals = new LinkedHashMap<>();
  private final Map<EntityType, List<StateVariable>> fields = new LinkedHashMap<>();
  private final List<StateVariable> collections = new ArrayList<>();
  private final IdentityHashMap<Expr, StateVariable> byOrigin = new IdentityHashMap<>();

  VariableTable(Program program, List<Expr> origins) {
    somewhere = program.main().span();
    for (Global global : program.globals()) {
      globals.put(global, describe(global));
    }
    program.functions().forEach(f -> new Walk(this::declare, _ -> {}).through(f.body()));
    // Every partition of a program has the same variables, even of a type that is never made.
    Walk types =
        new Walk(
            expression -> {
              if (expression.type() instanceof EntityType type) {
                fields(type);
              }
            });
    program.functions().forEach(f -> types.through(f.body()));
    for (ParallelConstruct construct : program.constructs()) {
      construct.cells().forEach(cell -> fields(cell).getFirst().span = construct.span());
    }
    for (Expr origin : origins) {
      StateVariable variable = collection(origin);
      collections.add(variable);
      byOrigin.put(origin, variable);
    }
  }

  private void declare(Stmt statement) {
    switch (statement) {
      case Stmt.Initialize(Expr.GlobalVariable e, _) -> global(e.global()).span = e.span();
      case Stmt.SetParam s -> global(s.param().global()).span = s.param().span();
      case Stmt.Initialize(Expr.Member e, _) -> {
        field(FieldKey.of(e)).span = e.span();
        if (e.field().late()) {
          progress((EntityType) e.owner().type()).span = e.span();
        }
      }
      case Stmt.Compound _,
          Stmt.Loop _,
          Stmt.Jump _,
          Stmt.Initialize _,
          Stmt.Assign _,
          Stmt.Update _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Try _,
          Stmt.Pause _ -> {}
    }
  }

  private static StateVariable collection(Expr origin) {
    Span span =
        switch (origin) {
          case Expr.NewList e -> e.span();
          case Expr.NewMap e -> e.span();
          default -> ((Expr.BuiltinCall) origin).span();
        };
    StateVariable.Kind kind =
        switch (origin.type()) {
          case Type.ListOf _ -> StateVariable.Kind.LIST;
          case Type.MapOf _ -> StateVariable.Kind.MAP;
          case Type.Basic _,
              Type.OptionalOf _,
              Type.EnumType _,
              Type.Parameter _,
              RecordType _,
              EntityType _ ->
              StateVariable.Kind.STREAM;
        };
    return new StateVariable(kind, "a " + origin.type(), true, span);
  }

  StateVariable describe(Global global) {
    return new StateVariable(StateVariable.Kind.GLOBAL, global.name(), global.mutable(), somewhere);
  }

  StateVariable global(Global global) {
    return requireNonNull(globals.get(global));
  }

  /** A field of an entity. */
  StateVariable field(FieldKey member) {
    return fields((EntityType) member.type()).get(member.index());
  }

  /** The hidden last field of an entity with late fields, which says how many of them are set. */
  StateVariable progress(EntityType type) {
    return fields(type).getLast();
  }

  List<StateVariable> fields(EntityType type) {
    return fields.computeIfAbsent(type, this::describe);
  }

  private List<StateVariable> describe(EntityType type) {
    List<StateVariable> all = new ArrayList<>();
    for (Field field : type.fields()) {
      String name = new FieldKey(type, field.index()).toString();
      all.add(
          new StateVariable(
              StateVariable.Kind.FIELD, name, field.mutable() || field.late(), somewhere));
    }
    if (type.fields().stream().anyMatch(Field::late)) {
      all.add(new StateVariable(StateVariable.Kind.FIELD, type + ".(fields set)", true, somewhere));
    }
    all.forEach(variable -> variable.owner = type);
    return all;
  }

  StateVariable collection(int origin) {
    return collections.get(origin);
  }

  List<StateVariable> collections(BitSet origins) {
    return origins.stream().mapToObj(collections::get).toList();
  }

  @Nullable StateVariable madeBy(Expr expression) {
    return byOrigin.get(expression);
  }

  List<StateVariable> all() {
    List<StateVariable> all = new ArrayList<>(globals.values());
    fields.values().forEach(all::addAll);
    all.addAll(collections);
    return all;
  }
}
