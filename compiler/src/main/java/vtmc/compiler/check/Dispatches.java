package vtmc.compiler.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.dispatch.DispatchSite;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Variants;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;

/** The calls whose code a value picks, and all the code that each could pick. */
final class Dispatches {
  /** A function type, or one member of an interface. */
  private record Family(Type type, String member) {}

  private record Use(RecordType type, Function code) {}

  private final CheckerState context;
  private final List<DispatchSite> sites = new ArrayList<>();
  private final Map<Family, Map<Composite, Function>> targets = new LinkedHashMap<>();
  private final Map<Use, RecordType> variants = new HashMap<>();
  private final Map<RecordType, Function> codeOfVariant = new HashMap<>();

  /** The entities that have an interface, and that some code makes. */
  private final List<TypeInstance> made = new ArrayList<>();

  Dispatches(CheckerState context) {
    this.context = context;
  }

  List<DispatchSite> sites() {
    return sites;
  }

  /** The function value that calls {@code code} with what it keeps, and then its arguments. */
  Expr functionValue(RecordType type, Function code, List<Expr> kept, Scope scope) {
    Use use = new Use(type, code);
    RecordType variant = variants.get(use);
    if (variant == null) {
      Map<Composite, Function> family = family(new Family(type, ""));
      RecordType added = RecordType.variant(code.name(), family.size());
      for (Local parameter : code.parameters().subList(0, kept.size())) {
        added.addField(parameter.name(), parameter.type());
      }
      codeOfVariant.put(added, code);
      if (!scope.isOpaque()) {
        variants.put(use, added);
        family.put(added, code);
        context.undoLog().add(() -> family.remove(variants.remove(use)));
      }
      variant = added;
    }
    return Variants.make(type, variant, kept);
  }

  /** The making of a function value, if the expression is just that. */
  Expr.@Nullable NewRecord madeInPlace(Expr value) {
    return value instanceof Expr.Cast(Expr.NewRecord record, _)
            && codeOfVariant.containsKey(record.type())
        ? record
        : null;
  }

  /** Calls the first of the values with the others. */
  Expr call(List<Expr> values, Span span, Scope scope) {
    Expr.NewRecord known = madeInPlace(values.getFirst());
    if (known != null) {
      List<Expr> arguments = new ArrayList<>(known.fields().subList(1, known.fields().size()));
      arguments.addAll(values.subList(1, values.size()));
      return new Expr.Call(requireNonNull(codeOfVariant.get(known.type())), arguments, span);
    }
    RecordType type = (RecordType) values.getFirst().type();
    Function dispatcher = dispatcher(Function.Kind.FUNCTION, values, type.result(), span);
    return site(dispatcher, DispatchSite.Mode.CALL, new Family(type, ""), values, scope);
  }

  /** Calls or schedules a member of the interface of the first of the values. */
  Expr member(
      Declaration.Code member,
      DispatchSite.Mode mode,
      List<Expr> values,
      Type result,
      Span span,
      Scope scope) {
    Family family = new Family(values.getFirst().type(), member.name().text());
    if (!targets.containsKey(family)) {
      family(family);
      List.copyOf(made).forEach(entity -> addTarget(family, entity));
    }
    boolean waits = mode == DispatchSite.Mode.CALL && member.form() == Declaration.Form.PROCESS;
    Function.Kind kind = waits ? Function.Kind.PROCESS : Function.Kind.FUNCTION;
    return site(dispatcher(kind, values, result, span), mode, family, values, scope);
  }

  /** Is told of an entity when its constructor is first used. */
  void noteMade(TypeInstance entity) {
    EntityType type = (EntityType) entity.type();
    if (!type.interfaces().isEmpty() && !TypeFacts.mentionsOpaque(type)) {
      made.add(entity);
      context.undoLog().add(made::removeLast);
      List.copyOf(targets.keySet()).forEach(family -> addTarget(family, entity));
    }
  }

  /** A member that is missing, or of the wrong form, is reported with its entity. */
  private void addTarget(Family family, TypeInstance entity) {
    EntityType type = (EntityType) entity.type();
    if (!(family.type() instanceof EntityType wanted && type.isA(wanted))) {
      return;
    }
    Function target =
        CheckAbandoned.attempt(
            () -> {
              Declaration.Code code = CheckAbandoned.ifAbsent(entity.method(family.member()));
              if (!code.typeParameters().isEmpty()) {
                throw new CheckAbandoned();
              }
              return context.instances().instance(code, entity, List.of(), code.span()).function();
            });
    if (target != null) {
      Map<Composite, Function> all = family(family);
      all.put(type, target);
      context.undoLog().add(() -> all.remove(type));
    }
  }

  private Map<Composite, Function> family(Family family) {
    return targets.computeIfAbsent(
        family,
        _ -> {
          context.undoLog().add(() -> targets.remove(family));
          return new LinkedHashMap<>();
        });
  }

  private static Function dispatcher(
      Function.Kind kind, List<Expr> values, Type result, Span span) {
    LocalNumbering frame = new LocalNumbering();
    List<Local> parameters =
        values.stream().map(value -> frame.temporary(value.type()).local()).toList();
    return Function.dispatcher(kind, parameters, result, span);
  }

  private Expr site(
      Function dispatcher, DispatchSite.Mode mode, Family family, List<Expr> values, Scope scope) {
    if (!scope.isOpaque()) {
      sites.add(new DispatchSite(dispatcher, mode, family(family)));
      context.undoLog().add(sites::removeLast);
    }
    List<Stmt> setup = new ArrayList<>();
    List<Expr> settled = values.stream().map(value -> scope.frame().settle(value, setup)).toList();
    return LocalNumbering.after(setup, new Expr.Call(dispatcher, settled, dispatcher.span()));
  }
}
