package vtmc.vm.machine.host;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Backlog;
import vtmc.vm.kernel.Control;
import vtmc.vm.kernel.Counts;
import vtmc.vm.kernel.Meter;
import vtmc.vm.kernel.Policy;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.Worker;
import vtmc.vm.machine.Agenda;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.Measurements;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.Protocol;
import vtmc.vm.machine.chip.Activity;
import vtmc.vm.memory.Part;
import vtmc.vm.memory.SpaceObject;
import vtmc.vm.memory.VersionedMemory;
import vtmc.vm.order.Position;
import vtmc.vm.text.Numbers;

/** The clock of a host, and the scheduler of the engine that runs on it. */
public final class Host implements Scheduler {
  final Hardware hardware;
  final Atlas atlas;
  final Accounts accounts = new Accounts();
  final Post post;

  /** Those of each task's latest execution, until it is audited or undone. */
  final IdentityHashMap<Task, Deeds> deeds = new IdentityHashMap<>();

  private final Briefing briefing;
  private final Protocol.Kind kind;
  private final boolean windowed;

  /** Null unless this is a pre-run: ends it. */
  private final @Nullable Runnable abandon;

  private final Agenda agenda;
  private final List<Node> nodes = new ArrayList<>();
  private Auditor auditor;
  private @Nullable Synchronizer synchronizer;
  private int runs;
  private double lookahead;
  private long channels;
  private int acting = -1;
  private long now;
  private long progressAt;

  public Host(Hardware hardware, Policy policy, Atlas atlas, Briefing briefing) {
    this(
        hardware,
        hardware.protocol().kind(),
        Double.isFinite(policy.window()),
        atlas,
        briefing,
        null);
  }

  /**
   * A host of one processor, which runs all events in order and fills in a briefing for a protocol.
   *
   * @param abandon is called if the compiler turns out to have proved all that is needed
   */
  public static Host forPreRun(Hardware real, Atlas atlas, Briefing briefing, Runnable abandon) {
    return new Host(real.forPreRun(), real.protocol().kind(), false, atlas, briefing, abandon);
  }

  private Host(
      Hardware hardware,
      Protocol.Kind kind,
      boolean windowed,
      Atlas atlas,
      Briefing briefing,
      @Nullable Runnable abandon) {
    this.hardware = hardware;
    this.kind = kind;
    this.windowed = windowed;
    this.atlas = atlas;
    this.briefing = briefing;
    this.abandon = abandon;
    agenda = new Agenda(hardware.processors());
    auditor = new Auditor(atlas, (_, _, _) -> null);
    post = new Post(this);
  }

  /** Must be told of each committed task, in order. It throws a fault if it refuses the model. */
  public void audit(Task task) {
    auditor.audit(task, requireNonNull(deeds.remove(task)));
  }

  public boolean hasRefused() {
    return auditor.hasRefused();
  }

  private @Nullable String objection(Link link, Task parent, Task child) {
    if (abandon != null) {
      briefing.note(link, parent, child);
    }
    if (child.time() < parent.time() + lookahead) {
      return "this event for "
          + atlas.entityOf(child)
          + " has a delay of "
          + Numbers.shortest(child.time() - parent.time())
          + ", which is less than the lookahead of "
          + Numbers.shortest(lookahead);
    }
    return kind == Protocol.Kind.TIME_BUCKETS && child.time() == parent.time()
        ? "time buckets need a lookahead, but this event for "
            + atlas.entityOf(child)
            + " has no delay"
        : null;
  }

  /** What it has done in all runs so far, given the counts of its engine. */
  public Measurements measurements(Counts counts) {
    Map<Chore, Long> cycles = accounts.cyclesOutOf(now * workers());
    Synchronization figures =
        new Synchronization(
            lookahead,
            briefing.lookaheadSource(),
            channels,
            briefing.channelSource(),
            accounts.barriers,
            accounts.advanced / (double) accounts.barriers,
            accounts.messages,
            accounts.antiMessages,
            accounts.nullMessages,
            cycles,
            new TreeMap<>(accounts.byEvent));
    return new Measurements(
        hardware,
        now,
        accounts.plainCycles,
        (double) counts.events() / counts.executed(),
        requireNonNull(cycles.get(Chore.WAITING)),
        0,
        requireNonNull(cycles.get(Chore.UNDO)),
        0,
        0,
        0,
        0,
        new Activity(),
        figures);
  }

