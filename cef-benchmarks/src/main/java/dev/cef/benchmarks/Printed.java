package dev.cef.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Gathers the matches from what a contender prints: CEF's JSON Lines, or lines of a key and a time. */
final class Printed extends OutputStream {
    private static final byte[] FORECAST = "{\"type\":\"forecast\"".getBytes(StandardCharsets.UTF_8);

    private final ObjectMapper json = new ObjectMapper();
    private final Matches matches = new Matches();
    private final byte[] line = new byte[4096];
    private int length;

    Matches matches() {
        return matches;
    }

    @Override
    public void write(int next) throws IOException {
        write(new byte[] {(byte) next}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        for (int i = from; i < from + count; i++) {
            if (bytes[i] == '\n') {
                endLine();
                length = 0;
            } else {
                line[length++] = bytes[i];
            }
        }
    }

    private void endLine() throws IOException {
        if (line[0] != '{') {
            String[] words = new String(line, 0, length, StandardCharsets.UTF_8).split(" ", -1);
            matches.add(words[0], words[1]);
        } else if (!Arrays.equals(line, 0, FORECAST.length, FORECAST, 0, FORECAST.length)) {
            JsonNode match = json.readTree(line, 0, length);
            matches.add(match.path("key").asText(), match.path("time").asText());
        }
    }
}
