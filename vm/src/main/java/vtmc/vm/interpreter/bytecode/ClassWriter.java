package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type;

/**
 * Writes one class. The objects that its code needs become static final fields, which the JVM's
 * compilers take as constants.
 */
final class ClassWriter {
  /** The JVM only interprets a method that has more bytes than this. */
  private static final int HUGE_METHOD = 8000;

  /**
   * Where two kinds of reference meet in a local, neither is used again, so any class is just an
   * object.
   */
  private static final ClassFile FORMAT =
      ClassFile.of(
          ClassFile.ClassHierarchyResolverOption.of(
              type ->
                  ClassHierarchyResolver.ClassHierarchyInfo.ofClass(
                      type.equals(ConstantDescs.CD_Object) ? null : ConstantDescs.CD_Object)));

  /** A class file, and the values of its constants. */
  // It is made once and read once, and never compared.
  @SuppressWarnings("ArrayRecordComponent")
  record Written(byte[] bytes, List<Object> constants) {
    boolean isCompilable() {
      return fits(HUGE_METHOD);
    }

    /** Whether no method but the initializer is longer than this. */
    boolean fits(int limit) {
      return bytes.length <= limit
          || FORMAT.parse(bytes).methods().stream()
              .filter(method -> !method.methodName().equalsString(ConstantDescs.CLASS_INIT_NAME))
              .allMatch(
                  method ->
                      method.findAttribute(Attributes.code()).orElseThrow().codeLength() <= limit);
    }
  }

  private record Constant(String name, Class<?> type) {}

  private final ClassDesc name;
  private final ClassBuilder builder;
  private final List<Object> values;
  private final IdentityHashMap<Object, Constant> constants = new IdentityHashMap<>();
  private @Nullable Consumer<Assembler> initializer;

  private ClassWriter(ClassDesc name, ClassBuilder builder, List<Object> values) {
    this.name = name;
    this.builder = builder;
    this.values = values;
  }

  static Written write(ClassDesc name, Class<?> superclass, Consumer<ClassWriter> methods) {
    List<Object> values = new ArrayList<>();
    byte[] bytes =
        FORMAT.build(
            name,
            builder -> {
              builder.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL | ClassFile.ACC_SUPER);
              builder.withSuperclass(JvmTypes.descriptor(superclass));
              ClassWriter writer = new ClassWriter(name, builder, values);
              methods.accept(writer);
              writer.finish();
            });
    return new Written(bytes, values);
  }

  /** A class with one static method. */
  static Written ofMethod(ClassDesc name, MethodTypeDesc type, Consumer<Assembler> body) {
    return write(
        name,
        Object.class,
        writer ->
            writer.method(
                Signature.METHOD, type, ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC, body));
  }

  ClassDesc name() {
    return name;
  }

  void instanceMethod(String method, MethodTypeDesc type, Consumer<Assembler> body) {
    method(method, type, ClassFile.ACC_PUBLIC, body);
  }

  /**
   * Has the class run this code once its constants are set. It may use only those that are known
   * already.
   */
  void onInitialization(Consumer<Assembler> code) {
    initializer = code;
  }

  private void method(String method, MethodTypeDesc type, int flags, Consumer<Assembler> body) {
    builder.withMethodBody(method, type, flags, code -> body.accept(new Assembler(this, code)));
  }

  /** Gives a constant its field, if it has none, and gives that field's name. */
  String field(Object value) {
    Constant constant = constants.get(value);
    if (constant == null) {
      constant = new Constant("c" + values.size(), typeOf(value));
      constants.put(value, constant);
      values.add(value);
    }
    return constant.name();
  }

  /** The class of a constant, which must be public. */
  static Class<?> typeOf(Object constant) {
    return constant instanceof Type ? Type.class : constant.getClass();
  }

  private void finish() {
    if (values.isEmpty()) {
      return;
    }
    for (Object value : values) {
      Constant constant = requireNonNull(constants.get(value));
      builder.withField(
          constant.name(),
          JvmTypes.descriptor(constant.type()),
          ClassFile.ACC_STATIC | ClassFile.ACC_FINAL);
    }
    method(
        ConstantDescs.CLASS_INIT_NAME,
        ConstantDescs.MTD_void,
        ClassFile.ACC_STATIC,
        this::initialize);
  }

  private void initialize(Assembler out) {
    out.code.ldc(name);
    out.callStatic(GeneratedClasses.class, "constantsOf", Object[].class, Class.class);
    for (int i = 0; i < values.size(); i++) {
      Constant constant = requireNonNull(constants.get(values.get(i)));
      out.code.dup().loadConstant(i).aaload();
      out.cast(constant.type());
      out.code.putstatic(name, constant.name(), JvmTypes.descriptor(constant.type()));
    }
    out.code.pop();
    if (initializer != null) {
      initializer.accept(out);
    }
    out.code.return_();
  }
}
