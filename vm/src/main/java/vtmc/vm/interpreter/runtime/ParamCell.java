package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import vtmc.compiler.program.Param;

/** Sets a param, to the value that the command line gives or else to its default. */
public record ParamCell(Param param, GlobalCell cell) {
  /** Gives false if the command line has no value for it. */
  @TruffleBoundary
  public boolean setGiven(SimulationState simulation) {
    Object given = simulation.given().get(param);
    if (given != null) {
      set(simulation, given);
    }
    return given != null;
  }

  /**
   * Sets the default.
   *
   * @throws Refusal if it is to be a path, and cannot be one
   */
  @TruffleBoundary
  public void setDefault(SimulationState simulation, Object value) {
    boolean isPath = param.path() && !((String) value).isEmpty();
    set(
        simulation,
        isPath ? ModelPaths.beside(param.span().source(), (String) value).toString() : value);
  }

  private void set(SimulationState simulation, Object value) {
    cell.initialize(simulation, value);
    simulation.params().put(param.global().name(), value);
  }
}
