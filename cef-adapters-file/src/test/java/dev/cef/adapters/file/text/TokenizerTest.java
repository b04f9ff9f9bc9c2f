package dev.cef.adapters.file.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.cef.domain.fault.Limits;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TokenizerTest {
    private static final String[] PIECES = {
        "a", "12.5", "é", "\u20ac", " ", ",", ";", "\t", "|", "\"", "\n", "\r", "\r\n", "#", "-+!", "longer than a word"
    };
    private static final String[] ENDS = {"\n", "\r\n", "\r"};

    private record Row(long line, List<String> cells) {}

    @Test
    void cellsAndLinesAreFastCsvsHoweverTheBytesArrive() {
        Random random = new Random(11);
        for (int round = 0; round < 1500; round++) {
            char delimiter = ",;\t|".charAt(random.nextInt(4));
            String text = table(random, delimiter, round % 500 == 0 ? 4000 : random.nextInt(8));
            List<Row> expected = CsvReader.builder()
                    .fieldSeparator(delimiter)
                    .skipEmptyLines(false)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(text)
                    .stream()
                    .map(row -> new Row(row.getStartingLineNumber(), row.getFields()))
                    .toList();
            assertThat(tokenize(text, delimiter, random, round % 2 == 0 ? 1 << 20 : 9))
                    .as("round %d", round)
                    .isEqualTo(expected);
        }
    }

    private static String table(Random random, char delimiter, int rows) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            int pieces = random.nextBoolean() ? 5 : PIECES.length;
            for (int left = random.nextInt(random.nextInt(20) == 0 ? 90 : 6); left >= 0; left--) {
                StringBuilder content = new StringBuilder();
                for (int count = random.nextInt(4); count > 0; count--) {
                    content.append(PIECES[random.nextInt(pieces)]);
                }
                String cell = content.toString();
                boolean quoted = cell.chars().anyMatch(c -> c == delimiter || c == '"' || c == '\n' || c == '\r')
                        || random.nextInt(30) == 0;
                text.append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                        .append(left > 0 ? String.valueOf(delimiter) : "");
            }
            text.append(row + 1 < rows || random.nextBoolean() ? ENDS[random.nextInt(3)] : "");
        }
        return text.toString();
    }

    private static List<Row> tokenize(String text, char delimiter, Random random, int mostAtOnce) {
        ByteArrayInputStream in = new ByteArrayInputStream(text.getBytes(UTF_8));
        ByteSource source = new ByteSource() {
            @Override
            public int read(byte[] into, int offset, int length) {
                return in.read(into, offset, Math.min(length, 1 + random.nextInt(mostAtOnce)));
            }

            @Override
            public void close() {}
        };
        Tokenizer tokens = new Tokenizer(source, "text", Limits.STANDARD);
        tokens.setDelimiter((byte) delimiter);
        List<Row> rows = new ArrayList<>();
        while (tokens.next()) {
            List<String> cells = new ArrayList<>();
            for (int cell = 0; cell < tokens.count(); cell++) {
                cells.add(new String(tokens.bytes(), tokens.start(cell), tokens.end(cell) - tokens.start(cell), UTF_8));
            }
            rows.add(new Row(tokens.line(), cells));
        }
        return rows;
    }
}
