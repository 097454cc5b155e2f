package vtmc.vm.interpreter.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.random.ParameterException;
import vtmc.vm.stats.StatisticException;

/**
 * The places in one generated method at which something can fail. The method keeps the number of
 * the latest in a local, and has one handler, which asks here. So an operation needs no place to
 * refuse, and a call needs no {@link CallChain} unless an error passes through it.
 */
public final class SiteTable {
  /** The number for code that cannot fail by itself. */
  static final int NONE = 0;

  /** A place, with the function that is called there, if any. */
  record Row(Span span, @Nullable Function callee) {}

  private final List<Row> rows = new ArrayList<>();

  SiteTable(Function function) {
    rows.add(new Row(function.span(), null));
  }

  int add(Span span, @Nullable Function callee) {
    rows.add(new Row(span, callee));
    return rows.size() - 1;
  }

  boolean isEmpty() {
    return rows.size() == 1;
  }

  /** What a method that does not know its calls throws, when this is thrown at one of its sites. */
  public static RuntimeException pass(RuntimeException thrown, SiteTable table, int site) {
    Row row = table.rows.get(site);
    if (thrown instanceof ValueException
        || thrown instanceof ParameterException
        || thrown instanceof StatisticException) {
      return new PropagatingFault(row.span(), thrown);
    }
    if (thrown instanceof PropagatingFault rising && row.callee() != null) {
      rising.leave(row);
    }
    return thrown;
  }

  /** The same for a method that knows them. */
  public static RuntimeException finish(
      RuntimeException thrown, SiteTable table, int site, @Nullable CallChain call) {
    RuntimeException passed = pass(thrown, table, site);
    return passed instanceof PropagatingFault rising ? rising.under(call) : passed;
  }
}
