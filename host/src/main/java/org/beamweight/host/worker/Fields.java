package org.beamweight.host.worker;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A JSON object that was received. A null is the same as a missing key. */
record Fields(Map<String, Object> values) {
    static Fields parse(byte[] json) throws IOException {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            return (Fields) value(parser);
        }
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    String text(String key) {
        return (String) get(key);
    }

    /** NaN if it is missing. */
    double number(String key) {
        return (Double) values.getOrDefault(key, Double.NaN);
    }

    Fields object(String key) {
        return (Fields) get(key);
    }

    /** Empty if it is missing. */
    <T> List<T> list(String key, Class<T> type) {
        return ((List<?>) values.getOrDefault(key, List.of()))
                .stream().map(type::cast).toList();
    }

    private Object get(String key) {
        return Objects.requireNonNull(values.get(key), () -> "the message has no " + key);
    }

    private static Object value(JsonParser parser) throws IOException {
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            Map<String, Object> values = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                if (parser.nextToken() != JsonToken.VALUE_NULL) {
                    values.put(key, value(parser));
                }
            }
            return new Fields(values);
        }
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        return parser.currentToken().isNumeric() ? (Object) parser.getDoubleValue() : parser.getText();
    }
}
