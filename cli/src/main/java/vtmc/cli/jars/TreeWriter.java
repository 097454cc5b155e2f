package vtmc.cli.jars;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Statement;

/**
 * Writes the syntax tree of a library file, as {@link vtmc.compiler.syntax.StoredTree} reads it.
 */
final class TreeWriter {
  private final List<Integer> ints = new ArrayList<>();
  private final Map<String, Integer> words = new LinkedHashMap<>();

  private TreeWriter() {}

  static byte[] write(List<Statement> statements) {
    TreeWriter writer = new TreeWriter();
    writer.value(statements);
    byte[] text = String.join("\0", writer.words.keySet()).getBytes(UTF_8);
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * (1 + writer.ints.size()) + text.length);
    bytes.putInt(writer.ints.size());
    writer.ints.forEach(bytes::putInt);
    return bytes.put(text).array();
  }

  private void value(@Nullable Object value) {
    switch (value) {
      case null -> words("null");
      case Span span -> {
        words("span");
        ints.addAll(List.of(span.start(), span.end()));
      }
      case String text -> words("string", text);
      case Boolean flag -> {
        words("boolean");
        ints.add(flag ? 1 : 0);
      }
      case Double number -> {
        words("double");
        value(Double.doubleToRawLongBits(number));
      }
      case Number number -> words("long", number.toString());
      case Character letter -> value((int) letter);
      case Set<?> items -> items("set", new TreeSet<>(items));
      case List<?> items -> items("list", items);
      case Enum<?> constant ->
          words(kindOf(constant.getDeclaringClass()), "string", constant.name());
      default -> node((Record) value);
    }
  }

  private void items(String kind, Collection<?> items) {
    words(kind);
    ints.add(items.size());
    items.forEach(this::value);
  }

  private void node(Record node) {
    words(kindOf(node.getClass()));
    for (RecordComponent part : node.getClass().getRecordComponents()) {
      try {
        value(part.getAccessor().invoke(node));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
  }

  private static String kindOf(Class<?> type) {
    return type.getName().substring(type.getPackageName().length() + 1).replace('$', '.');
  }

  private void words(String... all) {
    for (String word : all) {
      ints.add(words.computeIfAbsent(word, _ -> words.size()));
    }
  }
}
