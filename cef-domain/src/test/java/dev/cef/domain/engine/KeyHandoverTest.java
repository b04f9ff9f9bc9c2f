package dev.cef.domain.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class KeyHandoverTest {
    /** As it lies in episodes of version 2, so it must never change: a risk of 0.75, and the cells 1 and 300 kept under 7. */
    private static final byte[] SAVED = HexFormat.of()
            .parseHex("3fe8000000000000" + "36" + "7fffffffffffffff" + "01" + "01" + "0000000000000007" + "30" + "02"
                    + "01ac02");

    @Test
    void itsSavedFormOpensAndIsWrittenAlike() {
        KeyHandover handover = new KeyHandover();
        handover.read(new Unpacker(SAVED));
        Packer out = new Packer();
        handover.write(out);

        assertThat(KeyHandover.OWNER.fingerprint())
                .isEqualTo(Fingerprint.EMPTY.with("handover").value());
        assertThat(out.take()).isEqualTo(SAVED);
        assertThat(handover.take(7)).containsExactly(1, 300);
        assertThat(handover.take(7)).isNull();
    }
}
