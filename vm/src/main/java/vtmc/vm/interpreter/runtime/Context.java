package vtmc.vm.interpreter.runtime;

import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Equality;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.kernel.Meter;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Runner;
import vtmc.vm.kernel.Task;
import vtmc.vm.random.Generator;
import vtmc.vm.random.Key;

/**
 * The state of the code that runs on one processor: its time, its random stream and how many
 * children it has made. Every event starts it afresh; that of top-level code lasts across runs. Its
 * thread writes it all the time, so it shares no cache line with anything else.
 */
public final class Context extends Access implements Runner {
  /** The unused longs at each end of {@link #counts}. */
  private static final int MARGIN = 8;

  /** The counter of new entities. Those of the events' names follow it. */
  private static final int ENTITIES = 0;

  private final boolean topLevel;
  private final Meter meter;

  /** For each counter, the {@link #stamp} at which it was last used and then its value. */
  private final long[] counts;

  private long stamp;
  private double now;
  private long keyHigh;
  private long keyLow;
  private long streamHigh;
  private long streamLow;
  private long overtime;

  // The JVM keeps fields of one size in the order in which they are declared.
  long after0;
  long after1;
  long after2;
  long after3;
  long after4;
  long after5;
  long after6;

  private Context(Processor processor, int eventNames, boolean topLevel) {
    super(processor);
    this.topLevel = topLevel;
    this.meter = processor.meter();
    this.counts = new long[2 * (MARGIN + 1 + eventNames)];
  }

  public static Context forEvents(Processor processor, int eventNames) {
    return new Context(processor, eventNames, false);
  }

  public static Context forTopLevel(Processor processor, int eventNames, long seed) {
    Context context = new Context(processor, eventNames, true);
    Key key = Key.root(seed);
    context.begin(0, key.high(), key.low());
    return context;
  }

  @Override
  public void run(Task task) {
    EventTask event = (EventTask) task;
    event.code().run(this, event);
  }

  public void begin(EventTask task) {
    begin(task.time(), task.keyHigh(), task.keyLow());
  }

  private void begin(double time, long high, long low) {
    stamp++;
    now = time;
    keyHigh = high;
    keyLow = low;
    streamHigh = high;
    streamLow = low;
  }

  public boolean isTopLevel() {
    return topLevel;
  }

  public Meter meter() {
    return meter;
  }

  public double now() {
    return now;
  }

  /** Moves top-level code on to the time at which a run ended. */
  public void advanceTo(double time) {
    now = time;
  }

  /** A copy of the running code's own stream, to be given back to {@link #keep}. */
  public Generator generator() {
    return new Generator(streamHigh, streamLow);
  }

  public void keep(Generator generator) {
    streamHigh = generator.high();
    streamLow = generator.low();
  }

  /** The key of the next event of this name that the running code schedules. */
  public Key nextChild(EventCode code) {
    return new Key(keyHigh, keyLow).child(code.name(), count(ENTITIES + 1 + code.nameIndex()));
  }

  public Entity newEntity(Population population) {
    return topLevel
        ? population.next()
        : population.unnumbered(Equality.mix(keyLow + count(ENTITIES)));
  }

  long countOvertime() {
    return ++overtime;
  }

  private long count(int counter) {
    int at = MARGIN + 2 * counter;
    long count = counts[at] == stamp ? counts[at + 1] : 0;
    counts[at] = stamp;
    counts[at + 1] = count + 1;
    return count;
  }
}
