package vtmc.vm.interpreter.bytecode;

import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.function.Consumer;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.FunctionEntry;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.SlotLayout;

/**
 * Writes a subclass of {@link GeneratedEntry}. Its methods all take the context and then two more.
 */
final class EntryWriter {
  private static final int CONTEXT = 1;
  private static final int SECOND = 2;
  private static final int THIRD = 3;

  private final ClassWriter writer;

  EntryWriter(ClassWriter writer) {
    this.writer = writer;
  }

  /**
   * Has the class put its one instance into an array as it is initialized, which needs no
   * reflection.
   */
  void instantiateInto(FunctionEntry[] box) {
    writer.instanceMethod(
        ConstantDescs.INIT_NAME,
        ConstantDescs.MTD_void,
        out ->
            out.code
                .aload(0)
                .invokespecial(
                    JvmTypes.descriptor(GeneratedEntry.class),
                    ConstantDescs.INIT_NAME,
                    ConstantDescs.MTD_void)
                .return_());
    writer.field(box);
    writer.onInitialization(
        out -> {
          out.object(box);
          out.code.iconst_0().new_(writer.name()).dup();
          out.code
              .invokespecial(writer.name(), ConstantDescs.INIT_NAME, ConstantDescs.MTD_void)
              .aastore();
        });
  }

  /** Its one argument is a {@link HeapFrame}, and its result the number of an exit. */
  void ofPiece(ClassDesc piece) {
    invoke(
        out -> {
          out.code.aload(CONTEXT).aload(SECOND);
          depth(out);
          argument(out, CodeSite.FIRST_ARGUMENT, HeapFrame.class);
          out.code.invokestatic(piece, Signature.METHOD, MethodSplitter.TYPE).i2l();
          out.box(long.class);
        });
  }

  void ofFunction(Signature signature) {
    Function function = signature.function();
    if (function.kind() == Function.Kind.EVENT) {
      writer.instanceMethod(
          "run",
          JvmTypes.method(void.class, TaskContext.class, EventTask.class),
          out -> run(out, signature));
      return;
    }
    invoke(out -> call(out, signature));
    if (function.isCut()) {
      writer.instanceMethod(
          "resume",
          JvmTypes.method(Object.class, TaskContext.class, SavedFrame.class, Object.class),
          out -> resume(out, signature));
    }
  }

  private void invoke(Consumer<Assembler> body) {
    writer.instanceMethod(
        "invoke",
        JvmTypes.method(Object.class, TaskContext.class, CallChain.class, Object[].class),
        out -> {
          body.accept(out);
          out.code.areturn();
        });
  }

  private static void call(Assembler out, Signature signature) {
    Function function = signature.function();
    out.code.aload(CONTEXT);
    if (signature.chained()) {
      out.code.aload(SECOND);
    } else {
      depth(out);
    }
    if (function.isCut()) {
      out.code.aconst_null().aconst_null();
    }
    int first = function.isCut() ? ProcessStepper.GIVEN : CodeSite.FIRST_ARGUMENT;
    if (signature.isWide()) {
      out.code.aload(THIRD).loadConstant(first);
      out.callStatic(GeneratedEntry.class, "from", Object[].class, Object[].class, int.class);
    } else {
      for (Local parameter : function.parameters()) {
        argument(out, first++, JvmTypes.of(parameter.type()));
      }
    }
    signature.invoke(out);
    out.box(signature.result());
  }

  private static void depth(Assembler out) {
    out.code.aload(SECOND);
    out.callStatic(CallChain.class, "depthOf", int.class, CallChain.class);
  }

  private static void argument(Assembler out, int index, Class<?> type) {
    out.code.aload(THIRD).loadConstant(index).aaload();
    out.unbox(type);
  }

  private static void run(Assembler out, Signature signature) {
    out.code.aload(CONTEXT).aconst_null();
    if (signature.isWide()) {
      out.code.aload(SECOND);
      out.callVirtual(EventTask.class, "arguments", Object[].class);
    } else {
      SlotLayout layout = SlotLayout.ofLocals(signature.function().parameters());
      unpack(out, signature.function(), layout, DirectSlots.ofEvent(layout));
    }
    signature.invoke(out);
    out.code.return_();
  }

  /** The first step of a process is a fresh call, whose arguments are in the frame. */
  private static void resume(Assembler out, Signature signature) {
    Function function = signature.function();
    Label later = out.code.newLabel();
    Label ready = out.code.newLabel();
    out.code.aload(CONTEXT).aload(SECOND);
    out.callVirtual(SavedFrame.class, "call", CallChain.class);
    out.code.aload(SECOND);
    out.callStatic(SavedFrame.class, "pauseOf", int.class, SavedFrame.class);
    out.code.ifne(later).aconst_null().aconst_null();
    if (signature.isWide()) {
      out.code.aload(SECOND);
      out.callVirtual(SavedFrame.class, "values", Object[].class);
    } else {
      SlotLayout layout = SlotLayout.ofLocals(function.parameters());
      unpack(out, function, layout, DirectSlots.ofFrame(layout));
    }
    out.code.goto_(ready).labelBinding(later).aload(SECOND).aload(THIRD);
    if (signature.isWide()) {
      out.object(new Object[0]);
    } else {
      function.parameters().forEach(parameter -> out.zero(JvmTypes.of(parameter.type())));
    }
    out.code.labelBinding(ready);
    signature.invoke(out);
    out.code.areturn();
  }

  private static void unpack(
      Assembler out, Function function, SlotLayout layout, DirectSlots rows) {
    for (int i = 0; i < layout.size(); i++) {
      out.code.aload(SECOND);
      out.cast(rows.owner());
      rows.load(out, layout.slot(i), JvmTypes.of(function.parameters().get(i).type()));
    }
  }
}
