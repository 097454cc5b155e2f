package vtmc.cli.sweep;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** How plans and replications are read. A field that is missing or null is damage. */
final class SweepJsonReader {
  static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .build();

  private SweepJsonReader() {}

  static Replication replication(String json) throws JsonProcessingException {
    ObjectNode fields = MAPPER.readValue(json, ObjectNode.class);
    if (!fields.has("warnings")) {
      fields.putArray("warnings");
    }
    return MAPPER.treeToValue(fields, Replication.class);
  }
}
