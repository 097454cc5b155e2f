package vtmc.vm.interpreter.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Operands;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.DeferredWrite;
import vtmc.vm.interpreter.runtime.GlobalCell;
import vtmc.vm.interpreter.runtime.Globals;
import vtmc.vm.interpreter.runtime.SimulationState;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.interpreter.values.CollectionObject;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.MapShape;
import vtmc.vm.interpreter.values.RuntimeChecks;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;

/**
 * Writes reads and writes of state: globals, fields and elements, directly or through memory as
 * {@link AccessRoutes} says.
 */
final class PlaceWriter {

  private final MethodWriter method;
  private final Assembler out;
  private final VariableStorage storage;

  PlaceWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
    this.storage = method.generator.symbols().storage();
  }

  void read(Expr.Place place) {
    Class<?> type = JvmTypes.of(place.type());
    if (method.routes().isAwaited(place)) {
      method.context("awaitOldest", void.class);
    }
    if (method.routes().isTotal(place)) {
      new TotalWriter(method).read((Expr.GlobalVariable) place);
      return;
    }
    if (place instanceof Expr.GlobalVariable variable && !variable.global().mutable()) {
      GlobalCell cell = storage.cell(variable.global());
      GlobalCell.Holder holder = cell.knownHolder();
      if (holder != null) {
        out.value(cell.slot().load(StateAccess.DIRECT, holder), type);
        return;
      }
    }
    if (place instanceof Expr.Member member
        && !member.field().late()
        && method.routes().isDirect(member)) {
      method.expression(member.owner());
      DirectSlots.FIXED.load(out, slotOf(member), type);
    } else if (isPlainElement(place)) {
      Expr.Element element = (Expr.Element) place;
      method.push(element.collection(), element.index());
      plainElement(type, element.span());
    } else {
      locate(place, method.hold(Operands.of(place))).load();
    }
  }

  /** Pushes an element of a list, for a loop. */
  void element(Expr source, Type type, Runnable list, Runnable index, Span span) {
    if (method.routes().elementsAreDirect(source)) {
      list.run();
      index.run();
      plainElement(JvmTypes.of(type), span);
      return;
    }
    // The index is not checked again, since the loop reports a change of length in its own words.
    list.run();
    method.access(method.routes().headerIsDirect(source));
    out.object(ValueKind.of(type));
    index.run();
    out.code.l2i();
    out.callVirtual(
        ListObject.class, "slotOf", int.class, StateAccess.class, ValueKind.class, int.class);
    CheckedSlot.element(method, list, method.keep(int.class), type, false).load();
  }

  /** Replaces the list on the stack with its length, as a JVM int. */
  void length(boolean direct) {
    if (direct) {
      out.callVirtual(ListObject.class, "length", int.class);
    } else {
      method.context();
      out.callVirtual(ListObject.class, "length", int.class, StateAccess.class);
    }
  }

  void initialize(Expr.Place target, Expr value) {
    if (target instanceof Expr.GlobalVariable variable) {
      Runnable receiver =
          () -> {
            out.object(storage.cell(variable.global()));
            method.context("simulation", SimulationState.class);
          };
      method.push(receiver, List.of(value));
      out.box(JvmTypes.of(target.type()));
      out.callVirtual(
          GlobalCell.class, "initialize", void.class, SimulationState.class, Object.class);
    } else if (target instanceof Expr.Member member) {
      AccessRoutes outer = method.routes();
      method.follow(outer.initializing(member));
      List<Runnable> held = method.hold(List.of(member.owner(), value));
      method.follow(outer);
      initialize(member, held.getFirst(), held.getLast());
    } else {
      write(target, value, null);
    }
  }

  private void initialize(Expr.Member member, Runnable owner, Runnable value) {
    Field field = member.field();
    if (field.late()) {
      CheckedSlot.fixed(
              method, owner, slotOf(member), member.type(), method.routes().isDirect(member))
          .store(value);
      progress(member, owner).store(() -> out.code.loadConstant(field.index() + 1L));
      return;
    }
    CheckedSlot.fixed(method, owner, slotOf(member), member.type(), true).store(value);
    if (CollectionObject.class.isAssignableFrom(JvmTypes.of(member.type()))) {
      owner.run();
      value.run();
      out.callStatic(CollectionObject.class, "join", void.class, Entity.class, Object.class);
    }
  }

  void assign(Expr.Place target, Expr value) {
    write(target, value, method.routes().deferral(target, null, method.function().span()));
  }

  private void write(Expr.Place target, Expr value, @Nullable DeferredWrite deferral) {
    if (target instanceof Expr.LocalVariable variable) {
      method.expression(value);
      method.variables.store(method.variables.of(variable.local()));
      return;
    }
    List<Runnable> held = holdWith(target, value);
    if (deferral != null) {
      locate(target, held).defer(deferral, held.getLast());
    } else {
      write(target, held, held.getLast());
    }
  }

  void update(Stmt.Update update) {
    Expr.Place target = update.target();
    Class<?> type = JvmTypes.of(target.type());
    List<Runnable> held = holdWith(target, update.value());
    DeferredWrite deferral = method.routes().deferral(target, update.operator(), update.span());
    if (deferral != null) {
      locate(target, held).defer(deferral, held.getLast());
      return;
    }
    CheckedSlot slot =
        target instanceof Expr.LocalVariable || isPlainElement(target)
            ? null
            : locate(target, held);
    if (slot != null) {
      slot.load();
    } else if (target instanceof Expr.Element element) {
      held.get(0).run();
      held.get(1).run();
      plainElement(type, element.span());
    } else {
      method.expressions.write(target);
    }
    held.getLast().run();
    method.expressions.apply(update.operator(), type, update.span());
    if (target instanceof Expr.LocalVariable variable) {
      method.variables.store(method.variables.of(variable.local()));
    } else if (slot != null && !isEntry(target)) {
      slot.store(method.keep(type));
    } else {
      write(target, held, method.keep(type));
    }
  }

  /** Evaluates the parts of a target, and then a value. */
  private List<Runnable> holdWith(Expr.Place target, Expr value) {
    List<Expr> operands = new ArrayList<>(Operands.of(target));
    operands.add(value);
    return method.hold(operands);
  }

  private void write(Expr.Place target, List<Runnable> parts, Runnable value) {
    Class<?> type = JvmTypes.of(target.type());
    if (target instanceof Expr.Element entry
        && entry.collection().type() instanceof Type.MapOf map) {
      parts.get(0).run();
      // It may allocate, and so is always under the task's budget.
      method.access(false);
      out.object(new MapShape(map));
      parts.get(1).run();
      out.box(JvmTypes.of(entry.index().type()));
      value.run();
      out.box(type);
      method.site(entry.span());
      out.callVirtual(
          MapObject.class,
          "put",
          void.class,
          StateAccess.class,
          MapShape.class,
          Object.class,
          Object.class);
    } else if (isPlainElement(target)) {
      parts.get(0).run();
      parts.get(1).run();
      value.run();
      method.site(((Expr.Element) target).span());
      setPlainElement(out, type);
    } else {
      locate(target, parts).store(value);
    }
  }

  private static boolean isEntry(Expr.Place place) {
    return place instanceof Expr.Element element
        && element.collection().type() instanceof Type.MapOf;
  }

  private boolean isPlainElement(Expr.Place place) {
    return place instanceof Expr.Element && !isEntry(place) && method.routes().isDirect(place);
  }

  /** Replaces the list and the index on the stack with the element. */
  private void plainElement(Class<?> type, Span span) {
    method.site(span);
    out.callVirtual(
        ListObject.class,
        type.isPrimitive() ? "wordAt" : "referenceAt",
        Assembler.slotType(type),
        long.class);
    out.fromSlot(type);
  }

  /** Takes a list, an index and a value from the stack. */
  static void setPlainElement(Assembler out, Class<?> type) {
    out.toSlot(type);
    out.callVirtual(
        ListObject.class,
        type.isPrimitive() ? "setWordAt" : "setReferenceAt",
        void.class,
        long.class,
        Assembler.slotType(type));
  }

  /** Makes the checks of a place whose parts have been evaluated. A map must have the key. */
  private CheckedSlot locate(Expr.Place place, List<Runnable> parts) {
    boolean direct = method.routes().isDirect(place);
    return switch (place) {
      case Expr.GlobalVariable e -> global(e, direct);
      case Expr.Member e -> member(e, parts.getFirst(), direct);
      case Expr.Element e -> element(e, parts.get(0), parts.get(1), direct);
      case Expr.LocalVariable e -> throw new IllegalArgumentException(e + " is not shared");
    };
  }

  private CheckedSlot global(Expr.GlobalVariable variable, boolean direct) {
    SlotLayout.Slot slot = storage.cell(variable.global()).slot();
    boolean plain = direct || !variable.global().mutable();
    return CheckedSlot.fixed(method, holder(variable), slot, variable.type(), plain).inPart(0);
  }

  /** Checks that a variable is set, and gives what pushes its holder. */
  Runnable holder(Expr.GlobalVariable variable) {
    GlobalCell.Holder known = storage.cell(variable.global()).knownHolder();
    if (known != null) {
      return () -> out.object(known);
    }
    method.context("globals", Globals.class);
    out.object(variable.global());
    method.site(variable.span());
    out.callStatic(
        GlobalCell.class, "holderIn", GlobalCell.Holder.class, Globals.class, Global.class);
    return method.keep(GlobalCell.Holder.class);
  }

  private CheckedSlot member(Expr.Member member, Runnable owner, boolean direct) {
    if (member.field().late()) {
      progress(member, owner).load();
      out.object(member.field());
      method.site(member.span());
      out.callStatic(RuntimeChecks.class, "fieldIsSet", void.class, long.class, Field.class);
    }
    CheckedSlot slot = CheckedSlot.fixed(method, owner, slotOf(member), member.type(), direct);
    return member.owner().type() instanceof EntityType type
        ? slot.inPart(storage.population(type).groupOf(slotOf(member)))
        : slot;
  }

  /** The hidden word that says how many late fields are set. */
  private CheckedSlot progress(Expr.Member member, Runnable owner) {
    EntityType type = (EntityType) member.owner().type();
    SlotLayout.Slot slot =
        new SlotLayout.Slot(ValueKind.LONG, storage.population(type).fieldsSetSlot());
    return CheckedSlot.fixed(
        method, owner, slot, Basic.INT, method.routes().progressIsDirect(type));
  }

  private SlotLayout.Slot slotOf(Expr.Member member) {
    SlotLayout layout =
        member.owner().type() instanceof EntityType entity
            ? storage.population(entity).layout()
            : storage.layout((RecordType) member.owner().type());
    return layout.slot(member.field().index());
  }

  private CheckedSlot element(
      Expr.Element element, Runnable collection, Runnable index, boolean direct) {
    collection.run();
    index.run();
    if (element.collection().type() instanceof Type.MapOf map) {
      out.box(JvmTypes.of(element.index().type()));
      method.access(direct);
      out.object(new MapShape(map));
      method.site(element.span());
      out.callVirtual(
          MapObject.class, "valueSlot", int.class, Object.class, StateAccess.class, MapShape.class);
    } else {
      method.access(method.routes().headerIsDirect(element.collection()));
      out.object(ValueKind.of(element.type()));
      method.site(element.span());
      out.callVirtual(
          ListObject.class,
          "checkedSlot",
          int.class,
          long.class,
          StateAccess.class,
          ValueKind.class);
    }
    return CheckedSlot.element(method, collection, method.keep(int.class), element.type(), direct);
  }
}
