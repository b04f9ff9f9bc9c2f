package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.ServiceLimits;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.Deployment;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.SetTimeRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One key's clock, or one wrong command, against the stream's time. */
class WrongClockTest extends ServiceRig {
    private static final long HOUR = 3600;

    @ParameterizedTest
    @CsvSource({
        "7200,1,500,0",
        "7200,2,500,0",
        "3500,1,500,0",
        "31536000,2,500,0",
        "7200,40,500,0",
        "7200,1,0,0",
        "7200,5,0,0",
        "7200,3,500,30",
        "7200,1,0,30"
    })
    void oneKeyThatIsAheadEndsNoOtherKeysEpisode(long ahead, int events, int at, int lateness) throws Exception {
        deploy(pattern(Readings.PATTERN)
                .setOptions(DeployOptions.newBuilder().setLatenessNanos(lateness * Readings.SECOND)));
        List<Readings.Reading> sound = Readings.random(1500, ahead + events);
        List<Readings.Reading> all = new ArrayList<>(sound);
        for (int event = 0; event < events; event++) {
            all.add(at + event, new Readings.Reading("wrong", at + ahead + event, 0));
        }

        List<FeedResponse> responses = new ArrayList<>(
                open(as("p")).send(Readings.requests(all, 0, at + 1, 100)).finish());
        restart(ServiceLimits.STANDARD);
        responses.addAll(open(as("p"))
                .send(Readings.requests(all, at + 1, all.size(), 100))
                .send(FeedRequest.newBuilder().setEndEpisode("none"))
                .finish());

        assertThat(Readings.matches(Readings.results(responses))).isEqualTo(Readings.matchesIn(sound));
        assertThat(describe().getStreamTime()).isEqualTo(1499 * Readings.SECOND);
    }

    @Test
    void theJumpedEventCountsForItselfAndASecondKeyBearsItOut() {
        deploy(pattern(Readings.PATTERN));
        feed(high("a", 0), high("b", 1), high("c", 2 * HOUR));
        assertThat(List.of(peek("a").getOpen(), peek("c").getOpen())).containsOnly(true);

        feed(high("d", 2 * HOUR + 1));
        assertThat(peek("a").getOpen()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"60,60,70", "7200,60,70", "7200,7200,3"})
    void oneKeysSteadyProgressMovesTheTime(long first, long step, int events) {
        deploy(pattern(Readings.PATTERN));
        feed(high("a", 0), high("b", 1));
        feed(IntStream.range(0, events)
                .mapToObj(event -> high("b", first + event * step))
                .toArray(Readings.Reading[]::new));

        assertThat(peek("a").getOpen()).isFalse();
    }

    @Test
    void aWrongAdvanceIsReportedAndCanBeUndone() throws Exception {
        deploy(pattern(Readings.PATTERN));
        List<Readings.Reading> readings = Readings.random(200, 1);
        open(as("p"))
                .send(FeedRequest.newBuilder().setAdvanceTo(1000 * HOUR * Readings.SECOND))
                .finish();
        assertThat(feed(readings.subList(0, 100).toArray(Readings.Reading[]::new)))
                .isEmpty();
        assertThat(describe().getWarningsList()).singleElement().asString().contains("far behind", "SetTime");
        assertThat(meters.get("cef.behind").functionCounter().count()).isEqualTo(100);

        Deployment after = service()
                .setTime(SetTimeRequest.newBuilder()
                        .setName("hot")
                        .setTime(99 * Readings.SECOND)
                        .build())
                .join();
        restart(ServiceLimits.STANDARD);

        assertThat(after.getWarningsList()).isEmpty();
        List<Readings.Reading> rest = readings.subList(100, 200);
        assertThat(feed(rest.toArray(Readings.Reading[]::new))).containsAll(Readings.matchesIn(rest));
    }

    private List<String> feed(Readings.Reading... readings) {
        return Readings.matches(
                Readings.results(open(as("p")).send(Readings.request(readings)).finish()));
    }

    private static Readings.Reading high(String key, long second) {
        return new Readings.Reading(key, second, 9);
    }
}
