package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.DeferredWrite;
import vtmc.vm.interpreter.runtime.GlobalCell;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.CollectionObject;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.MapShape;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.interpreter.values.RuntimeChecks;
import vtmc.vm.interpreter.values.SlotAddress;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.Total;

/** Expressions that can also be assigned to. */
final class PlaceNodes {
  private PlaceNodes() {}

  static final class LocalVariable extends ExprNode {
    private final FrameSlot slot;

    LocalVariable(FrameSlot slot) {
      this.slot = slot;
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      return slot.load(frame);
    }

    @Override
    long executeLong(VirtualFrame frame) {
      return frame.getLongStatic(slot.index());
    }

    @Override
    double executeDouble(VirtualFrame frame) {
      return frame.getDoubleStatic(slot.index());
    }
  }

  /** Shared state. Its parts are evaluated once, and then serve any loads and stores. */
  abstract static class Place extends ExprNode {
    final CodeSite site;
    @Child ExprNode owner;
    @Child ExprNode key;

    Place(ExprNode owner, ExprNode key, CodeSite site) {
      this.owner = owner;
      this.key = key;
      this.site = site;
    }

    @Override
    final @Nullable Object execute(VirtualFrame frame) {
      return load(frame, owner.executeValue(frame), key.execute(frame));
    }

    abstract @Nullable Object load(VirtualFrame frame, Object owner, @Nullable Object key);

    abstract void store(
        VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value);

    /** Where a store would go, after all its checks. A map must have the key. */
    abstract SlotAddress locate(VirtualFrame frame, Object owner, @Nullable Object key);

    /** Holds a write back until the running task commits. */
    final void defer(
        VirtualFrame frame,
        Object owner,
        @Nullable Object key,
        DeferredWrite write,
        @Nullable Object value) {
      SlotAddress cell = locate(frame, owner, key);
      TaskContext context = CodeSite.context(frame);
      site.mark(frame);
      if (write.kind().isWord()) {
        write.holdWord(
            cell.object(), cell.slot(), write.kind().toWord(value), context, CodeSite.call(frame));
      } else {
        write.holdReference(cell.object(), cell.slot(), value, context);
      }
    }

    /** Stores the first value. */
    void initialize(
        VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      store(frame, owner, key, value);
    }
  }

  static final class GlobalVariable extends Place {
    private final GlobalCell cell;

    /** Whether it is read through its {@link Total}. */
    private final boolean total;

    GlobalVariable(GlobalCell cell, CodeSite site, boolean total) {
      super(new OperatorNodes.Constant(cell), new OperatorNodes.Constant(null), site);
      this.cell = cell;
      this.total = total;
    }

