package vtmc.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vtmc.compiler.source.TextFiles;

/** The files of a sweep. While one command has a folder open, no other can open it. */
final class SweepFolder implements AutoCloseable {
  static final String PLAN = "sweep.json";
  static final String JOURNAL = "sweep.journal";
  static final String RUNS = "runs.csv";
  static final String SUMMARY = "summary.csv";
  static final String DIFFERENCES = "differences.csv";
  static final String REPORT = "report.html";

  /** What is made from the journal. The first marks a finished folder, so it is the first to go. */
  private static final List<String> OUTPUTS = List.of(RUNS, SUMMARY, DIFFERENCES, REPORT);

  private static final String LOCK = "sweep.lock";

  /** Gives the text of a file. */
  @FunctionalInterface
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  @FunctionalInterface
  private interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path path;
  private final FileChannel lock;

  private SweepFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Opens a folder for writing, and makes it if need be. */
  static SweepFolder open(Path path) throws SweepException {
    List<String> ours =
        Stream.concat(Stream.of(JOURNAL), OUTPUTS.stream())
            .filter(name -> Files.exists(path.resolve(name)))
            .toList();
    if (!ours.isEmpty() && !Files.exists(path.resolve(PLAN))) {
      throw SweepException.refusal(
          path + " has a file " + ours.getFirst() + " that a sweep would replace, but no " + PLAN,
          "give another --out");
    }
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      FileChannel lock = FileChannel.open(path.resolve(LOCK), CREATE, WRITE);
      if (!take(lock)) {
        lock.close();
        throw SweepException.refusal(
            "another vtmc is working in " + path,
            "each sweep and each shard needs an --out of its own");
      }
      return new SweepFolder(path, lock);
    } catch (FileAlreadyExistsException e) {
      throw SweepException.refusal(
          "cannot write into " + path + ": " + e.getFile() + " is not a folder");
    } catch (IOException e) {
      throw SweepException.refusal("cannot write into " + path + ": " + TextFiles.cause(e));
    }
  }

  private static boolean take(FileChannel lock) {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException _) {
      return false;
    } catch (IOException _) {
      // Some file systems of clusters have no locks.
      return true;
    }
  }

  /** The plan of the sweep in a folder, if it holds one. */
  static Optional<SweepPlan> plan(Path folder) throws SweepException {
    Path file = folder.resolve(PLAN);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      JsonNode stored = SweepJsonReader.MAPPER.readTree(Files.readAllBytes(file));
      int format = stored.path("format").asInt();
      if (format > SweepPlan.FORMAT) {
        throw SweepException.refusal(
            folder
                + " is a sweep of format "
                + format
                + ", and this vtmc knows up to format "
                + SweepPlan.FORMAT,
            "use a later vtmc");
      }
      if (format == SweepPlan.FORMAT) {
        return Optional.of(SweepJsonReader.MAPPER.treeToValue(stored, SweepPlan.class));
      }
    } catch (JsonProcessingException _) {
      // The refusal below is for this too.
    } catch (IOException e) {
      throw SweepException.unreadable(file, e);
    }
    throw SweepException.refusal(file + " is damaged, or is not the plan of a sweep");
  }

  Path path() {
    return path;
  }

  boolean isFinished() {
    return Files.exists(path.resolve(RUNS));
  }

  /** Makes this the folder's plan. What the journal holds is kept only if that is asked for. */
  void begin(SweepPlan plan, boolean keepJournal) throws SweepException {
    removeOutputs();
    if (!keepJournal) {
      remove(JOURNAL);
    }
    replace(PLAN, out -> out.write(SweepJsonWriter.text(plan) + "\n"));
  }

  void removeOutputs() throws SweepException {
    for (String name : OUTPUTS) {
      remove(name);
    }
  }

  /** Writes a file in full under another name, and then gives it its own in one step. */
  void replace(String name, Content content) throws SweepException {
    fill(
        name,
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
          content.writeTo(out);
          out.flush();
        });
  }

  /** The same, for text that is encoded already. */
  void replace(String name, byte[] content) throws SweepException {
    fill(name, stream -> stream.write(content));
  }

  private void fill(String name, Bytes content) throws SweepException {
    Path draft = path.resolve(name + ".part");
    try {
      try (FileChannel channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
        content.writeTo(Channels.newOutputStream(channel));
        channel.force(true);
      }
      Files.move(draft, path.resolve(name), ATOMIC_MOVE);
    } catch (IOException e) {
      boolean unused = draft.toFile().delete();
      throw SweepException.unwritable(path.resolve(name), e);
    }
  }

  private void remove(String name) throws SweepException {
    try {
      Files.deleteIfExists(path.resolve(name));
    } catch (IOException e) {
      throw SweepException.unwritable(path.resolve(name), e);
    }
  }

  @Override
  public void close() throws SweepException {
    try {
      lock.close();
    } catch (IOException e) {
      throw SweepException.unwritable(path.resolve(LOCK), e);
    }
  }
}
