package vtmc.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.TextFiles;
import vtmc.vm.EngineChoice;
import vtmc.vm.Jit;
import vtmc.vm.SettingException;
import vtmc.vm.Settings;
import vtmc.vm.SharedCode;
import vtmc.vm.kernel.tree.TreePolicy;

/** A compiled model. Any number of simulations may use it, on any threads at once. */
public final class Model {
  private final Program program;
  private final Map<EngineChoice, SharedCode> shared = new ConcurrentHashMap<>();
  private final AtomicBoolean used = new AtomicBoolean();

  private Model(Source source) throws CompileException {
    try {
      program = Compiler.compile(source);
    } catch (vtmc.compiler.CompileException e) {
      throw new CompileException(e.diagnostics().stream().map(Problem::new).toList());
    }
  }

  /**
   * Compiles a file, with all that it imports.
   *
   * @throws IOException if this file cannot be read as text
   */
  public static Model compile(Path file) throws IOException, CompileException {
    Source source;
    try {
      source = Source.read(file);
    } catch (IOException e) {
      throw new IOException("cannot read " + file + ": " + TextFiles.cause(e), e);
    }
    return new Model(source);
  }

  /**
   * Compiles a text. Its imports and the files that it reads are found from the current folder.
   *
   * @param name what errors call it, such as {@code "queue.vtm"}
   */
  public static Model compile(String name, String text) throws CompileException {
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return new Model(new Source(requireNonNull(name), null, TextFiles.plain(unmarked), false));
  }

  /** The names of its params, in the order of their declarations. */
  public List<String> params() {
    return program.params().stream().map(param -> param.global().name()).toList();
  }

  /** A new simulation, with every setting at its default. */
  public Simulation simulation() {
    return new Simulation(this);
  }

  Program program() {
    return program;
  }

  /**
   * Prepares a run. The first builds code of its own, which is faster. If there are more, it pays
   * to compile one set for all under an engine. None uses the interpreter, because a plain JDK
   * prints warnings when Truffle starts.
   */
  vtmc.vm.Simulation prepare(
      long seed, Map<String, String> params, EngineChoice engine, Consumer<String> output)
      throws SettingException {
    if (used.getAndSet(true)) {
      return shared
          .computeIfAbsent(
              engine, _ -> new SharedCode(program, engine, TreePolicy.DEFAULT, Jit.ALWAYS))
          .simulation(seed, params, output);
    }
    return new vtmc.vm.Simulation(
        program, new Settings(seed, params, engine, TreePolicy.DEFAULT, Jit.ALWAYS), output, null);
  }
}
