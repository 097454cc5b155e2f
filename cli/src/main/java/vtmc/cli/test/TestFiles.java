package vtmc.cli.test;

import static java.nio.file.FileVisitOption.FOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.cli.common.ModelFiles;
import vtmc.cli.common.UsageException;

/** Finds test files. */
public final class TestFiles {
  /** A folder of this name holds files that tests import. */
  private static final String LIBRARY = "lib";

  private TestFiles() {}

  /** Each file once, in the order of the paths, and within a folder in sorted order. */
  public static List<Path> find(List<Path> paths) throws UsageException {
    Map<Path, Path> files = new LinkedHashMap<>();
    for (Path path : paths) {
      for (Path file : under(path)) {
        files.putIfAbsent(file.toAbsolutePath().normalize(), file);
      }
    }
    return List.copyOf(files.values());
  }

  private static List<Path> under(Path root) throws UsageException {
    Search search = new Search(root);
    try {
      Files.walkFileTree(root, Set.of(FOLLOW_LINKS), Integer.MAX_VALUE, search);
    } catch (IOException e) {
      throw ModelFiles.unreadable(search.latest, e);
    }
    if (search.found.isEmpty()) {
      throw new UsageException("no test files (*" + ModelFiles.EXTENSION + ") in " + root);
    }
    return search.found.stream().sorted().toList();
  }

  private static final class Search extends SimpleFileVisitor<Path> {
    private final Path root;
    private final List<Path> found = new ArrayList<>();
    private Path latest;

    Search(Path root) {
      this.root = root;
      this.latest = root;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      boolean skipped = folder.endsWith(LIBRARY) && !folder.equals(root);
      return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (file.equals(root) || file.toString().endsWith(ModelFiles.EXTENSION)) {
        found.add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
      if (failure instanceof FileSystemLoopException) {
        return FileVisitResult.CONTINUE;
      }
      latest = file;
      throw failure;
    }
  }
}
