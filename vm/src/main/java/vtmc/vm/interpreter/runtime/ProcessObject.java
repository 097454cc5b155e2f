package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Identified;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.kernel.Task;
import vtmc.vm.random.Key;

/**
 * A process: one object that is the program's {@code Process}, the handle of all its steps, and the
 * holder of all that lasts from one step to the next. Nothing lists the processes, so one that has
 * ended is garbage unless the program keeps it.
 *
 * <p>Where nothing is speculative, what every step does goes straight to the fields that hold the
 * slots. The JVM's first compiler would otherwise reach each through three calls.
 */
public final class ProcessObject extends Identified {
  /** The words after {@link Task#STATE}, which {@link Phase} describes. */
  static final int STREAM_HIGH = 1;

  static final int STREAM_LOW = 2;
  private static final int WORDS = 3;

  /** The innermost {@link SavedFrame}. */
  static final int FRAME = 0;

  /** Null, or how many children of each name it has made, in an array that never changes. */
  static final int CHILDREN = 1;

  /** Null, or a list of the reasons that it has yet to be given. */
  private static final int INTERRUPTS = 2;

  /** Null, or a list of {@link Joiner}s. */
  private static final int JOINERS = 3;

  private static final int REFERENCES = 4;

  /** A process that waits for this one's end, for as long as it stays in {@code state}. */
  private record Joiner(ProcessObject process, long state) {
    boolean stillWaits(Access access) {
      return process.state(access) == state;
    }
  }

  private final EventCode code;
  private final @Nullable Entity home;
  private final long keyHigh;

  private ProcessObject(SavedFrame arguments, Key key, @Nullable Entity home) {
    super(WORDS, REFERENCES, key.low());
    this.code = arguments.point().code();
    this.home = home;
    this.keyHigh = key.high();
    word1 = keyHigh;
    word2 = key.low();
    reference0 = arguments;
  }

  /**
   * Makes a process from a frame at the beginning of {@code code}, and schedules its first step.
   */
  public static ProcessObject start(
      Context context, EventCode code, SavedFrame arguments, double time, long priority) {
    Entity home = code.home() < 0 ? null : (Entity) arguments.reference(code.home());
    ProcessObject process = new ProcessObject(arguments, context.nextChild(code), home);
    return ((Step) context.schedule(new Step.First(process, arguments, time, priority))).process();
  }

  public Function function() {
    return code.function();
  }

  @Override
  protected void blame() {
    code.blame();
  }

  @Nullable Entity home() {
    return home;
  }

  long keyHigh() {
    return keyHigh;
  }

  long keyLow() {
    return identity();
  }

  @Override
  protected boolean restsLong() {
    return true;
  }

  private long state(Access access) {
    return access.isDirect() ? word0 : access.word(this, Task.STATE);
  }

  private void setState(Access access, long state) {
    if (access.isDirect()) {
      word0 = state;
    } else {
      access.setWord(this, Task.STATE, state);
    }
  }

  SavedFrame frame(Access access) {
    return (SavedFrame)
        requireNonNull(access.isDirect() ? reference0 : access.load(Kind.OBJECT, this, FRAME));
  }

  void setFrame(Access access, SavedFrame frame) {
    if (access.isDirect()) {
      reference0 = frame;
    } else {
      access.store(Kind.OBJECT, this, FRAME, frame);
    }
  }

  public boolean isAlive(Access access) {
    return !Phase.ENDED.holdsIn(state(access));
  }

  public boolean resume(Context context) {
    long state = state(context);
    boolean suspended = Phase.SUSPENDED.holdsIn(state);
    if (suspended) {
      enter(context, Phase.WOKEN.after(state), context.now(), 0);
    }
    return suspended;
  }

  /** Interrupts a process other than the running one. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public void interrupt(Context context, String reason) {
    long state = state(context);
    if (!Phase.ENDED.holdsIn(state)) {
      append(context, INTERRUPTS, reason);
      if (!Phase.INTERRUPTED.holdsIn(state)) {
        enter(context, Phase.INTERRUPTED.after(state), context.now(), 0);
      }
    }
  }

  /** Withdraws any pending step, and schedules the next unless its time is inf. */
  void enter(Context context, long state, double time, long priority) {
    setState(context, state);
    if (time < Double.POSITIVE_INFINITY) {
      context.schedule(new Step(this, state, time, priority));
    }
  }

  boolean hasInterrupts(Access access) {
    return (access.isDirect() ? reference2 : list(access, INTERRUPTS)) != null;
  }

  /** Takes the reason of the earliest interrupt. */
  String takeInterrupt(Access access) {
    ListObject reasons = (ListObject) requireNonNull(access.load(Kind.OBJECT, this, INTERRUPTS));
    int length = reasons.length(access);
    if (length == 1) {
      access.store(Kind.OPTIONAL, this, INTERRUPTS, null);
    }
    return (String) requireNonNull(reasons.remove(access, Kind.OBJECT, length, 0));
  }

  /** Has this process's end wake another, if that is then still in {@code state}. */
  void addJoiner(Access access, ProcessObject joiner, long state) {
    int length = append(access, JOINERS, new Joiner(joiner, state));
    // Those that were interrupted are dropped in bulk, which takes constant time for each.
    if (length >= 16 && Integer.bitCount(length) == 1) {
      List<Joiner> waiting = joiners(access);
      if (2 * waiting.size() <= length) {
        clear(access, JOINERS);
        waiting.forEach(kept -> append(access, JOINERS, kept));
      }
    }
  }

  private List<Joiner> joiners(Access access) {
    ListObject all = list(access, JOINERS);
    if (all == null) {
      return List.of();
    }
    List<Joiner> waiting = new ArrayList<>();
    int length = all.length(access);
    for (int i = 0; i < length; i++) {
      if (all.get(access, Kind.OBJECT, i) instanceof Joiner joiner && joiner.stillWaits(access)) {
        waiting.add(joiner);
      }
    }
    return waiting;
  }

  /** Ends the process in its last step, whose ticket is given, and wakes those that joined it. */
  void end(Context context, long ticket) {
    setState(context, Phase.ENDED.after(ticket));
    if (context.isDirect() && reference3 == null) {
      reference0 = null;
      reference1 = null;
      reference2 = null;
      return;
    }
    if (list(context, JOINERS) != null) {
      for (Joiner joiner : joiners(context)) {
        joiner.process().enter(context, Phase.WOKEN.after(joiner.state()), context.now(), 0);
      }
    }
    for (int slot = 0; slot < REFERENCES; slot++) {
      clear(context, slot);
    }
  }

  private void clear(Access access, int slot) {
    if (access.load(Kind.OPTIONAL, this, slot) != null) {
      access.store(Kind.OPTIONAL, this, slot, null);
    }
  }

  private @Nullable ListObject list(Access access, int slot) {
    return (ListObject) access.load(Kind.OPTIONAL, this, slot);
  }

  /** Adds to the list in a slot, and gives its new length. */
  private int append(Access access, int slot, Object element) {
    ListObject list = list(access, slot);
    if (list == null) {
      list = ListObject.ofLength(Kind.OBJECT, 1);
      list.set(Access.DIRECT, Kind.OBJECT, 0, element);
      access.store(Kind.OPTIONAL, this, slot, list);
      return 1;
    }
    int length = list.length(access);
    list.insert(access, Kind.OBJECT, length, length, element);
    return length + 1;
  }
}
