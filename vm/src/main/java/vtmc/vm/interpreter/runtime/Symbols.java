package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.vm.interpreter.values.SlotLayout;

/**
 * What all forms and both tiers of a program's code must agree on: its events and processes, the
 * places at which they wait, its constructs and its storage. Code is built while holding this
 * object's monitor, since any thread may come to need some.
 */
public final class Symbols {
  private final VariableStorage storage;
  private final List<ParallelConstruct> constructs;
  private final Map<Function, EventCode> events = new HashMap<>();
  private final Map<String, Integer> names = new HashMap<>();

  public Symbols(Program program, VariableStorage storage) {
    this.storage = storage;
    this.constructs = program.constructs();
    add(program.functions());
  }

  /** Takes further functions of a program that grows. */
  public void add(List<Function> functions) {
    for (Function function : functions) {
      if (function.isCut() || function.kind() == Function.Kind.EVENT) {
        event(function);
      }
    }
  }

  public VariableStorage storage() {
    return storage;
  }

  /** How many different names the program's events and processes have. */
  public int eventNames() {
    return names.size();
  }

  public Collection<EventCode> events() {
    return events.values();
  }

  /** Of an event, or of a function that can wait. */
  public EventCode event(Function function) {
    EventCode code = events.get(function);
    if (code == null) {
      String name = EventCode.keyName(function);
      names.putIfAbsent(name, names.size());
      code = new EventCode(function, requireNonNull(names.get(name)), storage.counter(function));
      events.put(function, code);
    }
    return code;
  }

  /** Where the first step of a process enters. Its locals are the arguments. */
  public ResumePoint beginning(Function process) {
    EventCode code = event(process);
    return new ResumePoint(code, 0, code.arguments(), process.span(), false);
  }

  /** Where a later step enters. */
  public ResumePoint point(Function process, Stmt.Pause pause) {
    return new ResumePoint(
        event(process),
        pause.number(),
        SlotLayout.ofLocals(pause.live()),
        switch (pause.cause()) {
          case Expr.BuiltinCall call -> call.span();
          case Expr.Wait wait -> wait.span();
          default -> process.span();
        },
        pause.cause() instanceof Expr.BuiltinCall);
  }

  /** A construct's place among those of the program. */
  public int number(ParallelConstruct construct) {
    int number = 0;
    while (constructs.get(number).body() != construct.body()) {
      number++;
    }
    return number;
  }
}
