package vtmc.vm;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Diagnostic;
import vtmc.vm.interpreter.Interpreter;
import vtmc.vm.interpreter.runtime.InterruptAssumption;
import vtmc.vm.interpreter.runtime.SimulationState;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.kernel.OptimisticEngine;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.host.Host;
import vtmc.vm.machine.host.Lookahead;

/**
 * Runs a program once in order, with no output and no files, to find what a protocol must know and
 * the compiler cannot prove. It ends at its first {@code run} if there is no such thing.
 */
final class PreRun {
  private final Program program;
  private final SimulationState simulation;

  /** Prepares a pre-run with the seed and the params of a real one. */
  PreRun(Program program, SimulationState real) {
    this.program = program;
    simulation =
        new SimulationState(program, real.seed(), real.given(), _ -> {}, new InterruptAssumption());
    simulation.files().writeNothing();
  }

  /** Fills in a {@link Lookahead}, and gives the error if the protocol cannot run the model. */
  @Nullable Diagnostic fillIn(Lookahead lookahead, Partition partition, Hardware hardware) {
    VariableStorage storage = new VariableStorage(program, partition, true);
    Host host =
        Host.forPreRun(
            hardware, new SimulationTopology(storage, simulation), lookahead, this::interrupt);
    Interpreter.Outcome outcome =
        new Interpreter(
                program,
                storage,
                new Interpreter.Options(
                    null, simulation.runs().interruptAssumption(), false, hardware, null))
            .run(
                simulation,
                workload -> new OptimisticEngine(workload, host, SpeculationPolicy.DEFAULT),
                null,
                host::audit);
    // The real run comes to any other error itself, after the output that belongs before it.
    return host.hasRefused() ? outcome.error() : null;
  }

  /** Any thread may call this, at any time. */
  void interrupt() {
    simulation.runs().interrupt();
  }
}
