package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.CARDS;
import static dev.cef.adapters.file.events.Reading.file;
import static dev.cef.adapters.file.events.Reading.input;
import static dev.cef.adapters.file.events.Reading.number;
import static dev.cef.adapters.file.events.Reading.schema;
import static dev.cef.adapters.file.events.Reading.text;
import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JSON is written here with single quotes. */
class JsonTest {
    private static final Schema AMOUNTS = schema(null, null, number("amount"));

    @TempDir
    Path folder;

    @Test
    void keysStayAsTheyAreWritten() {
        Path path = json("{'k':7}{'k':7.0}{'k':'007'}{'k':1e2}{'k':12345678901234567890}{'k':true}{'k':'NA'}"
                + "{'k':null}{'k':NaN}{'k':''}{}");
        Reading reading = Reading.of(schema("k", null), path);

        assertThat(reading.keys()).containsExactly("7", "7.0", "007", "1e2", "12345678901234567890", "true", "NA");
        assertThat(reading.warnings()).startsWith("4 rows set aside for no key");
    }

    @Test
    void nestedFieldsHaveDottedNames() {
        Schema schema = schema(null, null, number("a.b"), number("at.1"), text("at"), input("ok", Input.Kind.FLAG));
        Path path = json("{'x':{'a':{'b':9}},'A':{'B':1},'at':[4, 5],'ok':true}\n"
                + "{'a.b':2,'ok':false,'at':{'1':6}}\n{'a':null,'ok':null}");

        assertThat(Reading.of(schema, path).events)
                .extracting(Reading.Event::values)
                .containsExactly(
                        List.of(1.0, 5.0, "[4, 5]", 1.0),
                        List.of(2.0, 6.0, "{\"1\":6}", 0.0),
                        Arrays.asList(NaN, NaN, null, NaN));
    }

    @Test
    void aNumberHasAPointWhateverTheStringsBesideItHave() {
        Path path = json("{'amount':'1.234'}{'amount':1.234}{'amount':1.5}{'amount':'2,5'}{'amount':Infinity}");
        Reading reading = Reading.of(AMOUNTS, path);

        assertThat(reading.column(0)).containsExactly(1234.0, 1.234, 1.5, 2.5, NaN);
        assertThat(reading.warnings()).contains("1 unreadable number");
    }

    @Test
    void aFieldMayFirstComeLateButMustCome() {
        String early = "{'speed':1,'pos':{'lon':2}}\n".repeat(5000);

        assertThat(Reading.of(AMOUNTS, json(early + "{'amount':3}")).column(0))
                .hasSize(5001)
                .endsWith(NaN, 3.0);
        assertThatThrownBy(() -> Reading.of(AMOUNTS, json(early)))
                .hasMessageContainingAll("unknown field 'amount'", "speed", "pos.lon");
        assertThatThrownBy(() -> Reading.of(AMOUNTS, json("{'count':1,'data':[{'amount':1}]}\n".repeat(2))))
                .hasMessageContaining("jq -c '.data[]'");
    }

    @Test
    void aLineCutAnywhereSpoilsOnlyItself() {
        String whole = "{'amount':9,'a':[{'b':'x\\'}'},[1]],'c':{'d':null}}";
        for (String end : List.of("\n", "\r\n", "\r", ",\n")) {
            for (int cut = 1; cut < whole.length(); cut++) {
                String lines =
                        String.join(end, "{'amount':1}", whole.substring(0, cut), "{'amount':2}", "{'amount':3}");
                Reading reading = Reading.of(AMOUNTS, json(end.equals(",\n") ? "[" + lines + "]" : lines));

                assertThat(reading.column(0)).as(lines).containsExactly(1.0, 2.0, 3.0);
                assertThat(reading.warnings()).matches("1 row set aside for broken JSON: .*case.json:2");
                assertThat(reading.places.get(2)).endsWith("case.json:4");
            }
        }
    }

    @Test
    void otherLinesAreSetAsideAndKept() throws IOException {
        Path rejects = folder.resolve("rejects");
        Path path =
                json("nt':0}\n{'amount':1}\n[INFO] started\n{'amount':2,'Amount':5}\n" + "{'amount':2}\n".repeat(3));
        Reading reading = Reading.of(AMOUNTS, ReadOptions.builder().rejects(rejects), path);

        assertThat(reading.column(0)).containsExactly(1.0, 2.0, 2.0, 2.0);
        assertThat(reading.warnings()).contains("2 rows set aside for broken JSON", "two values for one field");
        assertThat(Files.readAllLines(rejects)).hasSize(3).element(1).asString().contains("[INFO] started", ":3");
        assertThatThrownBy(() -> Reading.of(AMOUNTS, ReadOptions.builder().strict(true), path))
                .hasMessageContaining("case.json:1: broken JSON");
    }

