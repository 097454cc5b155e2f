package vtmc.cli.jars;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * Rewritten classes do what the originals do. {@code ArchiveTest} runs the language suite on them.
 */
class RewriterTest {
  private static final ClassLoader LOADER = RewriterTest.class.getClassLoader();
  private static final String SPECIMEN = Specimen.class.getName();

  private final ClassRewriter rewriter = new ClassRewriter(LOADER);

  @Test
  void switchesAndRecordsGiveTheSameResults() throws ReflectiveOperationException {
    ClassLoader rewriting =
        new ClassLoader(null) {
          @Override
          protected Class<?> findClass(String name) {
            byte[] bytes = rewriter.rewrite(classFile(name));
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    Supplier<?> rewritten =
        (Supplier<?>) rewriting.loadClass(SPECIMEN).getConstructor().newInstance();
    assertThat(rewritten.get()).isEqualTo(new Specimen().get());
  }

  @Test
  void onlyCallSitesOfOtherKindsAreLeft() {
    assertThat(callSites("$Switches")).isEmpty();
    assertThat(callSites("$Mixed")).containsExactly("toString");
    assertThat(callSites("$Constants")).containsExactly("typeSwitch");
  }

  @Test
  void everyClassOfAnOldJarGetsStackMapsThatTheJvmAccepts(@TempDir Path folder) throws Exception {
    Path old =
        Path.of(CommandLine.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = folder.resolve("new.jar");
    JarRewriter.rewrite(old, jar, rewriter);
    try (ZipFile before = new ZipFile(old.toFile());
        ZipFile after = new ZipFile(jar.toFile());
        URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      assertThat(after.size()).isEqualTo(before.size());
      for (ZipEntry entry : Collections.list(after.entries())) {
        if (entry.getName().matches("picocli/.*\\.class")) {
          byte[] bytes = after.getInputStream(entry).readAllBytes();
          assertThat(ClassFile.of().parse(bytes).majorVersion())
              .isEqualTo(ClassFile.JAVA_7_VERSION);
          // Initializing a class verifies it.
          Class.forName(entry.getName().replace(".class", "").replace('/', '.'), true, loader);
        }
      }
    }
  }

  private List<String> callSites(String nested) {
    return ClassFile.of().parse(rewriter.rewrite(classFile(SPECIMEN + nested))).methods().stream()
        .flatMap(method -> method.code().orElseThrow().elementStream())
        .filter(InvokeDynamicInstruction.class::isInstance)
        .map(call -> ((InvokeDynamicInstruction) call).name().stringValue())
        .toList();
  }

  private static byte[] classFile(String name) {
    try (InputStream in = LOADER.getResourceAsStream(name.replace('.', '/') + ".class")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
