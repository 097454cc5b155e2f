package vtmc.vm.polyglot;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.nodes.RootNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Param;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.TextFiles;
import vtmc.vm.EngineChoice;
import vtmc.vm.Results;
import vtmc.vm.SettingException;
import vtmc.vm.Settings;
import vtmc.vm.Simulation;
import vtmc.vm.interpreter.nodes.PolyglotBinding;
import vtmc.vm.interpreter.nodes.SourceSections;

/** A compiled source. Each call of it is a sequential simulation on the caller's thread. */
final class Evaluation extends RootNode {
  private final VtmLanguage.State state;
  private final Program program;
  private final SourceSections sections;

  private Evaluation(VtmLanguage.State state, Program program, SourceSections sections) {
    super(state.language());
    this.state = state;
    this.program = program;
    this.sections = sections;
  }

  static Evaluation compile(VtmLanguage.State state, com.oracle.truffle.api.source.Source given) {
    ContextFileSystem disk = new ContextFileSystem(state.env());
    // These changes keep all offsets as Truffle has them.
    String text = given.getCharacters().toString().replaceFirst("^\uFEFF", " ");
    text = text.contains("\n") ? text : TextFiles.plain(text);
    Source source = new Source(given.getName(), path(given, disk), text, false).forTools(disk);
    SourceSections sections = new SourceSections(VtmLanguage.ID);
    sections.equate(source, given);
    try {
      return new Evaluation(state, Compiler.compile(source), sections);
    } catch (CompileException e) {
      throw new ModelError(ExceptionType.PARSE_ERROR, e.diagnostics(), sections);
    }
  }

  /** A source that is no file counts as lying in the context's current folder. */
  private static @Nullable Path path(
      com.oracle.truffle.api.source.Source given, ContextFileSystem disk) {
    Path folder = disk.folder();
    boolean file = given.getPath() != null && given.getURL() == null;
    return folder == null ? null : folder.resolve(file ? given.getPath() : "(no file)");
  }

  @Override
  public Object execute(VirtualFrame frame) {
    return simulate(frame.getArguments().length);
  }

  @Override
  public boolean isInternal() {
    return true;
  }

  @TruffleBoundary
  private Object simulate(int arguments) {
    if (arguments > 0) {
      throw failure("a model takes no arguments: give its params as bindings");
    }
    long seed = state.env().getOptions().get(VtmLanguage.SEED);
    Settings settings = new Settings(seed, params(), new EngineChoice.Sequential());
    Simulation simulation;
    try {
      simulation = new Simulation(program, settings, this::print, null);
    } catch (SettingException e) {
      throw failure(e.diagnostic());
    }
    simulation.expose(state.polyglot(sections, PolyglotBinding.Purpose.INSTRUMENTS));
    Results results = simulation.runHere();
    Diagnostic error = results.error();
    if (error != null) {
      throw failure(error);
    }
    return state.env().asGuestValue(value(results));
  }

  /** The bindings, with each relative path taken from the context's folder. */
  private Map<String, String> params() {
    Map<String, String> typed = state.bindings().typed();
    Path folder = new ContextFileSystem(state.env()).folder();
    for (Param param : program.params()) {
      if (param.path() && folder != null) {
        typed.computeIfPresent(param.global().name(), (_, text) -> resolved(folder, text));
      }
    }
    return typed;
  }

  private static String resolved(Path folder, String path) {
    try {
      return path.isEmpty() ? path : folder.resolve(path).toString();
    } catch (InvalidPathException _) {
      // The simulation refuses it, and says for which param.
      return path;
    }
  }

  private void print(String line) {
    OutputStream out = state.env().out();
    try {
      out.write((line + "\n").getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw failure("cannot write to the context's output: " + TextFiles.cause(e));
    }
  }

  /** The members have the names and the shapes that they have in the command's JSON. */
  private static ProxyObject value(Results results) {
    Map<String, Object> stats = new LinkedHashMap<>();
    for (Results.Statistic statistic : results.statistics()) {
      Map<String, Number> figures = statistic.figures();
      stats.put(
          statistic.name(),
          figures.size() == 1 ? figures.values().iterator().next() : object(figures));
    }
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("seed", results.seed());
    Map<String, Object> params = new LinkedHashMap<>(results.params());
    params.replaceAll(
        (_, value) ->
            value instanceof List<?> items
                ? ProxyArray.fromList(List.<Object>copyOf(items))
                : value);
    members.put("params", object(params));
    members.put("now", results.now());
    members.put("stats", object(stats));
    Map<String, Object> run = new LinkedHashMap<>();
    run.put("compiled", results.compiled());
    run.put("events", results.counts().events());
    run.put("blocked", results.blocked().stream().mapToLong(Results.Blocked::count).sum());
    members.put("run", object(run));
    return object(members);
  }

  private static ProxyObject object(Map<String, ?> members) {
    return ProxyObject.fromMap(Collections.<String, Object>unmodifiableMap(members));
  }

  private ModelError failure(String message) {
    return failure(new Diagnostic(message, null, "", List.of()));
  }

  private ModelError failure(Diagnostic error) {
    return new ModelError(ExceptionType.RUNTIME_ERROR, List.of(error), sections);
  }
}
