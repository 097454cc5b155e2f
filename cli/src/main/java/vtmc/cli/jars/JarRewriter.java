package vtmc.cli.jars;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import vtmc.compiler.Compiler;
import vtmc.compiler.syntax.ParsedFile;
import vtmc.stdlib.LibraryFiles;

/**
 * Puts each class of a jar through {@link ClassRewriter}, adds the syntax tree of each library
 * file, and stores all entries uncompressed.
 */
public final class JarRewriter {
  private static final String LIBRARY = "vtmc/stdlib/";

  private JarRewriter() {}

  /** Takes the jars to replace. They and all that they use must be on the class path. */
  public static void main(String[] arguments) throws IOException {
    ClassRewriter classes = new ClassRewriter(ClassLoader.getSystemClassLoader());
    for (String jar : arguments) {
      rewrite(Path.of(jar), draftOf(jar), classes);
    }
    // This program is in one of the jars, so none is replaced before all are read.
    for (String jar : arguments) {
      Files.move(draftOf(jar), Path.of(jar), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static Path draftOf(String jar) {
    return Path.of(jar + ".new");
  }

  static void rewrite(Path from, Path to, ClassRewriter classes) throws IOException {
    try (ZipFile jar = new ZipFile(from.toFile());
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(to))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        try (InputStream in = jar.getInputStream(entry)) {
          byte[] bytes = in.readAllBytes();
          String name = entry.getName();
          store(name, entry, name.endsWith(".class") ? classes.rewrite(bytes) : bytes, out);
          if (name.startsWith(LIBRARY) && name.endsWith(".vtm")) {
            ParsedFile file = Compiler.parsed(name.substring(LIBRARY.length()));
            store(name + LibraryFiles.TREE, entry, TreeWriter.write(file.statements()), out);
          }
        }
      }
    }
  }

  private static void store(String name, ZipEntry old, byte[] bytes, ZipOutputStream out)
      throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    ZipEntry entry = new ZipEntry(name);
    entry.setTime(old.getTime());
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(checksum.getValue());
    out.putNextEntry(entry);
    out.write(bytes);
  }
}
