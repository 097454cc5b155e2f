package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.lang.classfile.CodeBuilder;
import java.lang.constant.ConstantDescs;
import org.jspecify.annotations.Nullable;

/** Writes instructions in terms of Java classes, and moves values between their representations. */
final class Assembler {
  /** A longer string is a field, since the constant pool limits its own. */
  private static final int LONGEST_LITERAL = 1000;

  final CodeBuilder code;
  private final ClassWriter owner;

  Assembler(ClassWriter owner, CodeBuilder code) {
    this.owner = owner;
    this.code = code;
  }

  void callStatic(Class<?> type, String method, Class<?> result, Class<?>... parameters) {
    code.invokestatic(JvmTypes.descriptor(type), method, JvmTypes.method(result, parameters));
  }

  void callVirtual(Class<?> type, String method, Class<?> result, Class<?>... parameters) {
    code.invokevirtual(JvmTypes.descriptor(type), method, JvmTypes.method(result, parameters));
  }

  /** Makes an object. {@code arguments} pushes those of its constructor, and must not branch. */
  void construct(Class<?> type, Runnable arguments, Class<?>... parameters) {
    code.new_(JvmTypes.descriptor(type)).dup();
    arguments.run();
    code.invokespecial(
        JvmTypes.descriptor(type),
        ConstantDescs.INIT_NAME,
        JvmTypes.method(void.class, parameters));
  }

  void getField(Class<?> type, String field, Class<?> held) {
    code.getfield(JvmTypes.descriptor(type), field, JvmTypes.descriptor(held));
  }

  void putField(Class<?> type, String field, Class<?> held) {
    code.putfield(JvmTypes.descriptor(type), field, JvmTypes.descriptor(held));
  }

  void getStatic(Class<?> type, String field, Class<?> held) {
    code.getstatic(JvmTypes.descriptor(type), field, JvmTypes.descriptor(held));
  }

  /** Pushes an object, or null. */
  void object(@Nullable Object value) {
    if (value == null) {
      code.aconst_null();
    } else if (value instanceof String text && text.length() <= LONGEST_LITERAL) {
      code.ldc(text);
    } else {
      code.getstatic(
          owner.name(), owner.field(value), JvmTypes.descriptor(ClassWriter.typeOf(value)));
    }
  }

  /** Pushes a value that the interpreter holds boxed. */
  void value(@Nullable Object value, Class<?> type) {
    if (type == long.class) {
      code.loadConstant((long) requireNonNull(value));
    } else if (type == double.class) {
      real((double) requireNonNull(value));
    } else if (type == boolean.class) {
      bool((boolean) requireNonNull(value));
    } else if (type != void.class) {
      object(value);
    }
  }

  /** The constant pool would not keep the bits of a nan. */
  private void real(double value) {
    if (Double.isNaN(value)) {
      code.loadConstant(Double.doubleToRawLongBits(value));
      fromWord(double.class);
    } else {
      code.loadConstant(value);
    }
  }

  void bool(boolean value) {
    code.loadConstant(value ? 1 : 0);
  }

  void zero(Class<?> type) {
    if (type == long.class) {
      code.lconst_0();
    } else if (type == double.class) {
      code.dconst_0();
    } else if (type.isPrimitive()) {
      code.iconst_0();
    } else {
      code.aconst_null();
    }
  }

  void drop(Class<?> type) {
    if (type == long.class || type == double.class) {
      code.pop2();
    } else if (type != void.class) {
      code.pop();
    }
  }

  void cast(Class<?> type) {
    if (type != Object.class) {
      code.checkcast(JvmTypes.descriptor(type));
    }
  }

  /** Makes the value on the stack an object. For no value it pushes null. */
  void box(Class<?> type) {
    if (type == void.class) {
      code.aconst_null();
    } else if (type.isPrimitive()) {
      callStatic(JvmTypes.boxed(type), "valueOf", JvmTypes.boxed(type), type);
    }
  }

  /** The opposite of {@link #box}, from any object. */
  void unbox(Class<?> type) {
    if (type == void.class) {
      code.pop();
      return;
    }
    cast(JvmTypes.boxed(type));
    if (type.isPrimitive()) {
      callVirtual(JvmTypes.boxed(type), type.getName().concat("Value"), type);
    }
  }

  /** Makes the value on the stack what a slot holds: a word, or a reference. */
  void toSlot(Class<?> type) {
    if (type == double.class) {
      callStatic(Double.class, "doubleToRawLongBits", long.class, double.class);
    } else if (type == boolean.class) {
      code.i2l();
    }
  }

  /** The opposite of {@link #toSlot}. */
  void fromSlot(Class<?> type) {
    if (type.isPrimitive()) {
      fromWord(type);
    } else {
      cast(type);
    }
  }

  private void fromWord(Class<?> type) {
    if (type == double.class) {
      callStatic(Double.class, "longBitsToDouble", double.class, long.class);
    } else if (type == boolean.class) {
      code.l2i();
    }
  }

  /** What a slot for this type holds. */
  static Class<?> slotType(Class<?> type) {
    return type.isPrimitive() ? long.class : Object.class;
  }
}
