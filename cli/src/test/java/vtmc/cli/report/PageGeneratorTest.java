package vtmc.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.report.PageGenerator.rounded;
import static vtmc.cli.report.PageGenerator.text;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PageGeneratorTest {
  @Test
  void namesAndStringsAreAsciiAndCannotEndAScript() throws IOException {
    String odd = "</script><!-- é😀\u2028\u007f\n\"";
    String text = object(json -> json.writeStringField(odd, odd));
    assertThat(text).matches("[ -~]*").doesNotContain("<");
    assertThat(new ObjectMapper().readTree(text).get(odd).asText()).isEqualTo(odd);
  }

  @Test
  void longStringsAreCut() {
    assertThat(object(json -> json.writeStringField("a", "x".repeat(201))))
        .isEqualTo("{\"a\":\"" + "x".repeat(200) + "\\u2026\"}");
    assertThat(object(json -> json.writeTextField("a", "x".repeat(301), 300)))
        .isEqualTo("{\"a\":\"" + "x".repeat(300) + "\\u2026\"}");
  }

  @Test
  void numbersAreShortAndExactInJavaScript() {
    String text =
        object(
            json -> {
              json.writeNumberField("a", 1L << 53);
              json.writeNumberField("b", (1L << 53) + 1);
              json.writeNumberField("c", Double.NEGATIVE_INFINITY);
              json.writeNumberField("d", rounded(Math.PI));
              json.writeNumberField("e", rounded(123_456_789_012.0));
            });
    assertThat(text)
        .isEqualTo(
            "{'a':9007199254740992,'b':'9007199254740993','c':'-inf','d':3.1415927,'e':123456789012}"
                .replace('\'', '"'));
  }

  @Test
  void aListKeepsTheItemsThatFit() {
    List<String> items = List.of("a", "b", "c");
    assertThat(object(json -> json.writeFittingField("x", items, 9, PageGenerator::writeString)))
        .isEqualTo("{\"x\":{\"total\":3,\"items\":[\"a\",\"b\"]}}");
    assertThat(object(json -> json.writeFittingField("x", items, 8, PageGenerator::writeString)))
        .isEqualTo("{\"x\":{\"total\":3,\"items\":[\"a\"]}}");
  }

  private static String object(PageGenerator.Content fields) {
    return text(
        json -> {
          json.writeStartObject();
          fields.writeTo(json);
          json.writeEndObject();
        });
  }
}
