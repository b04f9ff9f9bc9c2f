package dev.cef.domain.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ForecastTrackTest {
    /** The window grows now and then, so the ring also grows while it has gone round. */
    @Test
    void theRingKeepsWhatAPlainListDoes() {
        Random random = new Random(1);
        ForecastTrack track = new ForecastTrack("key", 0, true);
        List<KeyMonitor.Said> all = new ArrayList<>();
        OutcomeTally tally = new OutcomeTally();
        double squares = 0;
        int judged = 0;
        for (int index = 1; index <= 3000; index++) {
            int passed = index - 3 - 40 * (index / 500);
            track.judge(passed, Long.MAX_VALUE, 0.5, tally);
            for (; judged < passed; judged++) {
                squares += all.get(judged).probability() * all.get(judged).probability();
            }
            KeyMonitor.Said said = new KeyMonitor.Said(index, 10L * index, random.nextDouble());
            all.add(said);
            track.add(said.index(), said.time(), said.probability());
            if (index == 2222) {
                track = savedAndRead(track);
            }
            assertThat(track.latest()).isEqualTo(all.subList(Math.max(0, index - ForecastTrack.SHOWN), index));
        }
        assertThat(tally.scored()).isEqualTo(judged);
        assertThat(tally.brier()).isEqualTo(squares / judged);
    }

    private static ForecastTrack savedAndRead(ForecastTrack track) {
        Packer out = new Packer();
        track.write(out);
        ForecastTrack read = new ForecastTrack(track.key, track.slot, track.scored);
        read.read(new Unpacker(out.take()));
        return read;
    }
}
