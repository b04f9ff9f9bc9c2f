package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.CARDS;
import static dev.cef.adapters.file.events.Reading.file;
import static dev.cef.adapters.file.events.Reading.number;
import static dev.cef.adapters.file.events.Reading.schema;
import static dev.cef.adapters.file.events.Reading.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,card,amount\n2024-05-13,007,1.5\n2024-05-14,NA,2",
                "\ufeffDATE , Card,AMOUNT\r 2024-05-13 , 007 , 1.5\r\r2024-05-14,\"NA\" ,2\r",
                "Card report, May\n\nDate;Card;Amount\n13.05.2024;007;1,5\n;;\n14.05.2024;NA;2\n",
                "sep=:\ndate:card:amount\n2024-05-13:007:1.5\n2024-05-14:NA:2\n",
                "# date,card,amount\n2024-05-13,007,1.5\n# a remark\n2024-05-14,NA,2\n",
                "# date,card,amount are below\n#\"date\",card,amount,\n2024-05-13,007,1.5,,\n2024-05-14,NA,2,\n\u001a",
                "# date   card amount\n  2024-05-13  007\t1.5 \n2024-05-14 \"NA\" 2\n",
                "date|card|amount\n2024-05-13|007|1.5\n\ufeff\"date\"|card|amount\n2024-05-14|NA|2\n",
                "date,card,amount\n2024-05-13,007,1.5\nAmount,Date,x,Card\n2,2024-05-14,y,NA\n",
                ",date,card,amount\n0,2024-05-13,007,1.5\n,date,card,amount\n0,2024-05-14,NA,2\n",
                "date\tx\tcard\tx\tamount\n2024-05-13\t\"a\nb\"\t007\t5\" nail\t1.5\n2024-05-14\t\tNA\t\"Big\" Joe\t2\n",
                "```csv\ndate,card,amount\n2024-05-13,007,1.5\n2024-05-14,NA,2\n```\n"
            })
    void anOrdinaryFileReadsAsACleanOne(String text) {
        Reading reading = Reading.of(CARDS, ReadOptions.builder().strict(true), file(folder, text));
        assertThat(reading.keys()).containsExactly("007", "NA");
        assertThat(reading.times()).containsExactly("2024-05-13T00:00:00Z", "2024-05-14T00:00:00Z");
        assertThat(reading.column(0)).containsExactly(1.5, 2.0);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void encodingsAreFoundFromTheBytes(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\ufeff" : "") + "Année,x\nCafé €,1\n").getBytes(Charset.forName(charset));
        assertThat(Reading.of(schema(null, null, text("année")), file(folder, "a.csv", bytes))
                        .column(0))
                .containsExactly("Café €");
    }

    @Test
    void aLateOddByteIsWindows1252AndTheUserIsTold() {
        byte[] bytes = ("shop\n" + "plain\n".repeat(20_000) + "Café\n").getBytes(Charset.forName("windows-1252"));
        Reading reading = Reading.of(schema(null, null, text("shop")), file(folder, "a.csv", bytes));
        assertThat(reading.column(0)).endsWith("Café");
        assertThat(reading.warnings()).contains("a.csv:20002", "Windows-1252", "--encoding");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,Москва", "GBK,上海港", "Shift_JIS,横浜港", "EUC-KR,부산항"})
    void anotherCodePageIsAskedFor(String charset, String word) {
        Path path = file(folder, "a.csv", ("shop\n" + word + "\n").getBytes(Charset.forName(charset)));
        Schema shops = schema(null, null, text("shop"));
        assertThatThrownBy(() -> Reading.of(shops, path)).hasMessageContainingAll("a.csv:2", "--encoding");
        assertThat(Reading.of(shops, ReadOptions.builder().encoding(charset), path)
                        .column(0))
                .containsExactly(word);
    }

    @Test
    void oneColumnHoldsAnything() {
        List<String> cells = List.of("a, b", "x;y;z", "#1", "# two", "kind", "p q", "a|b\tc", "5\" nail");
        Path path = file(folder, "kind\n" + String.join("\n", cells) + "\n\"\"\n\n");
        assertThat(Reading.of(schema(null, null, text("kind")), path).column(0))
                .startsWith(cells.toArray())
                .hasSize(9)
                .endsWith((Object) null);
        assertThat(Reading.of(schema(null, null, number("v")), file(folder, "v\n1,5\n2,25\nv\n3\n"))
                        .column(0))
                .containsExactly(1.5, 2.25, 3.0);
    }

    @Test
    void detailsAboveTheHeaderMayNameAField() {
        Reading reading = Reading.of(
                schema(null, null, number("amount")), file(folder, "Amount,EUR\nBy,me\n\nid,x,amount\n1,2,3\n4,5,6\n"));
        assertThat(reading.column(0)).containsExactly(3.0, 6.0);
        assertThat(reading.warnings()).contains("case.csv:4", "2 lines above");
    }

    @Test
    void twoColumnsOfANameThatIsReadAreRefused() {
        assertThatThrownBy(() -> Reading.of(CARDS, file(folder, "date,card,amount,Amount\n")))
                .hasMessageContainingAll("case.csv:1", "3 and 4");
    }

    @Test
    void aMissingColumnListsThoseThatAreThere() {
        assertThatThrownBy(() -> Reading.of(CARDS, file(folder, "Card report\ndate;card;amont\n1;2;3\n")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("case.yaml", "'amount'", "did you mean 'amont'", "date, card, amont")
                .hasMessageNotContaining("--columns");
    }

    @Test
    void aFileWithoutAHeaderNeedsColumns() {
        Path path = file(folder, "1715644800;c;2,5\n1715644801;d;3,5\n");
        assertThatThrownBy(() -> Reading.of(CARDS, path)).hasMessageContaining("--columns");
        ReadOptions.Builder named = ReadOptions.builder().columns(List.of("date", "card", "amount"));
        assertThat(Reading.of(CARDS, named, path).column(0)).containsExactly(2.5, 3.5);
        assertThat(Reading.of(CARDS, named, file(folder, "date,card,amount\n1,c,2\n"))
                        .summary
                        .lines())
                .containsExactly("read 1 row");
    }

    @Test
    void shortRowsAndOptionalFieldsHaveMissingValues() {
        Input optional = new Input(List.of("absent"), Input.Kind.ANY, false, Text.of("absent", "case.yaml"));
        Input either = new Input(List.of("sog", "b"), Input.Kind.NUMBER, true, Text.of("sog", "case.yaml"));
        Reading reading =
                Reading.of(schema(null, null, either, text("c"), optional), file(folder, "a,b,c\n1\n1,2,x\n"));
        assertThat(reading.events.get(0).values()).containsExactly(Double.NaN, null, Double.NaN, null);
        assertThat(reading.events.get(1).values()).containsExactly(2.0, "x", Double.NaN, null);
        assertThat(reading.keys()).containsOnly("");
    }

    @Test
    void aHeaderAloneHasNoEventsButAnEmptyFileIsAnError() {
        assertThat(Reading.of(CARDS, file(folder, "date,card,amount\n")).events).isEmpty();
        assertThatThrownBy(() -> Reading.of(CARDS, file(folder, ""))).hasMessageContaining("empty");
        assertThatThrownBy(() -> Reading.of(CARDS, folder.resolve("gone.csv")))
                .hasMessageContaining("gone.csv: no such file");
    }

    @Test
    void keysOfSeveralFieldsAreJoinedAndEqualKeysAreOneString() {
        Reading reading = Reading.of(schema("a,b", null), file(folder, "a,b\nx|,y\nx,|y\nx|,y\n"));
        assertThat(reading.keys()).containsExactly("x\\||y", "x|\\|y", "x\\||y");
        assertThat(reading.keys().get(2)).isSameAs(reading.keys().get(0));
    }

    @Test
    void filesThatAreNotTablesAreNamed() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
        }
        assertThatThrownBy(() -> Reading.of(CARDS, file(folder, "a.csv", bytes.toByteArray())))
                .hasMessageContainingAll("Excel", "CSV");
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);
        assertThatThrownBy(() -> Reading.of(CARDS, file(folder, "a.csv", noise)))
                .hasMessageContaining("binary");
        assertThatThrownBy(() -> Reading.of(CARDS, file(folder, "[1, 2, 3]\n"))).hasMessageContaining("JSON");
    }

    @Test
    void aCutOffGzipFileIsAnError() throws IOException {
        byte[] packed = DialectsTest.gzip(("date,card,amount\n" + "1715644800,c,2\n".repeat(9000)).getBytes(UTF_8));
        Path path = file(folder, "a.gz", Arrays.copyOf(packed, packed.length - 20));
        assertThatThrownBy(() -> Reading.of(CARDS, path))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.gz", "cut off");
    }

    @Test
    void aLineMayBeAsLongAsTheLimit() {
        Path path = file(folder, "a\nx\n" + "y".repeat(200_000) + "\r\nz\n");
        ReadOptions.Builder enough = ReadOptions.builder().limits(Limits.STANDARD.with(Limit.LINE_BYTES, 200_000));
        ReadOptions.Builder less = ReadOptions.builder().limits(Limits.STANDARD.with(Limit.LINE_BYTES, 199_999));
        assertThat(Reading.of(schema("a", null), enough, path).events).hasSize(3);
        assertThatThrownBy(() -> Reading.of(schema("a", null), less, path))
                .hasMessageContainingAll("case.csv:3", "--max-line-bytes");
    }
}
