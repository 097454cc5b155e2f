package vtmc.vm.interpreter.bytecode;

import java.lang.constant.ClassDesc;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Stmt;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CodeForm;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.FunctionEntry;
import vtmc.vm.interpreter.runtime.Symbols;

/** Generates the functions of a program in one form. Any thread may use it. */
public final class CodeGenerator {
  private final Symbols symbols;
  private final CodeForm form;
  private final int methodBytes;
  private final GeneratedClasses classes;
  private final CallChains chains;
  private final Map<Function, Signature> signatures = new HashMap<>();

  /** {@code methodBytes} is as in {@link Thresholds}. */
  public CodeGenerator(Symbols symbols, CodeForm form, int methodBytes, GeneratedClasses classes) {
    this.symbols = symbols;
    this.form = form;
    this.methodBytes = methodBytes;
    this.classes = classes;
    this.chains = new CallChains(form);
  }

  /** The way into a function from the interpreter, or from an engine. */
  public FunctionEntry entry(Function function) {
    return instance(function, writer -> new EntryWriter(writer).ofFunction(signature(function)));
  }

  /** The code for the remaining turns of a loop that the interpreter has begun. */
  public CompiledLoop loop(AccessRoutes routes, Stmt loop) {
    LoopRemainder remainder;
    synchronized (symbols) {
      remainder = new LoopRemainder(this, routes, loop);
    }
    return remainder.enteredBy(
        instance(routes.function(), writer -> new EntryWriter(writer).ofPiece(remainder.piece())));
  }

  private FunctionEntry instance(Function function, Consumer<ClassWriter> methods) {
    FunctionEntry[] made = new FunctionEntry[1];
    classes.initialize(
        classes.declare(
            function.name().concat(" entry"),
            name ->
                ClassWriter.write(
                    name,
                    GeneratedEntry.class,
                    writer -> {
                      methods.accept(writer);
                      new EntryWriter(writer).instantiateInto(made);
                    })));
    return made[0];
  }

  Signature signature(Function function) {
    Signature signature = signatures.get(function);
    if (signature == null) {
      ClassDesc owner =
          classes.declare(function.name(), _ -> FunctionWriter.write(this, signature(function)));
      signature = new Signature(function, owner, chains.areNeededBy(function));
      signatures.put(function, signature);
    }
    return signature;
  }

  GeneratedClasses classes() {
    return classes;
  }

  Symbols symbols() {
    return symbols;
  }

  CodeForm form() {
    return form;
  }

  int methodBytes() {
    return methodBytes;
  }

  CallChains chains() {
    return chains;
  }
}
