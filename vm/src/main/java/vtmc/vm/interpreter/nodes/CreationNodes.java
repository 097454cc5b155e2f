package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Format;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.CollectionLayout;
import vtmc.vm.interpreter.values.CollectionObject;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.interpreter.values.ValuePrinter;

/** Expressions that make a new value. No other task can reach it yet, so it is filled directly. */
final class CreationNodes {
  private CreationNodes() {}

  /** Counts what a creation allocates, where it is speculative. */
  static final class Counted extends ExprNode {

    private final CodeSite site;
    private final int slots;
    @Child private ExprNode creation;

    Counted(ExprNode creation, int slots, CodeSite site) {
      this.creation = creation;
      this.slots = slots;
      this.site = site;
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      site.access(frame).beforeAllocating(StateAccess.OBJECT_OVERHEAD + slots);
      return creation.execute(frame);
    }
  }

  static final class NewRange extends ExprNode {
    private final boolean inclusive;
    @Child private ExprNode from;
    @Child private ExprNode to;

    NewRange(ExprNode from, ExprNode to, boolean inclusive) {
      this.from = from;
      this.to = to;
      this.inclusive = inclusive;
    }

    @Override
    Object execute(VirtualFrame frame) {
      return new Range(from.executeLong(frame), to.executeLong(frame), inclusive);
    }
  }

  static final class NewList extends ExprNode {
    private final ValueKind kind;
    @Children private final ExprNode[] elements;

    NewList(ValueKind kind, ExprNode[] elements) {
      this.kind = kind;
      this.elements = elements;
    }

    @Override
    @ExplodeLoop
    Object execute(VirtualFrame frame) {
      ListObject list = ListObject.ofLength(kind, elements.length);
      for (int i = 0; i < elements.length; i++) {
        list.set(StateAccess.DIRECT, kind, i, elements[i].execute(frame));
      }
      return list;
    }
  }

  static final class NewMap extends ExprNode {
    @Override
    Object execute(VirtualFrame frame) {
      return new MapObject();
    }
  }

  /** Gives a new collection its plan. */
  static final class Planned extends ExprNode {
    private final CollectionLayout plan;
    @Child private ExprNode collection;

    Planned(ExprNode collection, CollectionLayout plan) {
      this.collection = collection;
      this.plan = plan;
    }

    @Override
    Object execute(VirtualFrame frame) {
      CollectionObject made = (CollectionObject) collection.executeValue(frame);
      CodeSite.context(frame).plan(made, plan);
      return made;
    }
  }

  static final class NewRecord extends ExprNode {
    private final SlotLayout layout;
    @Children private final ExprNode[] fields;

    NewRecord(SlotLayout layout, ExprNode[] fields) {
      this.layout = layout;
      this.fields = fields;
    }

    @Override
    @ExplodeLoop
    Object execute(VirtualFrame frame) {
      RecordValue value = new RecordValue(layout);
      for (int i = 0; i < fields.length; i++) {
        layout.slot(i).store(StateAccess.DIRECT, value, fields[i].execute(frame));
      }
      return value;
    }
  }

  static final class NewEntity extends ExprNode {
    private final Population population;

    NewEntity(Population population) {
      this.population = population;
    }

    @Override
    Object execute(VirtualFrame frame) {
      return CodeSite.context(frame).newEntity(population);
    }
  }

  static final class Text extends ExprNode {
    /** How one part is shown. */
    record Style(Type type, Format format) {}

    private final CodeSite site;

    @CompilationFinal(dimensions = 1)
    private final Style[] styles;

    @Children private final ExprNode[] parts;

    Text(ExprNode[] parts, Style[] styles, CodeSite site) {
      this.parts = parts;
      this.styles = styles;
      this.site = site;
    }

    @Override
    Object execute(VirtualFrame frame) {
      try {
        String[] texts = texts(frame);
        return parts.length == 1 ? texts[0] : BoundedStrings.join(site.access(frame), texts);
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }

    @ExplodeLoop
    private String[] texts(VirtualFrame frame) {
      String[] texts = new String[parts.length];
      for (int i = 0; i < parts.length; i++) {
        Object value = parts[i].execute(frame);
        texts[i] =
            ValuePrinter.format(site.access(frame), styles[i].type(), value, styles[i].format());
      }
      return texts;
    }
  }
}
