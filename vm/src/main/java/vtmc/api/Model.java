package vtmc.api;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.TextFiles;
import vtmc.vm.SharedCode;

/** A compiled model. Any number of simulations may use it, on any threads at once. */
public final class Model {
  private final Program program;
  private final SharedCode shared;
  private final AtomicBoolean used = new AtomicBoolean();

  private Model(Source source) throws CompileException {
    try {
      program = Compiler.compile(source);
    } catch (vtmc.compiler.CompileException e) {
      throw new CompileException(e.diagnostics().stream().map(Problem::new).toList());
    }
    shared = new SharedCode(program);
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
   * The code for a sequential run, or null if it is to build its own. The first does, since code of
   * its own is faster. If there are more, it pays to have Graal compile one set for them all.
   */
  @Nullable SharedCode sequentialCode() {
    return used.getAndSet(true) ? shared : null;
  }
}