    @Override
    @Nullable Object load(VirtualFrame frame, Object owner, @Nullable Object key) {
      if (total) {
        ValueKind kind = cell.slot().kind();
        Total account = holder(frame).total(cell.slot().index(), kind);
        return kind.fromWord(site.access(frame).read(account, Total.EXACT));
      }
      try {
        return cell.get(CodeSite.simulation(frame), site.access(frame));
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }

    @Override
    void store(VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      cell.slot().store(site.access(frame), holder(frame), value);
    }

    @Override
    void initialize(
        VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      cell.initialize(CodeSite.simulation(frame), value);
    }

    @Override
    SlotAddress locate(VirtualFrame frame, Object owner, @Nullable Object key) {
      return new SlotAddress(holder(frame), cell.slot().index());
    }

    private GlobalCell.Holder holder(VirtualFrame frame) {
      try {
        return cell.holder(CodeSite.simulation(frame));
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }
  }

  /** A field that is set before other code can reach its owner. */
  static final class Member extends Place {
    private final SlotLayout.Slot slot;

    private final Class<? extends SlotObject> shape;

    Member(ExprNode owner, Class<? extends SlotObject> shape, SlotLayout.Slot slot, CodeSite site) {
      super(owner, new OperatorNodes.Constant(null), site);
      this.shape = shape;
      this.slot = slot;
    }

    @Override
    @Nullable Object load(VirtualFrame frame, Object owner, @Nullable Object key) {
      return slot.load(site.access(frame), object(owner));
    }

    @Override
    void store(VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      slot.store(site.access(frame), object(owner), value);
    }

    @Override
    void initialize(
        VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      slot.store(StateAccess.DIRECT, object(owner), value);
      if (owner instanceof Entity entity) {
        CollectionObject.join(entity, value);
      }
    }

    @Override
    SlotAddress locate(VirtualFrame frame, Object owner, @Nullable Object key) {
      return new SlotAddress(object(owner), slot.index());
    }

    private SlotObject object(Object owner) {
      return CompilerDirectives.castExact(owner, shape);
    }
  }

  /** Checks the partition's claim that an entity is the running task's own. */
  static final class OwnEntity extends ExprNode {
    @Child private ExprNode entity;

    OwnEntity(ExprNode entity) {
      this.entity = entity;
    }

    @Override
    Object execute(VirtualFrame frame) {
      Object value = entity.executeValue(frame);
      if (CodeSite.context(frame).isAwayFrom(value)) {
        throw CompilerDirectives.shouldNotReachHere("a task reached an entity that is not its own");
      }
      return value;
    }
  }

  /** A field of an entity that other code may reach before the field is set. */
  static final class LateMember extends Place {
    private final Field field;
    private final SlotLayout.Slot slot;
    private final int fieldsSet;

    /** The site from which to reach {@link #fieldsSet}. */
    private final CodeSite progress;

    LateMember(
        ExprNode owner, Population population, Field field, CodeSite site, CodeSite progress) {
      super(owner, new OperatorNodes.Constant(null), site);
      this.progress = progress;
      this.field = field;
      this.slot = population.layout().slot(field.index());
      this.fieldsSet = population.fieldsSetSlot();
    }

    @Override
    @Nullable Object load(VirtualFrame frame, Object owner, @Nullable Object key) {
      return slot.load(site.access(frame), ready(frame, owner));
    }

    @Override
    void store(VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      slot.store(site.access(frame), ready(frame, owner), value);
    }

    @Override
    void initialize(
        VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      slot.store(site.access(frame), (Entity) owner, value);
      progress.access(frame).setWord((Entity) owner, fieldsSet, field.index() + 1L);
    }

    @Override
    SlotAddress locate(VirtualFrame frame, Object owner, @Nullable Object key) {
      return new SlotAddress(ready(frame, owner), slot.index());
    }

    private Entity ready(VirtualFrame frame, Object owner) {
      Entity entity = (Entity) owner;
      try {
        RuntimeChecks.fieldIsSet(progress.access(frame).word(entity, fieldsSet), field);
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
      return entity;
    }
  }

  static final class ListElement extends Place {
    private final ValueKind kind;

    /** The site from which to read the list's length, and where its elements lie. */
    private final CodeSite header;

    ListElement(ExprNode list, ExprNode index, ValueKind kind, CodeSite site, CodeSite header) {
      super(list, index, site);
      this.kind = kind;
      this.header = header;
    }

    @Override
    @Nullable Object load(VirtualFrame frame, Object owner, @Nullable Object key) {
      ListObject list = (ListObject) owner;
      return site.access(frame).load(kind, list, slot(frame, list, key));
    }

    @Override
    void store(VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      ListObject list = (ListObject) owner;
      site.access(frame).store(kind, list, slot(frame, list, key), value);
    }

    @Override
    SlotAddress locate(VirtualFrame frame, Object owner, @Nullable Object key) {
      ListObject list = (ListObject) owner;
      return new SlotAddress(list, slot(frame, list, key));
    }

    private int slot(VirtualFrame frame, ListObject list, @Nullable Object key) {
      try {
        return list.checkedSlot((long) requireNonNull(key), header.access(frame), kind);
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }
  }

  static final class MapEntry extends Place {
    private final MapShape shape;

    /** The site of stores, which may allocate and so are always under the task's budget. */
    private final CodeSite growing;

    MapEntry(ExprNode map, ExprNode key, Type.MapOf type, CodeSite site, CodeSite growing) {
      super(map, key, site);
      this.shape = new MapShape(type);
      this.growing = growing;
    }

    @Override
    @Nullable Object load(VirtualFrame frame, Object owner, @Nullable Object key) {
      MapObject map = (MapObject) owner;
      return site.access(frame).load(shape.valueKind(), map, slot(frame, map, key));
    }

    @Override
    void store(VirtualFrame frame, Object owner, @Nullable Object key, @Nullable Object value) {
      try {
        ((MapObject) owner).put(growing.access(frame), shape, key, value);
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }

    @Override
    SlotAddress locate(VirtualFrame frame, Object owner, @Nullable Object key) {
      MapObject map = (MapObject) owner;
      return new SlotAddress(map, slot(frame, map, key));
    }

    private int slot(VirtualFrame frame, MapObject map, @Nullable Object key) {
      try {
        return map.valueSlot(key, site.access(frame), shape);
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }
  }
}
