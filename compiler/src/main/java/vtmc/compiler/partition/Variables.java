package vtmc.compiler.partition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Construct;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;
import vtmc.compiler.source.Span;

/** All of a program's variables, by what stands for them in its code. */
final class Variables {
  private final Span somewhere;
  private final Map<Global, Variable> globals = new LinkedHashMap<>();
  private final Map<EntityType, List<Variable>> fields = new LinkedHashMap<>();
  private final List<Variable> collections = new ArrayList<>();
  private final IdentityHashMap<Expr, Variable> byOrigin = new IdentityHashMap<>();

  Variables(Program program, List<Expr> origins) {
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
    for (Construct construct : program.constructs()) {
      construct.cells().forEach(cell -> fields(cell).getFirst().span = construct.span());
    }
    for (Expr origin : origins) {
      Variable variable = collection(origin);
      collections.add(variable);
      byOrigin.put(origin, variable);
    }
  }

  private void declare(Stmt statement) {
    switch (statement) {
      case Stmt.Initialize(Expr.GlobalVariable e, _) -> global(e.global()).span = e.span();
      case Stmt.SetParam s -> global(s.param().global()).span = s.param().span();
      case Stmt.Initialize(Expr.Member e, _) -> {
        field(Member.of(e)).span = e.span();
        if (e.field().late()) {
          progress((EntityType) e.owner().type()).span = e.span();
        }
      }
      default -> {}
    }
  }

  private static Variable collection(Expr origin) {
    Span span =
        switch (origin) {
          case Expr.NewList e -> e.span();
          case Expr.NewMap e -> e.span();
          default -> ((Expr.BuiltinCall) origin).span();
        };
    Variable.Kind kind =
        switch (origin.type()) {
          case Type.ListOf _ -> Variable.Kind.LIST;
          case Type.MapOf _ -> Variable.Kind.MAP;
          default -> Variable.Kind.STREAM;
        };
    return new Variable(kind, "a " + origin.type(), true, span);
  }

  Variable describe(Global global) {
    return new Variable(Variable.Kind.GLOBAL, global.name(), global.mutable(), somewhere);
  }

  Variable global(Global global) {
    return requireNonNull(globals.get(global));
  }

  /** A field of an entity. */
  Variable field(Member member) {
    return fields((EntityType) member.type()).get(member.index());
  }

  /** The hidden last field of an entity with late fields, which says how many of them are set. */
  Variable progress(EntityType type) {
    return fields(type).getLast();
  }

  List<Variable> fields(EntityType type) {
    return fields.computeIfAbsent(type, this::describe);
  }

  private List<Variable> describe(EntityType type) {
    List<Variable> all = new ArrayList<>();
    for (Field field : type.fields()) {
      String name = new Member(type, field.index()).toString();
      all.add(new Variable(Variable.Kind.FIELD, name, field.mutable() || field.late(), somewhere));
    }
    if (type.fields().stream().anyMatch(Field::late)) {
      all.add(new Variable(Variable.Kind.FIELD, type + ".(fields set)", true, somewhere));
    }
    all.forEach(variable -> variable.owner = type);
    return all;
  }

  Variable collection(int origin) {
    return collections.get(origin);
  }

  List<Variable> collections(BitSet origins) {
    return origins.stream().mapToObj(collections::get).toList();
  }

  @Nullable Variable madeBy(Expr expression) {
    return byOrigin.get(expression);
  }

  List<Variable> all() {
    List<Variable> all = new ArrayList<>(globals.values());
    fields.values().forEach(all::addAll);
    all.addAll(collections);
    return all;
  }
}
