package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.lang.constant.ClassDesc;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import vtmc.vm.interpreter.runtime.Symbols;

/**
 * Loads the classes of one program, each of which is written when the JVM first asks for it. They
 * are unloaded together once nothing refers to the program's code.
 */
public final class GeneratedClasses extends ClassLoader {
  private static final String PACKAGE = "vtmc.generated.";

  private final Symbols symbols;
  private final Map<String, java.util.function.Function<ClassDesc, ClassWriter.Written>> unwritten =
      new ConcurrentHashMap<>();

  /** Those of the classes that are loaded, and have yet to take them. */
  private final Map<String, Object[]> constants = new ConcurrentHashMap<>();

  private final AtomicInteger count = new AtomicInteger();

  public GeneratedClasses(Symbols symbols) {
    super(GeneratedClasses.class.getClassLoader());
    this.symbols = symbols;
  }

  /**
   * Names a class that may be wanted later.
   *
   * @param title what a JVM profiler is to show for it
   */
  ClassDesc declare(
      String title, java.util.function.Function<ClassDesc, ClassWriter.Written> writer) {
    StringBuilder name = new StringBuilder(PACKAGE);
    for (int i = 0; i < Math.min(title.length(), 100); i++) {
      char c = title.charAt(i);
      name.append(c < 128 && Character.isLetterOrDigit(c) ? c : '_');
    }
    name.append('_').append(count.incrementAndGet());
    unwritten.put(name.toString(), writer);
    return ClassDesc.of(name.toString());
  }

  /**
   * Loads and initializes a declared class. The caller must not hold the monitor of the symbols,
   * since the JVM takes this loader's first.
   */
  void initialize(ClassDesc declared) {
    try {
      MethodHandles.publicLookup().ensureInitialized(loadClass(PACKAGE + declared.displayName()));
    } catch (ClassNotFoundException | IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A generated class calls this once, as it is initialized. */
  public static Object[] constantsOf(Class<?> generated) {
    return requireNonNull(
        ((GeneratedClasses) generated.getClassLoader()).constants.remove(generated.getName()));
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.startsWith(PACKAGE) ? generated(name) : getParent().loadClass(name);
  }

  private synchronized Class<?> generated(String name) {
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    ClassWriter.Written written;
    synchronized (symbols) {
      written = requireNonNull(unwritten.get(name)).apply(ClassDesc.of(name));
    }
    assert written.isCompilable() : name + " has a method that the JVM would never compile";
    constants.put(name, written.constants().toArray());
    loaded = defineClass(name, written.bytes(), 0, written.bytes().length);
    unwritten.remove(name);
    return loaded;
  }
}