    @Test
    void aBrokenIndentedObjectSpoilsOnlyItself() {
        Reading reading = Reading.of(AMOUNTS, json("""
                [
                  {
                    'amount': 'one,
                    'parts': [
                      {'amount': 9}
                    ]
                  }, {
                    'amount': 2
                  },
                  {
                    'amount': 3
                  }
                """));

        assertThat(reading.column(0)).containsExactly(2.0, 3.0);
        assertThat(reading.warnings()).contains("1 row set aside", "case.json:2", "may be cut off");
    }

    @Test
    void anArrayOnOneLineLosesNoEventInSilence() {
        assertThat(Reading.of(AMOUNTS, json("[{'amount':1},null,{'amount':x},{'amount':2},{'amount':3}]"))
                        .column(0))
                .containsExactly(1.0, 2.0, 3.0);
        assertThatThrownBy(() -> Reading.of(AMOUNTS, json("[{'amount':1},{'amount:2},{'amount':3}]")))
                .hasMessageContainingAll("case.json:1", "never closes");
        assertThatThrownBy(() -> Reading.of(AMOUNTS, json("[['amount'],[1]]"))).hasMessageContaining("whole object");
    }

    @Test
    void theLineLimitHoldsForEachObjectOfAnArray() {
        ReadOptions.Builder options = ReadOptions.builder().limits(Limits.STANDARD.with(Limit.LINE_BYTES, 100));

        assertThat(Reading.of(AMOUNTS, options, json("[" + "{'amount':1},".repeat(30_000) + "{}]")).events)
                .hasSize(30_001);
        assertThatThrownBy(() -> Reading.of(AMOUNTS, options, json("{}\n{'amount':'" + "1".repeat(100) + "'}")))
                .hasMessageContainingAll("case.json:2", "--max-line-bytes");
    }

    @Test
    void noEventsAreNoErrorAndBracketsAloneMakeNoJson() {
        assertThat(Reading.of(CARDS, json("[ ]\n")).events).isEmpty();
        assertThat(Reading.of(CARDS, file(folder, "none.jsonl", bytes(""))).warnings())
                .contains("holds no events");
        assertThatThrownBy(() -> Reading.of(CARDS, json(""))).hasMessageContaining("empty");
        assertThat(Reading.of(AMOUNTS, json("[id],amount\n{1F},5\n")).column(0)).containsExactly(5.0);
        assertThat(Reading.of(AMOUNTS, ReadOptions.builder().columns(List.of("id", "amount")), json("{1F},5\n"))
                        .column(0))
                .containsExactly(5.0);
    }

    @Test
    void formatsMixAndTheirFieldsAreListedInOrder() {
        Path table = file(folder, "Report\n\nDate;Card;Amount\n2024-05-14;c;2,5\n2024-05-12;c;0,5\n");
        Path objects = json("{'date':'2024-05-13','card':'c','shop':{'id':1},'tags':[{'a':[1]}]}\n"
                + "{'date':1715817600000,'card':'c','amount':4,'late':null}");
        EventFiles files = new EventFiles(List.of(table, objects), ReadOptions.STANDARD);

        assertThat(files.fields(CARDS)).containsExactly("Date", "Card", "Amount", "shop.id", "tags", "late");
        assertThat(Reading.of(files, CARDS).column(0)).containsExactly(0.5, NaN, 2.5, 4.0);
    }

    @Test
    void aMessageBecomesARowOrSaysWhyNot() {
        JsonDecoder decoder = new JsonDecoder(CARDS, ReadOptions.STANDARD);
        EventBatch batch = new EventBatch(CARDS);
        batch.origins()[3] = 77;

        assertThat(decoder.decode(bytes("\ufeff{'Card':7,'date':'13/05/2024','amount':'$1,120.5'}\n"), batch, 3))
                .isNull();
        assertThat(List.of(batch.keys()[3], batch.times()[3], batch.numbers(0)[3], batch.origins()[3]))
                .isEqualTo(List.of("7", 1_715_558_400_000_000_000L, 1120.5, 77L));
        assertThat(decoder.decode(bytes("{'card':7,'date':1,'amount':'ten'}"), batch, 3))
                .isNull();
        assertThat(batch.numbers(0)[3]).isNaN();
        assertThat(decoder.warnings()).singleElement().asString().contains("'ten'");
        assertThat(decoder.decode(bytes("{'date':1}"), batch, 0)).startsWith("no key");
        assertThat(decoder.decode(bytes("{'card':7,'date':'03/04/2024'}"), batch, 0))
                .contains("--time-format");
        for (String broken : List.of("", "[]", "{'card':7", "{'card':7,'date':1}{}", "{'a':" + "[".repeat(50_000))) {
            assertThat(decoder.decode(bytes(broken), batch, 0)).startsWith("broken JSON");
        }
    }

    private Path json(String text) {
        return file(folder, "case.json", bytes(text));
    }

    private static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }
}
