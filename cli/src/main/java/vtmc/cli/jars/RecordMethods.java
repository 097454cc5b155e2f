package vtmc.cli.jars;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Writes as plain bytecode the {@code equals} and {@code hashCode} that {@link
 * java.lang.runtime.ObjectMethods} would generate. The hashes are the same, so hash tables keep
 * their order.
 */
final class RecordMethods {
  private static final ClassDesc BOOTSTRAPS = ClassDesc.of("java.lang.runtime.ObjectMethods");
  private static final ClassDesc OBJECTS = ClassDesc.of("java.util.Objects");

  /** The record's class and the names of its components come before their getters. */
  private static final int FIRST_GETTER = 2;

  private RecordMethods() {}

  /** The body of a static method that does the work of a call site, if it is one of those two. */
  static Optional<Consumer<CodeBuilder>> body(DynamicCallSiteDesc site) {
    if (!(site.bootstrapMethod() instanceof DirectMethodHandleDesc bootstrap
        && bootstrap.owner().equals(BOOTSTRAPS))) {
      return Optional.empty();
    }
    ClassDesc record = site.invocationType().parameterType(0);
    List<DirectMethodHandleDesc> fields =
        Stream.of(site.bootstrapArgs())
            .skip(FIRST_GETTER)
            .map(DirectMethodHandleDesc.class::cast)
            .toList();
    return switch (site.invocationName()) {
      case "equals" -> Optional.of(code -> compare(code, record, fields));
      case "hashCode" -> Optional.of(code -> hash(code, fields));
      default -> Optional.empty();
    };
  }

  private static void compare(
      CodeBuilder code, ClassDesc record, List<DirectMethodHandleDesc> fields) {
    Label equal = code.newLabel();
    Label different = code.newLabel();
    code.aload(0).aload(1).if_acmpeq(equal);
    code.aload(1).instanceOf(record).ifeq(different);
    code.aload(1).checkcast(record).astore(1);
    for (DirectMethodHandleDesc field : fields) {
      ClassDesc type = load(code, 0, field);
      load(code, 1, field);
      if (type.isPrimitive()) {
        code.invokestatic(box(type), "compare", MethodTypeDesc.of(CD_int, type, type));
        code.ifne(different);
      } else {
        code.invokestatic(OBJECTS, "equals", MethodTypeDesc.of(CD_boolean, CD_Object, CD_Object));
        code.ifeq(different);
      }
    }
    code.labelBinding(equal).iconst_1().ireturn();
    code.labelBinding(different).iconst_0().ireturn();
  }

  private static void hash(CodeBuilder code, List<DirectMethodHandleDesc> fields) {
    code.iconst_0();
    for (DirectMethodHandleDesc field : fields) {
      code.bipush(31).imul();
      ClassDesc type = load(code, 0, field);
      if (type.isPrimitive()) {
        code.invokestatic(box(type), "hashCode", MethodTypeDesc.of(CD_int, type));
      } else {
        code.invokestatic(OBJECTS, "hashCode", MethodTypeDesc.of(CD_int, CD_Object));
      }
      code.iadd();
    }
    code.ireturn();
  }

  /** Pushes a field of the record in a slot, and gives its type. */
  private static ClassDesc load(CodeBuilder code, int slot, DirectMethodHandleDesc field) {
    ClassDesc type = field.invocationType().returnType();
    code.aload(slot).getfield(field.owner(), field.methodName(), type);
    return type;
  }

  private static ClassDesc box(ClassDesc primitive) {
    String name =
        switch (TypeKind.from(primitive)) {
          case BOOLEAN -> "Boolean";
          case BYTE -> "Byte";
          case CHAR -> "Character";
          case SHORT -> "Short";
          case INT -> "Integer";
          case LONG -> "Long";
          case FLOAT -> "Float";
          case DOUBLE -> "Double";
          case REFERENCE, VOID -> throw new IllegalArgumentException(primitive.displayName());
        };
    return ClassDesc.of("java.lang", name);
  }
}
