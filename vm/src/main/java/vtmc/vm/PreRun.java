package vtmc.vm;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Diagnostic;
import vtmc.vm.interpreter.Interpreter;
import vtmc.vm.interpreter.runtime.Alarm;
import vtmc.vm.interpreter.runtime.ModelAtlas;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.kernel.OptimisticEngine;
import vtmc.vm.kernel.Policy;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.host.Briefing;
import vtmc.vm.machine.host.Host;

/**
 * Runs a program once in order, with no output and no files, to find what a protocol must know and
 * the compiler cannot prove. It ends at its first {@code run} if there is no such thing.
 */
final class PreRun {
  private final Program program;
  private final World world;

  /** Prepares a pre-run with the seed and the params of a real one. */
  PreRun(Program program, World real) {
    this.program = program;
    world = new World(program, real.seed(), real.given(), _ -> {}, new Alarm());
    world.files().writeNothing();
  }

  /** Fills in a briefing, and gives the error if the protocol cannot run the model. */
  @Nullable Diagnostic fillIn(Briefing briefing, Partition partition, Hardware hardware) {
    Storage storage = new Storage(program, partition);
    Host host = Host.forPreRun(hardware, new ModelAtlas(storage, world), briefing, this::interrupt);
    Interpreter.Outcome outcome =
        new Interpreter(
                program,
                storage,
                new Interpreter.Options(null, world.runs().alarm(), false, hardware, null))
            .run(
                world,
                workload -> new OptimisticEngine(workload, host, Policy.DEFAULT),
                null,
                host::audit);
    // The real run comes to any other error itself, after the output that belongs before it.
    return host.hasRefused() ? outcome.error() : null;
  }

  /** Any thread may call this, at any time. */
  void interrupt() {
    world.runs().interrupt();
  }
}