  @Override
  public void drive(Control engine) {
    double gvt = begin();
    long roundDue = now + hardware.get(Parameter.GVT_PERIOD);
    while (!engine.isOver()) {
      long next = Math.min(agenda.firstCycle(), post.nextArrival());
      if (next == Agenda.NEVER) {
        gvt = meet(engine, gvt);
      } else if (next >= roundDue && synchronizer().commitsInBackground()) {
        now = Math.max(now, roundDue);
        roundDue = now + hardware.get(Parameter.GVT_PERIOD);
        commit(engine);
        wakeAll(now);
      } else {
        now = Math.max(now, next);
        step(next);
      }
    }
    for (int id = 0; id < workers(); id++) {
      node(id).stop();
      agenda.set(id, Agenda.NEVER);
    }
    deeds.clear();
  }

  /** Sets up the protocol for a run, and gives the time of its first event. */
  private double begin() {
    List<Task> pending = post.drain();
    Task oldest = Collections.min(pending, Position::compare);
    auditor = new Auditor(atlas, this::objection);
    if (abandon != null && !briefing.beginSurvey(atlas, pending)) {
      abandon.run();
    }
    lookahead =
        abandon == null || briefing.lookaheadSource() == Synchronization.Source.OPTION
            ? briefing.lookahead(atlas)
            : 0;
    if (hardware.protocol().kind().usesChannels()) {
      Channels rules = new Channels(this, post, lookahead, briefing.links(runs, atlas, pending));
      rules.restart(oldest);
      channels = rules.count();
      synchronizer = rules;
    } else {
      synchronizer = new Quanta(this, post, lookahead, windowed, oldest);
    }
    runs++;
    pending.forEach(post::add);
    progressAt = now;
    wakeAll(now);
    return oldest.time();
  }

  private void step(long cycle) {
    if (cycle == post.nextArrival()) {
      post.deliverNext();
    } else {
      acting = agenda.first();
      agenda.set(acting, node(acting).act());
      acting = -1;
    }
  }

  /** All are idle and all messages have arrived: passes a barrier, and gives the new GVT. */
  private double meet(Control engine, double gvt) {
    commit(engine);
    Task oldest = engine.isOver() ? null : post.earliest();
    boolean reduces = synchronizer().needsReduction(oldest);
    now += accounts.charge(Chore.BARRIER, hardware.barrierCycles() * workers()) / workers();
    now +=
        accounts.charge(Chore.REDUCTION, reduces ? hardware.reductionCycles() * workers() : 0)
            / workers();
    if (oldest == null) {
      return gvt;
    }
    accounts.barriers++;
    accounts.advanced += oldest.time() - gvt;
    synchronizer().restart(oldest);
    progressAt = now;
    // No processor starts before the messages that were held back have arrived.
    wakeAll(post.nextArrival() == Agenda.NEVER ? now : post.nextArrival());
    return oldest.time();
  }

  private void commit(Control engine) {
    engine.round();
    nodes.forEach(Node::forgetSent);
  }

  private void wakeAll(long cycle) {
    nodes.forEach(node -> node.wake(cycle));
  }

  long now() {
    return now;
  }

  Node node(int id) {
    return nodes.get(id);
  }

  Synchronizer synchronizer() {
    return requireNonNull(synchronizer);
  }

  void dueBy(int id, long cycle) {
    agenda.set(id, Math.min(cycle, agenda.cycleOf(id)));
  }

  void noteProgress() {
    progressAt = now;
  }

  /** Whether no event has begun for a whole period. */
  boolean hasStalled() {
    return now - progressAt > hardware.get(Parameter.GVT_PERIOD);
  }

  boolean isOutOfEvents() {
    return nodes.stream().noneMatch(Node::isRunning) && post.isEmpty();
  }

  Custody custodyOf(Part part) {
    return Custody.of(part, auditor);
  }

  void noteKeeper(Task task) {
    SpaceObject handle = task.handle();
    if (handle != null) {
      custodyOf(handle).keeper = task;
    }
  }

  @Override
  public int workers() {
    return hardware.processors();
  }

  @Override
  public int reach() {
    return hardware.get(Parameter.RUN_AHEAD);
  }

  @Override
  public boolean throttles() {
    return false;
  }

  @Override
  public Backlog backlog() {
    return post;
  }

  @Override
  public VersionedMemory memoryOf(Worker worker) {
    nodes.add(new Node(this, worker));
    return nodes.getLast().memory;
  }

  @Override
  public Meter meterOf(Worker worker) {
    return node(worker.id()).meter;
  }

  @Override
  public void poll(Worker worker) {
    node(worker.id()).poll();
  }

  @Override
  public void scheduled(Worker worker, Task child) {
    Node node = node(worker.id());
    node.memory.deeds().sends.add(new Deeds.Send(child, node.meter.place));
  }

  /** What another processor has doomed, an anti-message has to tell of. */
  @Override
  public void posted(int worker) {
    node(worker)
        .expectRollback(
            now + (acting < 0 || acting == worker ? 0 : hardware.get(Parameter.HOST_LATENCY)));
  }
}
