package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Format;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.CollectionObject;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.Layout;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.Plan;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.interpreter.values.Printer;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.interpreter.values.Refusal;
import vtmc.vm.interpreter.values.Texts;

/** Expressions that make a new value. No other task can reach it yet, so it is filled directly. */
final class Creations {
  private Creations() {}

  /** Counts what a creation allocates, where it is speculative. */
  static final class Counted extends ExprNode {

    private final Site site;
    private final int slots;
    @Child private ExprNode creation;

    Counted(ExprNode creation, int slots, Site site) {
      this.creation = creation;
      this.slots = slots;
      this.site = site;
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      site.access(frame).beforeAllocating(Access.OBJECT_OVERHEAD + slots);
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
    private final Kind kind;
    @Children private final ExprNode[] elements;

    NewList(Kind kind, ExprNode[] elements) {
      this.kind = kind;
      this.elements = elements;
    }

    @Override
    @ExplodeLoop
    Object execute(VirtualFrame frame) {
      ListObject list = ListObject.ofLength(kind, elements.length);
      for (int i = 0; i < elements.length; i++) {
        list.set(Access.DIRECT, kind, i, elements[i].execute(frame));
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
    private final Plan plan;
    @Child private ExprNode collection;

    Planned(ExprNode collection, Plan plan) {
      this.collection = collection;
      this.plan = plan;
    }

    @Override
    Object execute(VirtualFrame frame) {
      CollectionObject made = (CollectionObject) collection.executeValue(frame);
      Site.context(frame).plan(made, plan);
      return made;
    }
  }

  static final class NewRecord extends ExprNode {
    private final Layout layout;
    @Children private final ExprNode[] fields;

    NewRecord(Layout layout, ExprNode[] fields) {
      this.layout = layout;
      this.fields = fields;
    }

    @Override
    @ExplodeLoop
    Object execute(VirtualFrame frame) {
      RecordValue value = new RecordValue(layout);
      for (int i = 0; i < fields.length; i++) {
        layout.slot(i).store(Access.DIRECT, value, fields[i].execute(frame));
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
      return Site.context(frame).newEntity(population);
    }
  }

  static final class Text extends ExprNode {
    /** How one part is shown. */
    record Style(Type type, Format format) {}

    private final Site site;

    @CompilationFinal(dimensions = 1)
    private final Style[] styles;

    @Children private final ExprNode[] parts;

    Text(ExprNode[] parts, Style[] styles, Site site) {
      this.parts = parts;
      this.styles = styles;
      this.site = site;
    }

    @Override
    Object execute(VirtualFrame frame) {
      try {
        String[] texts = texts(frame);
        return parts.length == 1 ? texts[0] : Texts.join(site.access(frame), texts);
      } catch (Refusal refusal) {
        throw site.fault(frame, refusal);
      }
    }

    @ExplodeLoop
    private String[] texts(VirtualFrame frame) {
      String[] texts = new String[parts.length];
      for (int i = 0; i < parts.length; i++) {
        Object value = parts[i].execute(frame);
        texts[i] = Printer.format(site.access(frame), styles[i].type(), value, styles[i].format());
      }
      return texts;
    }
  }
}
