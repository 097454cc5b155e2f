package peers;

import java.util.SplittableRandom;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.Henriksen;

/**
 * PHOLD for SSJ. Its arguments are the horizon and the turns of work, and it prints what
 * bench/models/phold.vtm does. An event schedules its own object again, so the model allocates
 * nothing.
 */
final class SsjPhold {
  private static final int ENTITIES = 1024;
  private static final int POPULATION = 16;
  private static final double REMOTE = 0.25;
  private static final int MARKS = 1000;

  private final Simulator simulator = new Simulator(new Henriksen());
  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] events = new long[ENTITIES];
  private final long[] noise = new long[ENTITIES];
  private final double horizon;
  private final int work;

  private SsjPhold(double horizon, int work) {
    this.horizon = horizon;
    this.work = work;
  }

  public static void main(String[] args) {
    new SsjPhold(Double.parseDouble(args[0]), Integer.parseInt(args[1])).run();
  }

  private void run() {
    simulator.init();
    for (int site = 0; site < ENTITIES; site++) {
      noise[site] = site + 1L;
      for (int i = 0; i < POPULATION; i++) {
        new Visit(site).schedule(delay());
      }
    }
    new Mark().schedule(horizon / MARKS);
    simulator.start();

    long total = 0;
    long digest = 0;
    for (int site = 0; site < ENTITIES; site++) {
      total += events[site];
      digest ^= noise[site];
    }
    System.out.println(total + " events, digest " + Long.toHexString(digest));
  }

  private double delay() {
    return 0.1 + random.nextExponential();
  }

  private long churn(long seed) {
    long bits = seed;
    for (int turn = 0; turn < work; turn++) {
      bits ^= bits << 13;
      bits ^= bits >>> 7;
      bits ^= bits << 17;
    }
    return bits;
  }

  private final class Visit extends Event {
    private int site;

    Visit(int site) {
      super(simulator);
      this.site = site;
    }

    @Override
    public void actions() {
      events[site]++;
      if (work > 0) {
        noise[site] = churn(noise[site]);
      }
      if (random.nextDouble() < REMOTE) {
        site = random.nextInt(ENTITIES);
      }
      schedule(delay());
    }
  }

  private final class Mark extends Event {
    private int passed;

    Mark() {
      super(simulator);
    }

    @Override
    public void actions() {
      passed++;
      if (passed == MARKS) {
        simulator.stop();
      } else {
        System.out.println("mark " + passed);
        schedule(horizon / MARKS);
      }
    }
  }
}
